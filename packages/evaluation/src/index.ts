export { warnOfCohort } from './checks/cohort-warnings';
export { findConfounds } from './checks/find-confounds';
export { warnOfConfound, warnOfSplitBy } from './checks/run-warnings';
export {
  type Cohort,
  type CohortRecord,
  numberOwners,
  recordedSeconds,
  type Rejection,
  type SignalSummary,
  totalsOf,
  usedSeconds,
} from './cohort/cohort';
export { type FeatureTable, rowsOf } from './cohort/feature-table';
export { type EvaluationSplit, type Split, splitSchema } from './cohort/split';
export { type Warning, warningsFrom } from './cohort/warning';
export { evaluateModel } from './external/evaluate-model';
export { type ClassAliases, requireSharedClass } from './external/match-classes';
export {
  chooseNewSubjects,
  type ComparedRecord,
  compareWithProduction,
  type Comparison,
} from './gate/compare-with-production';
export {
  type Anchor,
  decidePromotion,
  figuresOf,
  type GateDecision,
  type Production,
  type RunFigures,
} from './gate/decide-promotion';
export { buildModel, temperatureOf } from './model/build-model';
export { PUBLISHED_MODEL_VERSION, type PublishedModel, publishedModelSchema } from './model/published-model';
export { openTrainingDigests } from './model/training-digests';
export {
  describeMuscle,
  mergeMuscleSums,
  type MuscleFigures,
  muscleKey,
  type MuscleMeasure,
  type MuscleSums,
  sumRecord,
  type TurnSums,
} from './muscles/muscle-sums';
export {
  checkMuscle,
  checkRange,
  type ControlSites,
  fitMuscleLimits,
  LEAST_CONTROLS,
  LEAST_UNITS,
  type LimitCheck,
  LIMITED_MEASURES,
  type LimitedMeasure,
  type MuscleLimits,
  type NormalLimits,
} from './muscles/normal-limits';
export { type FeatureWeight, weighFeatures } from './predict/weigh-features';
export { addToBatch, type BatchSums, createBatchSums, mergeBatchSums } from './predict/batch-sums';
export { judgeRecord, verdictOf } from './predict/judge-record';
export {
  type Prediction,
  PREDICTION_VERSION,
  type RecordPrediction,
  type SubjectPrediction,
} from './predict/prediction';
export { mergeTallies, tallyWarnings, warnOfModel, type WarningTally } from './predict/warn-of-model';
export { warnOfShift } from './predict/warn-of-shift';
export { type Census, startCensus } from './protocol/census';
export { DEFAULT_MAX_COHORT_RECORDS, drawSample, type Sample } from './protocol/draw-sample';
export { predictFold } from './protocol/cross-validate';
export { performFit } from './protocol/perform-fit';
export {
  DEFAULT_SEED,
  DESIGN_VERSION,
  designRun,
  type DesignOptions,
  type FitTask,
  type RunDesign,
  type ScoringTask,
  SHARD_RECORDS,
  type ShardTask,
} from './protocol/run-design';
export { createLabelShuffler } from './protocol/shuffle-labels';
export { numberRecords, splitRecords } from './protocol/split-records';
export { poolVerdicts, type Verdicts, verdictsOf } from './protocol/verdicts';
export { describeCohort } from './results/describe-cohort';
export type {
  Evaluation,
  ExternalFindings,
  FeatureTests,
  Provenance,
  Results,
  SubgroupScores,
} from './results/results';
export type { FeatureSummary, RunEvidence } from './results/run-evidence';
export { compareWithPublished } from './scoring/compare-candidates';
export { evaluateRecipe, type RecipeFindings } from './scoring/evaluate-recipe';
export {
  type FittedRun,
  gatherLearningCurve,
  gatherModels,
  gatherPermutations,
  gatherVerdicts,
} from './scoring/gather-fits';
export { noRowReason } from './scoring/score-candidate';
export { type HeldOutVerdicts, scoreHeldOut, warnOfSample } from './scoring/score-held-out';
export { scoreLevels } from './scoring/score-levels';
export { scoreSubgroups } from './scoring/score-subgroups';
