import type { Cohort } from '@myosift/evaluation';
import type { ReadableStore, Store } from '../store/store';
import type { RunOptions } from '../stored/run-options';
import type { WholeArchive } from './build-cohort';

/** This is the part of a prepared run that publishing needs and fitting does not. */
export interface StoredCohort {
  readonly cohort: Cohort;
  /** This is present if the cohort is a sample. */
  readonly whole?: WholeArchive;
  readonly options: RunOptions;
  readonly command: string;
}

export interface RunStores {
  /** This is the feature cache. */
  readonly features: Pick<ReadableStore, 'get'>;
  /** This store receives the run's files. results.json is written last. */
  readonly out: Pick<Store, 'put'>;
}
