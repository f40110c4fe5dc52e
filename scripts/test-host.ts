/** Bundles test/host and runs it in the extension host, on a scratch copy of the samples. */
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { main } from './commands';
import { root, samples } from './paths';
import { inScratchFolder } from './scratch';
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
  await inScratchFolder((folder) => {
    cpSync(samples, folder, { recursive: true });
    return runHostSuite(suite, folder);
  });
});
