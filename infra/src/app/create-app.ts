import { App, type AppProps, Duration, Stack, Stage, Validations } from 'aws-cdk-lib';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import { AwsSolutionsChecks } from 'cdk-nag';
import { Myosift, type MyosiftProps } from '../myosift';
import { GitHubRole } from './github-role';
import { importQueryRoles, importStageSettings } from './stage-settings';

const STAGES: Record<string, MyosiftProps> = {
  // Staging is for smoke runs, so it answers quickly and is cheap to keep.
  staging: {
    quietPeriod: Duration.minutes(1),
    minRetrainInterval: Duration.minutes(0),
    maxWorkers: 5,
    maxTrainers: 5,
    runRetention: Duration.days(30),
    logRetention: RetentionDays.ONE_MONTH,
  },
  production: {},
};

/**
 * Returns an app with a stack named myosift-<stage> for each stage, in whichever account and region it is deployed
 * to.
 */
export function createApp(props: AppProps = {}): App {
  const app = new App({ ...props, postCliContext: { '@aws-cdk/core:validateAgainstDefaultRules': true } });
  const context = (key: string): string | undefined => app.node.tryGetContext(key) as string | undefined;
  const repository = context('githubRepository');
  for (const [name, stageProps] of Object.entries(STAGES)) {
    const stage = new Stage(app, name);
    const stack = new Stack(stage, 'myosift', {
      stackName: `myosift-${name}`,
      terminationProtection: name === 'production',
    });
    const myosift = new Myosift(stack, 'Myosift', {
      ...stageProps,
      ...importStageSettings(stack, name),
      alarmEmail: context('alarmEmail'),
      handlersFolder: context('handlersFolder'),
    });
    for (const role of importQueryRoles(stack, name)) myosift.grantQuery(role);
    if (repository) {
      const role = new GitHubRole(stack, 'GitHubRole', { repository, environment: name });
      // Only staging gets a smoke run, so the workflow's own role cannot read production's recordings or runs.
      if (name === 'staging') myosift.grantOperate(role);
    }
  }
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  return app;
}
