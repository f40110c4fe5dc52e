/** Runs test/host in the extension host, on a scratch copy of the samples. */
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { main } from './commands';
import { root, samples } from './paths';
import { inScratchFolder } from './scratch';
import { runHostSuite } from './vscode/host';

main(() =>
  inScratchFolder((folder) => {
    cpSync(samples, folder, { recursive: true });
    return runHostSuite(join(root, 'test', 'host', 'index.ts'), folder);
  }),
);
