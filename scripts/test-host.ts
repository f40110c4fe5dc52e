/** Bundles test/host and runs it in the extension host, on a scratch copy of the samples. */
import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { main } from './commands';
import { root, samples } from './paths';
import { runHostSuite } from './vscode/host';

main(async () => {
  // VS Code hands a module the API of the extension whose folder holds it.
  const suite = join(root, 'dist', 'test', 'host.js');
  await build({
    entryPoints: [join(root, 'test', 'host', 'index.ts')],
    outfile: suite,
    bundle: true,
    platform: 'node',
    external: ['vscode', 'mocha'],
    sourcemap: 'inline',
  });
  const folder = mkdtempSync(join(realpathSync(tmpdir()), 'symmetry-lens-'));
  try {
    cpSync(samples, folder, { recursive: true });
    await runHostSuite(suite, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
