/** Runs test/host in the extension host, on a scratch copy of the samples. An argument picks tests by their titles. */
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { main } from './commands';
import { root, samples } from './paths';
import { inScratchFolder } from './scratch';
import { runHostSuite } from './vscode/host';

main(() =>
  inScratchFolder((folder) => {
    cpSync(samples, folder, { recursive: true });
    // Both kinds of VS Code hand their environment down to the extension host.
    process.env.SYMMETRY_LENS_TESTS = process.argv[2] ?? '';
    return runHostSuite(join(root, 'test', 'host', 'index.ts'), folder);
  }),
);
