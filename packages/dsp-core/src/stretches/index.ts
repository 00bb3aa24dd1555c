export { findStretches, LEAST_STRETCH_RATE_HZ } from './find-stretches';
export { runningMean } from './running';
export { splitAtSuddenChanges } from './split-at-sudden-changes';
export {
  contractionsOf,
  cutSpan,
  type Stretch,
  type StretchKind,
  type TimeSpan,
  totalSeconds,
} from './stretch';
