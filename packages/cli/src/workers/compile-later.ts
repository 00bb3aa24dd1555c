import { setFlagsFromString } from 'node:v8';

/**
 * These make a function run about ten times as long before V8 optimises it. V8 complains of a flag that it does not
 * know, so they are listed by the major version of Node, and a later one is left as it is.
 */
const FLAGS: Readonly<Record<number, string>> = {
  20: '--interrupt-budget=1000000',
  22: '--invocation-count-for-turbofan=30000',
  24: '--invocation-count-for-turbofan=30000',
};

/**
 * Has V8 optimise only the hottest functions, for the rest of the process. Each worker thread compiles its own copy of
 * the code, and by V8's own rule a fifth of a run's processor time goes to functions that never repay it.
 */
export function compileLater(): void {
  const flag = FLAGS[parseInt(process.versions.node)] as string | undefined;
  if (flag !== undefined) setFlagsFromString(flag);
}
