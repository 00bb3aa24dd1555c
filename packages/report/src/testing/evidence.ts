import { matrixFromRows, scorePredictions } from '@myosift/classifiers';
import { createRandom } from '@myosift/dsp-core';
import { poolVerdicts, verdictsOf } from '@myosift/evaluation';

const FEATURES = ['logLevel_100Hz_p50', 'meanFrequencyHz', 'own feature'];

/** A bump of this height, so that its amplitude is known. */
function motorUnit(heightUv) {
  const samples = Float64Array.from({ length: 512 }, (_, i) => heightUv * Math.exp(-((i - 208) ** 2) / 800));
  return { firingsS: new Float64Array(0), template: { samples, sampleRateHz: 12_800 } };
}

/**
 * The evidence of a run that never took place, at any size. Every fifth subject is misjudged, and the MUAPs of class k
 * are 100 (k + 1) µV. `named` turns each name that a user could have chosen into the one to show.
 */
export function evidenceOf({
  classes = ['als', 'normal'],
  subjects: subjectCount = 10,
  each = 3,
  rejected = 1,
  named = (name) => name,
  split = 'subject',
  known = true,
} = {}) {
  const random = createRandom(0);
  const subjects = Array.from({ length: subjectCount }, (_, i) => ({
    subject: named(`s${i}`),
    label: i % classes.length,
  }));
  const owners = Array.from({ length: subjectCount * each }, (_, i) => Math.floor(i / each));
  const records = owners.map((owner, i) => ({
    id: named(`r${i}`),
    ...subjects[owner],
    signal: { unit: named('uV') },
  }));
  const probabilities = owners.map((owner) => {
    const favoured = (subjects[owner].label + (owner % 5 === 0 ? 1 : 0)) % classes.length;
    const top = 0.6 + 0.4 * random.uniform();
    return classes.map((_, label) => (label === favoured ? top : (1 - top) / (classes.length - 1)));
  });
  const record = verdictsOf(matrixFromRows(probabilities), {
    labels: records.map(({ label }) => label),
    groups: owners,
  });
  const verdicts = { record, subject: poolVerdicts(record, owners) };
  const measured = (rows) =>
    matrixFromRows(rows.map(({ label }) => FEATURES.map(() => label + random.normal())));
  const names = classes.map(named);
  const notes = Array.from({ length: rejected }, (_, i) => ({
    record: named(`bad${i}`),
    reason: named('It is flat.'),
  }));
  const test = { h: 9, correctedPValue: 0.01 };
  const evaluation = {
    recipe: 'own',
    classifier: 'ripper',
    classes: names,
    positiveClass: classes.length === 2 ? names[0] : undefined,
    split,
    folds: 5,
    leftOut: { count: rejected, records: notes },
    record: scorePredictions(verdicts.record, { resamples: subjectCount > 100 ? 0 : 50 }),
    subject: scorePredictions(verdicts.subject, { resamples: subjectCount > 100 ? 0 : 50 }),
  };
  return {
    results: {
      records: {
        found: records.length + rejected,
        used: records.length,
        rejected: notes,
        unlabelled: [],
        flagged: notes.map(({ record, reason }) => ({ record, message: reason })),
      },
      subjects: { count: subjectCount, known },
      classes: names.map((name, label) => ({
        name,
        records: evaluation.record.perClass[label].count,
        subjects: evaluation.subject.perClass[label].count,
      })),
      warnings: [{ message: named('Beware.') }],
      evaluations: [evaluation],
      learningCurve: [{ subjects: 8, balancedAccuracy: 0.8, interval: [0.6, 0.9] }],
      confounds: [{ field: named('age'), balancedAccuracy: 0.9, chance: 0.5 }],
      featureTests: [
        {
          recipe: 'own',
          rowUnit: 'record',
          features: FEATURES.map((feature) => ({ feature, perRow: test, perSubject: test })),
        },
      ],
      provenance: {
        version: '1.0.0',
        analysisVersion: 1,
        seed: 0,
        inputDigest: 'ab',
        command: named('myosift run .'),
      },
    },
    recipes: [{ name: 'own', summary: named('A summary'), source: named('Its source') }],
    records,
    subjects,
    verdicts,
    features: [
      { recipe: 'own', names: FEATURES, perRecord: measured(records), perSubject: measured(subjects) },
    ],
    explanations: [
      {
        recipe: 'own',
        classifier: 'ripper',
        importance: [0.2, 0.8, 0],
        lines: [`if x >= 1: ${names[0]} (90% of 10)`, `|  y < 2: ${names[1]} (80% of 5)`],
      },
    ],
    motorUnitsOf: jest.fn(async ({ label }) => [motorUnit(100 * (label + 1))]),
  };
}
