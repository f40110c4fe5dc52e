/** Finds the repository that holds a file, or says why there is none to be had. */
import { Uri, workspace } from 'vscode';
import { InputError } from '../../shared/errors';
import { foldersAbove, nameOf, sameUri } from '../files/uris';
import { type Git, gitApi, type Repository } from './api';

/** The roots that we have had Source Control open. One that the user then closes stays closed. */
const opened = new Set<string>();

async function enabledGit(file: Uri): Promise<Git> {
  if (!workspace.isTrusted)
    throw new InputError('Git is off in Restricted Mode. Trust this workspace to compare with the last commit.');
  if (workspace.getConfiguration('git', file).get('enabled') === false)
    throw new InputError('Git is turned off. Turn on the setting git.enabled to compare with the last commit.');
  const git = await gitApi();
  if (git) return git;
  throw new InputError(
    'The last commit comes from VS Code’s Git extension, which is disabled or has found no Git. Install Git, enable the extension and reload the window.',
  );
}

async function nearestRoot(file: Uri): Promise<Uri | undefined> {
  for (const folder of foldersAbove(file)) {
    if (await workspace.fs.stat(Uri.joinPath(folder, '.git')).then(Boolean, () => false)) return folder;
  }
  return undefined;
}

/** Source Control finds a repository deep in the workspace only once a file of it is in an editor. */
async function openNested(git: Git, root: Uri): Promise<void> {
  if (!workspace.getWorkspaceFolder(root) || opened.has(root.toString())) return;
  opened.add(root.toString());
  if (!git.repositories.some(({ rootUri }) => sameUri(rootUri, root))) await git.openRepository(root);
}

export async function repositoryOf(file: Uri): Promise<{ git: Git; repository: Repository }> {
  const none = `${nameOf(file)} is in no Git repository, so it has no last commit.`;
  if (file.scheme !== 'file') throw new InputError(none);
  const git = await enabledGit(file);
  const root = await nearestRoot(file);
  if (root) await openNested(git, root);
  const repository = git.getRepository(file);
  if (repository) return { git, repository };
  if (!root) throw new InputError(none);
  throw new InputError(
    `${nameOf(file)} is in the repository ${root.fsPath}, which Source Control has not opened. Run “Git: Open Repository” on that folder first.`,
  );
}
