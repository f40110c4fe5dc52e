/** Packs the built extension into a .vsix. .vscodeignore lists what goes in. */
import { createVSIX } from '@vscode/vsce';
import { main } from './commands';
import { root, vsix } from './paths';

main(() =>
  createVSIX({
    cwd: root,
    packagePath: vsix,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  }),
);
