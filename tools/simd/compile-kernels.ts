import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** This lists each WebAssembly module's AssemblyScript, and the file that holds its binary. */
export const MODULES = [
  ...['dsp-core', 'features', 'classifiers', 'formats'].map((name) => ({
    entry: `packages/${name}/assembly/index.ts`,
    output: `packages/${name}/src/simd/binary.generated.ts`,
  })),
  { entry: 'packages/dsp-core/assembly/math.ts', output: 'packages/dsp-core/src/base/math.generated.ts' },
];

/** The compiler is itself WebAssembly, and is done before optimising it would pay. */
const COMPILER = ['--liftoff-only', 'node_modules/assemblyscript/bin/asc.js'];
const FLAGS = [
  ...['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort=', '--initialMemory', '1'],
  // Relaxed SIMD may fuse a multiply and an add, and then x64 and arm64 would differ.
  ...['--enable', 'simd', '--disable', 'relaxed-simd'],
  // The warning is about vectors that pass to JavaScript. Ours pass only between the kernels' own files.
  ...['--disableWarning', '112'],
];

/**
 * Compiles a module, and returns its binary as the text of a TypeScript file. That file is committed, so no build, test
 * or bundle has to look for a .wasm file.
 */
export function compileKernels(entry: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'myosift-simd-'));
  try {
    const output = join(folder, 'kernels.wasm');
    execFileSync(process.execPath, [...COMPILER, entry, ...FLAGS, '-o', output], { stdio: 'inherit' });
    return [
      `// Made from ${entry} by \`npm run build:simd\`. Do not edit.`,
      'export const binary =',
      `  '${readFileSync(output, 'base64')}';\n`,
    ].join('\n');
  } finally {
    rmSync(folder, { recursive: true });
  }
}
