import { join } from 'node:path';

export const root = join(__dirname, '..');
/** Ignored by git. Holds VS Code and whatever else can be made again. */
export const cache = join(root, '.cache');
export const samples = join(root, 'media', 'samples');
/** What `npm run package` writes. */
export const vsix = join(root, 'symmetry-lens.vsix');
