import {
  type Analysis,
  checkRecording,
  coverRecord,
  extractMuapsAsOneSite,
  muapVersionOf,
  withStretches,
} from '@myosift/analysis';
import {
  contractionsOf,
  extractMuapsBySite,
  listed,
  MyosiftError,
  type Signal,
  totalSeconds,
} from '@myosift/dsp-core';
import type { PublishedModel } from '@myosift/evaluation';
import { measureClinicalMuap } from '@myosift/features';
import { type ReadOptions, readRecordFile, type Recording } from '@myosift/formats';
import type { InspectedRecord, Inspection, InspectionView } from '@myosift/report';
import { analyseRecording } from '../archive/analyse-recording';
import { FIRINGS_ANALYSIS } from '../archive/archive-plan';
import { recordId } from '../archive/collect-records';
import { fileSourceOf, planFiles, signalOptionsOf } from '../archive/plan-files';
import { predictCollected } from '../predict/predict-files';
import { createMemoryStore } from '../store/memory-store';
import type { ReadableStore } from '../store/store';
import { parseRunOptions, readSettings, type RunOptions, type RunRequest } from '../stored/run-options';

export const INSPECTION_VIEWS = ['wigner-ville', 'pitch'] as const satisfies readonly InspectionView[];

export interface InspectOptions
  extends
    Pick<RunRequest, 'sampleRate' | 'unit' | 'channel' | 'decimal' | 'stretches'>,
    Partial<Pick<InspectedRecord, 'views' | 'window'>> {
  /** This chooses a record of a file that holds many. The default is the first. */
  readonly part?: string;
  /** If a model is given, the inspection includes its verdict. */
  readonly model?: PublishedModel;
  /**
   * If the folder is an archive, give its paths, and the file is read with its label table and myosift.json as a run
   * would read it. The rate, unit, channel and decimal mark above still come first.
   */
  readonly paths?: readonly string[];
  /** The inspection calls the file this. The default is its path. */
  readonly name?: string;
}

function choosePart(recordings: readonly Recording[], part: string | undefined): Recording {
  const parts = listed(recordings.flatMap((recording) => recording.part ?? []));
  const chosen =
    part === undefined ? recordings.at(0) : recordings.find((recording) => recording.part === part);
  if (!chosen) {
    const cure = parts === '' ? 'Give the path alone.' : `Its parts are ${parts}.`;
    throw new MyosiftError(
      'record',
      part === undefined
        ? 'The file holds no record. Export it again.'
        : `The file has no part "${part}". ${cure}`,
    );
  }
  if (part !== undefined || recordings.length === 1) return chosen;
  const message = `This is the first of the file's ${recordings.length} records (${parts}). Add # and a part to the path for another.`;
  return { ...chosen, findings: [...chosen.findings, { kind: 'part', severity: 'note', message }] };
}

/** Returns what the archive's myosift.json, and the label row of the file or its part, say about reading it. */
async function readOptionsInArchive(
  file: string,
  part: string | undefined,
  archive: ReadableStore,
  settings: RunOptions,
): Promise<ReadOptions> {
  const { files: own } = await planFiles(archive, { given: {}, settings, channelCount: 1, only: [file] });
  const planned =
    own.find(({ entries }) => entries.some((entry) => entry.part === part)) ??
    own.find(({ task }) => task.parts === undefined) ??
    own.at(0);
  const fault = planned?.entries.find((entry) => entry.fault && (entry.part ?? part) === part)?.fault;
  if (fault !== undefined) throw new MyosiftError('archive', fault);
  return planned?.task.read ?? { defaults: signalOptionsOf(settings) };
}

function markersOf(template: Signal): { onsetMs: number | null; durationMs: number | null } {
  const { onsetMs, durationMs } = measureClinicalMuap(template);
  return Number.isNaN(durationMs) ? { onsetMs: null, durationMs: null } : { onsetMs, durationMs };
}

/** Leaves out missing samples without a copy, since filtering ten minutes of them takes about a gigabyte. */
function rmsOfKnown(samples: Float64Array): number | null {
  let squares = 0;
  let count = 0;
  for (let i = 0; i < samples.length; i++) {
    if (!Number.isFinite(samples[i])) continue;
    squares += samples[i] * samples[i];
    count++;
  }
  const rms = Math.sqrt(squares / count);
  return Number.isFinite(rms) ? rms : null;
}

async function predictOne(
  model: PublishedModel,
  analysis: Analysis,
  id: string,
  recording: Recording,
): Promise<Pick<Inspection, 'prediction' | 'noPrediction'>> {
  const features = createMemoryStore();
  const { outcome } = await analyseRecording(recording, {
    analyses: { [model.recipe.name]: analysis },
    features,
  });
  if (outcome.rejected !== undefined) return { noPrediction: outcome.rejected };
  const { records, rejected, warnings } = await predictCollected(model, [{ id, outcome }], features);
  if (records.length === 0) return { noPrediction: rejected[0].reason };
  const ofModel = warnings.filter(({ kind }) => records[0].warnings.every((own) => own.kind !== kind));
  return { prediction: { ...records[0], warnings: [...ofModel, ...records[0].warnings] } };
}

/**
 * Reads, checks and decomposes one record. A fault that would reject it from a run is listed, not thrown.
 *
 * @example
 * ```ts
 * import { createFolderStore } from 'myosift/folder-store';
 * import { inspectRecord } from 'myosift/pipeline';
 *
 * const { inspection } = await inspectRecord('als/als-01/als-01-01.hea', createFolderStore('archive'));
 * console.log(inspection.motorUnits.length, inspection.quality);
 * ```
 */
export async function inspectRecord(
  file: string,
  folder: Omit<ReadableStore, 'list'>,
  options: InspectOptions = {},
): Promise<InspectedRecord> {
  const { part, model, views = [], window, paths, name = file, ...signalOptions } = options;
  const given = parseRunOptions(signalOptions);
  const archive: ReadableStore | undefined = paths && {
    size: (path) => folder.size(path),
    get: (path) => folder.get(path),
    list: () => Promise.resolve([...paths]),
  };
  const settings = archive ? await readSettings(archive) : {};
  const read = {
    ...(archive && (await readOptionsInArchive(file, part, archive, settings))),
    ...signalOptionsOf(given),
    channelCount: model?.recipe.analysis.input.channels,
  };
  const recording = choosePart(await readRecordFile(file, fileSourceOf(folder), read), part);
  const record = recordId(name, recording.part);
  const analysis = withStretches(
    model?.recipe.analysis ?? FIRINGS_ANALYSIS,
    given.stretches ?? settings.stretches,
  );
  const {
    channels: [signal],
    findings,
    stretches,
  } = checkRecording(recording, [analysis]);
  const recordedS = recording.signal.channels[0].length / signal.sampleRateHz;
  const isWhole = stretches === undefined || stretches.length === 0;
  // A model that classifies MUAPs is shown with the ones that it judges.
  const version = muapVersionOf(analysis.rows.kind === 'muap' ? analysis : FIRINGS_ANALYSIS);
  const decomposition = isWhole
    ? extractMuapsAsOneSite(signal, { version })
    : extractMuapsBySite(signal, stretches, { version });
  const inspection: Inspection = {
    record,
    sampleRate: signal.sampleRateHz,
    samples: recording.signal.channels[0].length,
    unit: recording.signal.unit ?? null,
    rms: rmsOfKnown(recording.signal.channels[0]),
    quality: findings,
    stretches: stretches ?? (analysis.input.kind === 'needle-emg' ? coverRecord(signal, recordedS) : []),
    usedS: isWhole ? recordedS : totalSeconds(contractionsOf(stretches)),
    motorUnits: decomposition.motorUnits.map(({ firingsS, template, site }) => ({
      site,
      firings: [...firingsS],
      template: [...template.samples],
      templateSampleRate: template.sampleRateHz,
      ...markersOf(template),
    })),
    ...(model && (await predictOne(model, analysis, record, recording))),
  };
  return { inspection, signal, decomposition, views, window };
}

/**
 * Returns the page of an inspected record, as one self-contained HTML file.
 *
 * @example
 * ```ts
 * import { writeFileSync } from 'node:fs';
 * import { createFolderStore } from 'myosift/folder-store';
 * import { inspectRecord, recordPageOf } from 'myosift/pipeline';
 *
 * const inspected = await inspectRecord('als/als-01/als-01-01.hea', createFolderStore('archive'));
 * writeFileSync('record.html', await recordPageOf(inspected));
 * ```
 */
export async function recordPageOf(inspected: InspectedRecord): Promise<string> {
  const { renderRecordPage } = await import('@myosift/report');
  return renderRecordPage(inspected);
}
