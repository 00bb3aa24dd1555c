import { availableParallelism, cpus } from 'node:os';
import { MyosiftError } from '@myosift/dsp-core';
import { Argument, Command } from 'commander';
import { publishStudy } from '../studies/page/publish-study';
import { benchAggregator } from './parts/aggregator';
import { benchDefaultRun } from './parts/default-run';
import { benchExamination } from './parts/examination';
import { benchForest } from './parts/forest';
import { benchKernels } from './parts/kernels';
import { benchReading } from './parts/reading';
import { benchLength, benchRecord } from './parts/record';
import { benchAnalyse, benchArchiveSize, benchWorkers } from './parts/scale';
import { benchStartup } from './parts/startup';
import { benchLargePlan } from './parts/large-plan';
import { benchLargeTable } from './parts/large-table';

/** Each part returns the Markdown for the section of docs/studies/performance.md that has its name. */
const PARTS: Record<string, () => string | Promise<string>> = {
  kernels: benchKernels,
  forest: benchForest,
  record: benchRecord,
  length: benchLength,
  examination: benchExamination,
  reading: benchReading,
  run: benchDefaultRun,
  workers: benchWorkers,
  archive: benchArchiveSize,
  analyse: benchAnalyse,
  plan: benchLargePlan,
  table: benchLargeTable,
  aggregator: benchAggregator,
  startup: benchStartup,
};

async function bench(names: readonly string[], { write }: { write?: boolean }): Promise<void> {
  const machine = `Measured on ${availableParallelism()} cores of ${cpus()[0].model} (${process.arch}), with Node ${process.version}.`;
  console.log(machine);
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) {
    console.log(`\n## ${name}\n`);
    if (write)
      await publishStudy('docs/studies/performance.md', async () => ({
        [name]: await PARTS[name](),
        machine,
      }));
    else {
      try {
        console.log(await PARTS[name]());
      } catch (error) {
        // A baseline or data set that is missing should not keep the other parts from running.
        if (!(error instanceof MyosiftError)) throw error;
        console.error(error.message);
        process.exitCode = 1;
      }
    }
  }
}

await new Command('npm run bench --')
  .description('Measures speed and memory. docs/studies/performance.md gives the method.')
  .addArgument(new Argument('[parts...]', 'what to measure; by default, all').choices(Object.keys(PARTS)))
  .option('--write', 'put the figures in docs/studies/performance.md')
  .action(bench)
  .parseAsync();
