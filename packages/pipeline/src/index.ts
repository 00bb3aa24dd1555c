export {
  analyseArchive,
  type ArchiveOptions,
  evaluateArchive,
  predictArchive,
  runArchive,
} from './run-archive';

// The jobs of a run, in order.
export type { ArchivePlan } from './archive/archive-plan';
export { readLabels } from './archive/plan-files';
export { planArchive, type PlanOptions } from './jobs/1-plan-archive';
export { type AnalysedFile, analyseFile, type AnalysisContext } from './jobs/2-analyse-file';
export { type PrepareOptions, prepareRun, prepareRunInParts } from './jobs/3-prepare-run';
export type { AnalysedParts } from './run/analysed-parts';
export { packShard } from './jobs/4-pack-shard';
export { openRun, type OpenRun } from './run/open-run';
export { runFit } from './jobs/5-run-fit';
export { runScoring } from './jobs/6-run-scoring';
export { composeRun, type ComposeStores } from './jobs/7-compose-run';
export { withRoomyHeap } from './jobs/with-roomy-heap';

// What the jobs take and give.
export type { FilePlan, FileTask, LabelTable, PlannedFile } from './archive/plan-files';
export { faultOutcome, type FileOutcome, parseFileOutcome, type RecordOutcome } from './stored/file-outcome';
export { parseRunOptions, type RunOptions, type RunRequest, SETTINGS_FILE } from './stored/run-options';
export type { FitTask, RunDesign, ScoringTask, ShardTask } from '@myosift/evaluation';
export { workKeys, type WorkStore } from './run/work-store';
export type { Evaluation, Rejection, Warning } from '@myosift/evaluation';
export { type ExternalResults, parseResults, type RunResults } from './stored/results';
export { createMemoryStore } from './store/memory-store';
export { chunksOf, type Content, type ReadableStore, type Store } from './store/store';

// Prediction and inspection.
export { type CollectedRecord, companionsOf, recordId } from './archive/collect-records';
export { planPrediction, type PredictionOptions, type PredictionPlan } from './predict/plan-prediction';
export { collectPlanned, predictCollected } from './predict/predict-files';
export {
  type BatchSummary,
  composePrediction,
  type JudgedPart,
  judgeRecords,
  poolSubjects,
  summariseJudged,
  warnOfBatch,
} from './predict/judge-records';
export type { Prediction, RecordPrediction, SubjectPrediction } from '@myosift/evaluation';
export { listSubjectPages, PAGES_INDEX, withSubjectPages, writeSubjectPages } from './predict/subject-pages';
export { parsePublishedModel } from './stored/model-file';
export type { PublishedModel } from '@myosift/evaluation';
export { findNamesakes, separateNamesakes, type SourcedRecord } from './predict/separate-namesakes';
export { type InspectOptions, inspectRecord, recordPageOf } from './inspect/inspect-record';
export type { InspectedRecord, Inspection, InspectionView } from '@myosift/report';
export { INSPECTION_VIEWS } from './inspect/inspect-record';

// The evaluation of a saved model, and the comparison of a run with one.
export { composeEvaluation } from './evaluate/compose-evaluation';
export { type EvaluationOptions, planEvaluation } from './evaluate/plan-evaluation';
export { compareRun, planComparison } from './gate/compare-run';

// The tables of an archive, which need no labels.
export { planTables, type TableLayout, type TableOptions, type TablePlan } from './tables/plan-tables';
export { createOutcomeSpool } from './tables/table-parts';
export {
  addToMuscle,
  type OwnedSums,
  type PartSummary,
  type TablePart,
  writeTablePart,
} from './tables/write-table-part';
export { composeTables, writeMuscles } from './tables/compose-tables';
export { listTableSchemas, VERDICT_SCHEMAS } from './tables/table-schemas';
export { writeVerdictPart } from './tables/verdict-tables';
export {
  parseTablesSummary,
  type TableFormat,
  TABLES_FILE,
  type TablesSummary,
} from './stored/tables-summary';

// Recipes.
export { type Analysis, ANALYSIS_VERSION } from '@myosift/analysis';
export { createAnalyser, type RecordFeatures } from '@myosift/analysis';
export { DEFAULT_RECIPES } from '@myosift/analysis';
export type { Recipe } from '@myosift/analysis';
export type { Split } from '@myosift/evaluation';
export { listRecipes } from '@myosift/analysis';
export { decodeFeatureObject, encodeFeatureObject, type FeatureObject } from './stored/feature-object';
export { VERSION } from './stored/version';

// These serve stores that keep formats of their own beside the jobs'.
export { digestOf } from './stored/digests';
export { parseJson } from '@myosift/formats';
export { requireVersion } from '@myosift/formats';
