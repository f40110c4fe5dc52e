/**
 * Runs test/host in the extension host, on a scratch copy of the samples. An argument picks tests by their titles.
 * `--oldest` takes the oldest VS Code that the manifest allows, served.
 */
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { main } from './commands';
import { root, samples } from './paths';
import { inScratchFolder } from './scratch';
import { runHostSuite } from './vscode/host';
import { OLDEST } from './vscode/install';

const { values, positionals } = parseArgs({ options: { oldest: { type: 'boolean' } }, allowPositionals: true });

main(() =>
  inScratchFolder((folder) => {
    cpSync(samples, folder, { recursive: true });
    // Both kinds of VS Code hand their environment down to the extension host.
    process.env.SYMMETRY_LENS_TESTS = positionals.at(0) ?? '';
    return runHostSuite(
      join(root, 'test', 'host', 'index.ts'),
      folder,
      values.oldest ? { release: OLDEST } : undefined,
    );
  }),
);
