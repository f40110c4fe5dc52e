import { Disposable, RelativePattern, type TextDocument, Uri, window, workspace } from 'vscode';
import { PROJECT_FILE } from '../../project/text';
import { isCommitted, workingFileOf } from '../git/address';
import { watchGit } from '../git/api';
import { foldersAbove, hasFileSystem, isWithin, sameUri } from './uris';

/** Typing, and a program that writes a file bit by bit, pause for this long before it counts as a change. */
const SETTLE_MILLISECONDS = 300;

/**
 * Calls `changed` when one of the files, or a project's file above it, may have changed or appeared, in an editor, on
 * disk or in Git. It errs on the side of calling.
 */
export function watchFiles(versions: readonly Uri[], changed: () => void): Disposable {
  const dataFiles = versions.map(workingFileOf);
  const folders = dataFiles.flatMap(foldersAbove);
  const files = [...dataFiles, ...folders.map((folder) => Uri.joinPath(folder, PROJECT_FILE))];
  let timer: NodeJS.Timeout | undefined;
  function settle(): void {
    clearTimeout(timer);
    timer = setTimeout(changed, SETTLE_MILLISECONDS);
  }
  const atPlace = (place: Uri): void => (files.some((file) => isWithin(file, place)) ? settle() : undefined);
  const inDocument = ({ uri }: TextDocument): void => (files.some((file) => sameUri(file, uri)) ? settle() : undefined);

  // The folder is watched, as a file's name may hold characters that a glob reads otherwise.
  const watchers = [
    ...dataFiles.filter(hasFileSystem).map((file) => new RelativePattern(Uri.joinPath(file, '..'), '*')),
    ...folders.map((folder) => new RelativePattern(folder, PROJECT_FILE)),
  ].map((pattern) => workspace.createFileSystemWatcher(pattern));

  return Disposable.from(
    ...watchers.flatMap((each) => [
      each.onDidChange(atPlace),
      each.onDidCreate(atPlace),
      each.onDidDelete(atPlace),
      each,
    ]),
    workspace.onDidChangeTextDocument(({ document }) => inDocument(document)),
    workspace.onDidOpenTextDocument(inDocument),
    workspace.onDidCloseTextDocument(inDocument),
    workspace.onDidSaveTextDocument(inDocument),
    workspace.onDidDeleteFiles((event) => event.files.forEach(atPlace)),
    ...(versions.some(isCommitted) ? [watchGit(settle)] : []),
    // Watchers miss changes on network drives and in excluded folders.
    window.onDidChangeWindowState(({ focused }) => (focused ? settle() : undefined)),
    { dispose: () => clearTimeout(timer) },
  );
}
