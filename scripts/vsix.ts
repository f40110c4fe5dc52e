/** Packs the built extension. .vscodeignore says which files go in. */
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import manifest from '../package.json';
import { root, vsix } from './paths';
import { inScratchFolder } from './scratch';

/**
 * An extension's page loads pictures and links over HTTPS only. `baseUrl` says where this repository's files are
 * served; vsce works it out if package.json names a repository on GitHub or GitLab.
 */
export function packExtension(baseUrl?: string): Promise<void> {
  // From a copy, so that the README can differ and vsce need not walk through the VS Code in .cache.
  return inScratchFolder(async (folder) => {
    for (const name of ['dist', 'media', 'LICENSE', 'CHANGELOG.md', '.vscodeignore']) {
      cpSync(join(root, name), join(folder, name), { recursive: true });
    }
    const shipped = { ...manifest, bin: undefined, scripts: undefined, devDependencies: undefined };
    writeFileSync(join(folder, 'package.json'), JSON.stringify(shipped, null, 2));
    const readme = readFileSync(join(root, 'README.md'), 'utf8');
    const hosted = baseUrl !== undefined || 'repository' in manifest;
    writeFileSync(join(folder, 'README.md'), hosted ? readme : withoutRelativeLinks(readme));
    await createVSIX({
      cwd: folder,
      packagePath: vsix,
      baseContentUrl: baseUrl,
      dependencies: false,
      allowMissingRepository: true,
    });
  });
}

/** Leaves out the pictures and unlinks the pages that would be broken with nowhere to load them from. */
export function withoutRelativeLinks(markdown: string): string {
  return markdown
    .replace(/!\[[^\]]*\]\((?!https:)[^)]*\)|<img\s[^>]*src="(?!https:)[^>]*>/g, '')
    .replace(/\[([^\]]*)\]\((?!\w+:|#)[^)]*\)/g, '$1');
}
