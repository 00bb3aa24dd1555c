import { Command, Option } from 'commander';
import { version } from '../../../package.json';
import { registerCloudCommands } from './cloud/commands';
import type { AnalyseFlags } from './commands/analyse';
import type { EvaluateFlags } from './commands/evaluate';
import type { InspectFlags } from './commands/inspect';
import type { PredictFlags } from './commands/predict';
import type { RunFlags } from './commands/run';
import type { SimulateFlags } from './commands/simulate';
import {
  parseNumber,
  refuseEmptyValues,
  withExamples,
  withSignalFlags,
  withWorkFlags,
} from './arguments/flags';

// Each command's code is loaded only when it runs, so that `--help` is quick.

const BY_HELP = 'also score each subgroup of these columns, such as muscle or age';

function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('train and evaluate classifiers on an archive, and write a report')
    .argument('<archive>', 'a folder of labelled recordings')
    .option('--out <dir>', 'where the run goes; an earlier run there is replaced', 'run')
    .option(
      '--recipe <a,b|all>',
      'methods, or recipe .json files; the first is published (default: combined,if-itl)',
    )
    .option('--classifier <a,b>', "learners, in place of each recipe's own")
    .option('--ranker <name>', "selects features, in place of each recipe's own selection")
    .option('--classes <a,b>', 'use only these classes')
    .option('--split <subject|record|within-subject>', 'what the folds keep apart (default: subject)')
    .option('--split-by <column>', 'leave out one value of the column at a time, such as a site')
    .option('--by <column,...>', BY_HELP)
    .option('--folds <n>', 'default: one for each subject up to 25, else 10', parseNumber)
    .option('--seed <n>', 'decides folds, samples and learners (default: 1)', parseNumber)
    .option('--permutations <n>', 'test the score against this many shuffles of the labels', parseNumber)
    .option('--max-training-rows <n>', 'a fit on more rows takes a sample (default: 20000)', parseNumber)
    .option(
      '--max-cohort-records <n>',
      'a run on more records samples its subjects (default: 100000)',
      parseNumber,
    )
    .option('--box-plots <strongest|all>', 'the features that the report plots (default: strongest)')
    .option('--export <arff,parquet,eaf>', 'also write feature tables, or firings, in these formats')
    .action(async (archive: string, flags: RunFlags) => (await import('./commands/run')).run(archive, flags));
  withExamples(
    withWorkFlags(withSignalFlags(command)),
    'run archive --out run',
    'run archive --recipe all --classes als,normal --permutations 200',
    'run archive --split-by site --by muscle,age',
  );
}

function addAnalyse(program: Command): void {
  const command = program
    .command('analyse')
    .description('write tables of records, motor units, firings, muscles and features; needs no labels')
    .argument('<archive>', 'a folder of recordings')
    .option('--out <dir>', 'where the tables go; earlier tables there are replaced', 'tables')
    .addOption(
      new Option('--format <name>', 'the format of the tables')
        .choices(['parquet', 'csv'])
        .default('parquet'),
    )
    .option('--recipe <a,b|all>', 'whose features to write, or recipe .json files (default: as for run)')
    .action(async (archive: string, flags: AnalyseFlags) =>
      (await import('./commands/analyse')).analyse(archive, flags),
    );
  withExamples(
    withWorkFlags(withSignalFlags(command)),
    'analyse archive --out tables',
    'analyse archive --out tables --format csv --recipe all',
  );
}

function addEvaluate(program: Command): void {
  const command = program
    .command('evaluate')
    .description("score a run's model on another labelled archive, with no training")
    .argument('<model.json>', 'the model of a run')
    .argument('<archive>', 'a folder of labelled recordings')
    .option('--out <dir>', 'where the results go; an earlier evaluation there is replaced', 'evaluation')
    .option('--by <column,...>', BY_HELP)
    .option('--classes <a,b>', 'use only these classes')
    .option('--count-as <label=class,...>', "count a label of the archive as one of the model's classes")
    .action(async (model: string, archive: string, flags: EvaluateFlags) =>
      (await import('./commands/evaluate')).evaluate(model, archive, flags),
    );
  withExamples(
    withWorkFlags(withSignalFlags(command)),
    'evaluate run/model.json our-patients --out evaluation',
    'evaluate run/model.json our-patients --by muscle,age --count-as neuropathy=als',
  );
}

function addPredict(program: Command): void {
  const command = program
    .command('predict')
    .description("classify new records and subjects with a run's model")
    .argument('<model.json>', 'the model of a run')
    .argument('<record or archive...>', 'files, or folders of them')
    .option('--subject <name>', 'take all the records as those of this one person')
    .option('--json', 'print JSON')
    .option('--html <dir>', "write an index, and a page of each subject's muscles")
    .action(async (model: string, inputs: string[], flags: PredictFlags) =>
      (await import('./commands/predict')).predict(model, inputs, flags),
    );
  withExamples(
    withWorkFlags(withSignalFlags(command)),
    'predict run/model.json new-patients --html pages',
    'predict run/model.json new-patient --subject p17',
    'predict run/model.json biceps.txt --sample-rate 32768 --unit uV --json',
  );
}

function addInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description("show one record's quality, stretches and motor units")
    .argument('<record>', 'a file, or file#part')
    .option('--json', 'print JSON')
    .option('--html <file>', 'write the record page')
    .option('--eaf <file>', 'write the firings as an EMGLAB annotation file')
    .option('--model <model.json>', "add this model's verdict")
    .option('--view <wigner-ville,pitch>', 'add these views to the page')
    .option('--from <s>', 'where the zoomed views start', parseNumber)
    .option('--to <s>', 'where they end', parseNumber)
    .action(async (record: string, flags: InspectFlags) =>
      (await import('./commands/inspect')).inspect(record, flags),
    );
  withExamples(
    withSignalFlags(command),
    'inspect archive/als/als-01/als-01-01.hea --html record.html --model run/model.json',
  );
}

function addSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .description('write a simulated archive of normal, ALS and myopathic needle EMG')
    .argument('<dir>', 'a new or empty folder')
    .option('--subjects <n>', 'subjects in each class', parseNumber, 6)
    .option('--records <n>', 'records of each subject', parseNumber, 4)
    .option('--seconds <s>', 'the length of each record (default: 5, or 60 for an examination)', parseNumber)
    .option(
      '--examination',
      'write whole examinations, with rest and needle movement, and their true stretches',
    )
    .option('--seed <n>', 'decides every record', parseNumber, 1)
    .action(async (folder: string, flags: SimulateFlags) =>
      (await import('./commands/simulate')).simulate(folder, flags),
    );
  withExamples(command, 'simulate archive --subjects 10 --records 5');
}

function addRecipes(program: Command): void {
  const command = program
    .command('recipes')
    .description('list the methods, learners and rankers')
    .option('--json', 'print the recipes with all their parameters')
    .action(async (flags: { json?: boolean }) => (await import('./commands/recipes')).recipes(flags));
  withExamples(command, 'recipes --json');
}

export function createProgram(): Command {
  const program = new Command('myosift')
    .description(
      'Turns an archive of needle EMG recordings into a trained, honestly evaluated classifier and a report.\nResearch software, not a diagnostic device.',
    )
    .version(version)
    .exitOverride()
    .hook('preAction', (_, command) => refuseEmptyValues(command))
    .showHelpAfterError('Add --help to see the arguments and options.');
  for (const add of [
    addRun,
    addAnalyse,
    addEvaluate,
    addPredict,
    addInspect,
    addSimulate,
    addRecipes,
    registerCloudCommands,
  ])
    add(program);
  return withExamples(program, 'simulate archive', 'run archive --out run');
}
