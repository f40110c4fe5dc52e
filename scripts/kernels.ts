/**
 * The WebAssembly kernels, compiled from source when first imported and cached by content. `#kernels` resolves here,
 * so tests and scripts need no build. In the bundles, the build puts this module's value in its place.
 */
import { execFileSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';

const SOURCES = ['moments', 'multipole', 'triples'].map((name) => `src/stats/kernels/assembly/${name}.ts`);
const CACHE = '.cache/kernels';
const MEMORY = ['--importMemory', '--noExportMemory', '--sharedMemory', '--maximumMemory', '65536'];
const FLAGS = ['-O3', '--enable', 'simd,threads', '--runtime', 'stub', '--noAssert', ...MEMORY];

function compiledKernels(): Buffer {
  const manifest = createRequire(resolve('package.json')).resolve('assemblyscript/package.json');
  const hash = createHash('sha256').update(FLAGS.join());
  for (const file of [...SOURCES, manifest]) hash.update(readFileSync(file));
  const path = join(CACHE, `${hash.digest('hex').slice(0, 16)}.wasm`);
  if (!existsSync(path)) {
    // Test files compile side by side, and none may read another's half-written output.
    const draft = `${path}.${randomUUID()}.wasm`;
    mkdirSync(CACHE, { recursive: true });
    execFileSync(process.execPath, [join(dirname(manifest), 'bin/asc.js'), ...SOURCES, ...FLAGS, '--outFile', draft]);
    renameSync(draft, path);
  }
  return readFileSync(path);
}

export const kernelsBase64: string = compiledKernels().toString('base64');
