import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** Builds the command for one test file, and gives it a working folder of its own. Call it outside the tests. */
export function useCommand() {
  mkdirSync('node_modules/.cache', { recursive: true });
  const build = mkdtempSync(resolve('node_modules/.cache/myosift-'));
  const cwd = mkdtempSync(join(tmpdir(), 'myosift-'));
  const program = join(build, 'myosift.js');
  beforeAll(
    () =>
      void execFileSync(process.execPath, [
        '--import',
        'tsx',
        'tools/build/bundle-package.ts',
        '--out',
        build,
      ]),
  );
  afterAll(() => [build, cwd].forEach((folder) => rmSync(folder, { recursive: true, force: true })));

  const env = { ...process.env, XDG_CACHE_HOME: join(cwd, 'user-cache') };
  const call = (args, folder = '.', variables = {}) =>
    spawnSync(process.execPath, [program, ...args], {
      cwd: join(cwd, folder),
      env: { ...env, ...variables },
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
  return {
    call,
    /** Runs a call that must succeed, and returns its standard output and error. */
    myosift(...args) {
      const { status, stdout, stderr } = call(args);
      if (status !== 0) throw new Error(`myosift ${args.join(' ')} exited with ${status}: ${stderr}`);
      return { stdout, stderr };
    },
    start: (...args) => spawn(process.execPath, [program, ...args], { cwd, env }),
    path: (...parts) => join(cwd, ...parts),
    read: (...parts) => readFileSync(join(cwd, ...parts), 'utf8'),
  };
}
