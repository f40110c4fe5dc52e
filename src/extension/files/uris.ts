import { stat } from 'node:fs/promises';
import { type Tab, type TextDocument, Uri, window, workspace } from 'vscode';
import { committedName, committedVersionOf, isCommitted, workingFileOf } from '../git/address';

export function sameUri(a: Uri, b: Uri): boolean {
  return a.toString() === b.toString();
}

/** Also through a link, or a name in another letter case where the disk takes it for the same. */
export async function sameFile(a: Uri, b: Uri): Promise<boolean> {
  if (sameUri(a, b)) return true;
  if (a.scheme !== 'file' || b.scheme !== 'file') return false;
  const [first, second] = await Promise.all(
    [a, b].map((uri) => stat(uri.fsPath, { bigint: true }).catch(() => undefined)),
  );
  return first !== undefined && first.ino !== 0n && first.ino === second?.ino && first.dev === second.dev;
}

export function nameOf(uri: Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

/** The name that the user sees, which tells a committed version from its working file. */
export function labelOf(uri: Uri): string {
  return isCommitted(uri) ? committedName(nameOf(uri)) : nameOf(uri);
}

export function hasFileSystem({ scheme }: Uri): boolean {
  return workspace.fs.isWritableFileSystem(scheme) !== undefined;
}

/** The file's folder, then each that holds the last. None for a file that is on no file system. */
export function foldersAbove(file: Uri): Uri[] {
  const folder = hasFileSystem(file) ? Uri.joinPath(file, '..') : file;
  return folder.path.length < file.path.length ? [folder, ...foldersAbove(folder)] : [];
}

/** Whether `uri` is `place` itself or lies in that folder. */
export function isWithin(uri: Uri, place: Uri): boolean {
  return `${uri.toString()}/`.startsWith(`${place.toString()}/`);
}

/** Where a file is after it, or a folder above it, was renamed. Its committed version goes along. */
export function afterRename(uri: Uri, { oldUri, newUri }: { oldUri: Uri; newUri: Uri }): Uri {
  if (isCommitted(uri) && isWithin(workingFileOf(uri), oldUri))
    return committedVersionOf(afterRename(workingFileOf(uri), { oldUri, newUri }));
  return isWithin(uri, oldUri) ? newUri.with({ path: newUri.path + uri.path.slice(oldUri.path.length) }) : uri;
}

/** Extensions get no document for a file above 50 MB, even while it is open. */
export function documentOf(uri: Uri): TextDocument | undefined {
  return workspace.textDocuments.find((document) => sameUri(document.uri, uri));
}

/** Gives the text of a line, or nothing for one beyond the end. */
export function linesOf(document: TextDocument): (line: number) => string {
  return (line) => (line < document.lineCount ? document.lineAt(line).text : '');
}

/** The file that a tab shows, in the text editor or in another, such as a grid; of a diff, the changed side. */
export function uriOfTab(tab: Tab | undefined): Uri | undefined {
  const input = tab?.input as { uri?: unknown; modified?: unknown } | undefined;
  return [input?.uri, input?.modified].find((candidate) => candidate instanceof Uri);
}

export function tabsOf(uri: Uri): Tab[] {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.filter((tab) => uriOfTab(tab)?.toString() === uri.toString());
}
