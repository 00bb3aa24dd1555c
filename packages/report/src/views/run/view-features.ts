import { columnOf, type FeatureMatrix } from '@myosift/classifiers';
import { portableMath, spreadEvenly } from '@myosift/dsp-core';
import type { FeatureSummary, RunEvidence } from '@myosift/evaluation';
import { unitSymbol } from '../../markup/unit-symbol';
import { chooseFeatures, type ChosenFeature } from './choose-features';
import { describeFeature, type FeatureMeaning } from './describe-feature';
import { quartiles } from './quartiles';
import type { BoxView, ExplanationView, FeatureView, RecipeFeatures } from './run-view';

const BOX_PLOTS = 6;
const SUBJECTS_PER_BOX = 40;
const LEADING_FEATURES = 10;
const SIGNIFICANCE = 0.05;
/** By Tukey's rule, a whisker reaches at most this many interquartile ranges from the box. */
const WHISKER_REACH = 1.5;

function meaningOf(name: string, { records }: RunEvidence): FeatureMeaning {
  return describeFeature(name, unitSymbol(records[0].signal.unit) ?? 'units');
}

/** Returns the box of one class. `shown` turns a value into what the axis shows, after the whiskers have been set. */
function boxOf(
  records: Float64Array,
  subjects: Float64Array,
  shown: (value: number) => number,
): BoxView | undefined {
  if (records.length === 0) return undefined;
  const [lower, median, upper] = quartiles(records);
  const reach = WHISKER_REACH * (upper - lower);
  const within = records.filter((value) => value >= lower - reach && value <= upper + reach).sort();
  return {
    quartiles: [shown(lower), shown(median), shown(upper)],
    whiskers: [shown(Math.min(lower, within[0])), shown(Math.max(upper, within[within.length - 1]))],
    subjects: spreadEvenly(subjects.toSorted(), SUBJECTS_PER_BOX).map(shown),
  };
}

function viewFeature(
  { test, pair }: ChosenFeature,
  summary: FeatureSummary,
  evidence: RunEvidence,
): FeatureView {
  const { results, records, subjects } = evidence;
  const column = summary.names.indexOf(test.feature);
  const meaning = meaningOf(test.feature, evidence);
  const valuesOf = (matrix: FeatureMatrix, rows: readonly { label: number }[], label: number): Float64Array =>
    columnOf(matrix, column).filter((value, row) => rows[row].label === label && Number.isFinite(value));
  return {
    name: test.feature,
    ...meaning,
    pair,
    pPerSubject: test.perSubject.correctedPValue,
    boxes: results.classes.map((_, label) =>
      boxOf(
        valuesOf(summary.perRecord, records, label),
        valuesOf(summary.perSubject, subjects, label),
        meaning.isLogarithm ? portableMath.exp : (value) => value,
      ),
    ),
  };
}

export function viewFeatures(evidence: RunEvidence, summaries = evidence.features): RecipeFeatures[] {
  return summaries.flatMap((summary) => {
    const tests = evidence.results.featureTests.find(({ recipe }) => recipe === summary.recipe);
    if (!tests) return [];
    const strongest = chooseFeatures(tests.features, summary, {
      ...evidence,
      count: summary === evidence.features[0] ? BOX_PLOTS : 1,
    });
    return {
      recipe: summary.recipe,
      count: summary.names.length,
      significantCount: tests.features.filter((test) => test.perSubject.correctedPValue < SIGNIFICANCE)
        .length,
      strongest: strongest.map((chosen) => viewFeature(chosen, summary, evidence)),
      all:
        evidence.boxPlots === 'all'
          ? tests.features.map((test) => viewFeature({ test }, summary, evidence))
          : [],
    };
  });
}

/** Describes the fitted models. Within each recipe, only the first model that has feature importances shows them. */
export function viewExplanations(evidence: RunEvidence): ExplanationView[] {
  const { explanations, results } = evidence;
  return explanations.map((explanation) => {
    const { recipe, classifier, lines, importance } = explanation;
    const tested = results.featureTests.find((tests) => tests.recipe === recipe)?.features ?? [];
    const names = tested.map(({ feature }) => feature);
    const isFirst = explanations.find((other) => other.recipe === recipe && other.importance) === explanation;
    const leading = importance
      ?.map((share, column) => ({ name: names[column], share }))
      .filter(({ share }) => share > 0)
      .sort((a, b) => b.share - a.share)
      .slice(0, LEADING_FEATURES)
      .map(({ name, share }) => ({ name, title: meaningOf(name, evidence).title, share }));
    return { recipe, classifier, lines, importance: isFirst ? leading : undefined };
  });
}
