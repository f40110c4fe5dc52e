/** Where a file stands in its Git repository, found without running Git. */
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';

/** In a worktree and in a submodule, `.git` is a file that points elsewhere. A submodule is part of the repository around it. */
function isRepository(folder: string): boolean {
  const git = join(folder, '.git');
  try {
    return statSync(git).isDirectory() || !/\.git[\\/](?:.*[\\/])?modules[\\/]/.test(readFileSync(git, 'utf8'));
  } catch {
    return false;
  }
}

/**
 * With forward slashes. A workflow may check a repository out into any folder of `workspace`. Where there is no
 * repository, the path is from `workspace`, or else from the current folder.
 */
export function pathInRepository(path: string, workspace: string | undefined): string {
  const from = (root: string): string => relative(root, path).replaceAll(sep, '/');
  for (let folder = dirname(resolve(path)); ; folder = dirname(folder)) {
    if (isRepository(folder) || (workspace && relative(workspace, folder) === '')) return from(folder);
    if (dirname(folder) === folder) return from(workspace ?? '.');
  }
}
