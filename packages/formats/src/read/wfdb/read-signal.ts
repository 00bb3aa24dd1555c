import { cutShort, note, type QualityFinding, warning } from '../../findings';
import { type ChannelData, requireSampleCount } from '../../recording/stored-part';
import { quote, recordError } from '../../wording';
import type { SignalLine, WfdbHeader } from './parse-header';
import { type SampleFormat, sampleFormats } from './sample-formats';

/** A count beyond this share of the most negative one is close to saturation. */
const NEAR_LIMIT = 0.9;

/** A signal file often ends with a few frames to spare. More than both of these are worth a warning. */
const SPARE = { frames: 512, share: 0.01 };

/** Decodes one signal of a single-segment record, at its own rate, from the bytes of its file. */
export function readSignal(header: WfdbHeader, line: SignalLine, file: Uint8Array): ChannelData {
  const group = header.signals.filter((other) => other.file === line.file);
  const format = requireDecodable(line, group);
  const samplesIn = (lines: SignalLine[]): number =>
    lines.reduce((sum, each) => sum + each.samplesPerFrame, 0);
  const frameSize = samplesIn(group);
  const { byteOffset } = group[0];
  const bytes = file.subarray(byteOffset);
  const framesFound = Math.floor(format.countIn(bytes.length) / frameSize);
  const framesStated = header.frameCount ?? framesFound;
  const frames = Math.min(framesStated, framesFound);
  const { samplesPerFrame, skewFrames } = line;
  requireSampleCount(Math.max(frames + skewFrames, 1) * samplesPerFrame);

  const counts = new Float64Array((frames + skewFrames) * samplesPerFrame);
  const decoded = Math.min(frames + skewFrames, framesFound) * samplesPerFrame;
  const first = samplesIn(group.slice(0, group.indexOf(line)));
  // One signal in format 16 is the usual case, and the engine's own copy decodes it several times as fast.
  if (line.format === 16 && group.length === 1 && bytes.byteOffset % 2 === 0)
    counts.set(new Int16Array(bytes.buffer, bytes.byteOffset, decoded));
  else deinterleave(bytes, format, counts.subarray(0, decoded), { first, samplesPerFrame, frameSize });
  if (line.format === 8) accumulate(counts, line.initialValue ?? line.adcZero);
  counts.fill(NaN, decoded);

  const findings: QualityFinding[] = [];
  if (framesFound < framesStated) {
    findings.push(cutShort(line.file, byteOffset + format.bytesFor(framesStated * frameSize), file.length));
  } else if (header.frameCount !== undefined) {
    findings.push(...verifyChecksum(counts.subarray(0, frames * samplesPerFrame), line));
  }
  const spareFrames = framesFound - framesStated - skewFrames;
  if (
    spareFrames > Math.max(SPARE.frames, SPARE.share * framesStated) &&
    bytes.subarray(format.bytesFor(framesStated * frameSize)).some((byte) => byte !== 0)
  ) {
    const cause = `${line.file} holds more frames than its header states: ${framesFound}, not ${framesStated}.`;
    findings.push(
      warning('length-conflict', `${cause} The rest is passed over; check the header's length and format.`),
    );
  }
  if (line.gain !== undefined && line.unit === undefined) {
    findings.push(note('unit', 'The header gives a gain with no unit, which in WFDB means mV.'));
  }
  const samples = counts.subarray(skewFrames * samplesPerFrame);
  markMissing(samples, format.invalid);
  calibrate(samples, line.baseline, line.gain ?? 1);
  return {
    samples,
    sampleRateHz: header.frameRateHz === undefined ? undefined : header.frameRateHz * samplesPerFrame,
    // WFDB's default gain of 200 is a convention for ECG, and would be a guess here.
    unit: line.gain === undefined ? undefined : (line.unit ?? 'mV'),
    isRawCounts: line.gain === undefined,
    findings,
  };
}

function requireDecodable(line: SignalLine, group: SignalLine[]): SampleFormat {
  const format = sampleFormats.get(line.format);
  if (format === undefined) {
    throw recordError(
      `The samples are in WFDB format ${line.format}, which is not one of ${[...sampleFormats.keys()].join(', ')}.`,
      'Convert the record to format 16.',
    );
  }
  if (group.some((other) => other.format !== line.format)) {
    throw recordError(`The header gives ${quote(line.file)} more than one format.`, 'Correct the header.');
  }
  if (Number.isNaN(line.gain)) {
    throw recordError(`The gain in ${quote(line.text)} is not a number.`, 'Write it as in 500/mV.');
  }
  return format;
}

function deinterleave(
  bytes: Uint8Array,
  format: SampleFormat,
  counts: Float64Array,
  layout: { first: number; samplesPerFrame: number; frameSize: number },
): void {
  const { first, samplesPerFrame, frameSize } = layout;
  for (let slot = 0; slot < Math.min(samplesPerFrame, counts.length); slot++) {
    for (let i = slot, index = first + slot; i < counts.length; i += samplesPerFrame, index += frameSize) {
      counts[i] = format.at(bytes, index);
    }
  }
}

function accumulate(differences: Float64Array, initialValue: number): void {
  for (let i = 0, sum = initialValue; i < differences.length; i++) differences[i] = sum += differences[i];
}

/**
 * The most negative count marks a missing sample, but a saturated converter gives it too. A run of it is taken as
 * saturation if the signal is near that limit just before or after; a single sample, if on both sides.
 */
function markMissing(counts: Float64Array, invalid: number): void {
  for (let start = counts.indexOf(invalid), end; start >= 0; start = counts.indexOf(invalid, end)) {
    for (end = start; counts[end] === invalid;) end++;
    const nearLimit = [counts[start - 1], counts[end]].filter((count) => count < NEAR_LIMIT * invalid);
    const isSaturated = nearLimit.length >= (end - start > 1 ? 1 : 2);
    if (!isSaturated) counts.fill(NaN, start, end);
  }
}

function calibrate(counts: Float64Array, baseline: number, gain: number): void {
  for (let i = 0; i < counts.length; i++) counts[i] = (counts[i] - baseline) / gain;
}

function verifyChecksum(counts: Float64Array, line: SignalLine): QualityFinding[] {
  // Writers that compute no checksum put 0 in its place.
  if (!line.checksum) return [];
  let sum = 0;
  for (let i = 0; i < counts.length; i++) sum = (sum + counts[i]) & 0xffff;
  if (sum === (line.checksum & 0xffff)) return [];
  const mismatch = `The samples of ${line.file} have the checksum ${(sum << 16) >> 16}, not the header's ${line.checksum}`;
  // A wrong first sample as well points to a wrong format, byte order or offset, which spoils every sample.
  const isMisread = counts[0] !== line.initialValue;
  return [
    {
      kind: 'checksum',
      severity: isMisread ? 'reject' : 'warning',
      message: isMisread
        ? `${mismatch}, and start at ${counts[0]}, not ${line.initialValue}. Check the header's format, byte order and offset.`
        : `${mismatch}. The file has changed since the header was written.`,
    },
  ];
}
