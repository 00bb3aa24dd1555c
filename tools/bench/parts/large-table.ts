import { join } from 'node:path';
import { DEFAULT_RECIPES, type FitTask } from '@myosift/pipeline';
import { markdownTable } from '../../studies/page/markdown-table';
import { formatCount, formatMegabytes, formatSeconds } from './format-figures';
import type { JobCost } from '../jobs/main';
import { inTemporaryFolder, runJob, timeCommand } from './run-programs';

const RECORDS = 1_000_000;
/** This recipe has the largest feature table. */
const WIDEST = 'tqwt-entropy';
/** The findings of this recipe, which has the most classifiers, stand in for those of the recipes that are not scored. */
const STAND_IN = 'if-itl';

interface Measured extends JobCost {
  readonly title: string;
}

function rowOf({ title, cpuSeconds, peakBytes }: Measured): string[] {
  return [title, formatSeconds(cpuSeconds), formatMegabytes(peakBytes)];
}

/** The published model has one fit of each kind measured, and every other classifier its first fold. */
function isMeasured(task: FitTask, [published]: readonly FitTask[]): boolean {
  if (task.kind === 'final') return task === published;
  return task.kind === 'permutation' || task.fold === 0;
}

function measureFits(folder: string, fits: readonly FitTask[]): Measured[] {
  return fits.flatMap((task, index) => {
    if (!isMeasured(task, fits)) return [];
    const { result, ...cost } = runJob('fitLargeRun', folder, index);
    const title = `Fit (${task.kind}) \`${task.classifier}\` to \`${task.recipe}\`, ${formatCount(result.rows)} × ${result.columns}`;
    return { title, ...cost };
  });
}

/** Keeps the fits of the default recipes and, of the others, the slowest and the largest. */
function worthShowing(fits: readonly Measured[]): Measured[] {
  const isDefault = ({ title }: Measured): boolean =>
    DEFAULT_RECIPES.some((name) => title.includes(`\`${name}\``));
  const others = fits.filter((fit) => !isDefault(fit));
  const worst = (['cpuSeconds', 'peakBytes'] as const).map(
    (cost) => others.toSorted((a, b) => b[cost] - a[cost])[0],
  );
  return fits.filter((fit) => isDefault(fit) || worst.includes(fit));
}

/** Measures each kind of job that trains and publishes a run. Each runs in a process of its own, as on Lambda. */
export function benchLargeTable(): Promise<string> {
  return inTemporaryFolder((folder) => {
    const archive = join(folder, 'archive');
    timeCommand('simulate', archive, '--subjects', '10', '--records', '1', '--seconds', '5');
    runJob('generateLargeArchive', folder, { archive, records: RECORDS });
    const prepared = runJob('prepareLargeRun', folder);
    const packed = runJob('packLargeRun', folder, { recipe: WIDEST, shard: 0 });
    runJob('fillShards', folder);
    const fits = measureFits(folder, prepared.result.fits);

    const scoredRecipes = [...DEFAULT_RECIPES, WIDEST];
    runJob('fillFits', folder, scoredRecipes);
    const scored = scoredRecipes.map((recipe) => {
      const { result, ...cost } = runJob('scoreLargeRun', folder, { kind: 'recipe', recipe });
      return { title: `Score \`${recipe}\` and write ${formatMegabytes(result)}`, ...cost };
    });
    const judged = runJob('scoreLargeRun', folder, { kind: 'held-out', part: 0 });
    runJob('fillScorings', folder, STAND_IN);
    const composed = [DEFAULT_RECIPES, prepared.result.recipes.map(({ name }) => name)].map((recipes) => {
      const { result, ...cost } = runJob('composeLargeRun', folder, recipes);
      const title = `Compose ${recipes.length} recipes, ${result.evaluations} evaluations, and write ${formatMegabytes(result.bytes)}`;
      return { title, ...cost };
    });
    const rows = [
      { title: `Prepare ${formatCount(RECORDS)} records`, ...prepared },
      { title: `Pack a shard of \`${WIDEST}\``, ...packed },
      ...worthShowing(fits),
      ...scored,
      { title: 'Judge one part of the held-out records', ...judged },
      ...composed,
    ];
    return markdownTable(['Job', 'CPU time', 'Peak memory'], rows.map(rowOf));
  });
}
