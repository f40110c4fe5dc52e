/** Writes an export, and never over a data file. */
import { homedir } from 'node:os';
import { Uri, window, workspace } from 'vscode';
import { InputError } from '../../shared/errors';
import { nameOf, sameFile } from '../files/uris';
import { workingFileOf } from '../git/address';

export interface NewFile {
  /** Follows the data file's name in the name that is suggested. */
  readonly label: string;
  readonly extension: string;
  readonly content: string | Uint8Array;
}

/** Asks where to save, unless `target` says. Resolves to the file, or to undefined if the user backs out. */
export async function save(file: NewFile, versions: readonly Uri[], target?: Uri): Promise<Uri | undefined> {
  const dataFiles = versions.map(workingFileOf);
  const chosen =
    target ?? (await window.showSaveDialog({ defaultUri: suggestion(file, dataFiles[0]), saveLabel: 'Export' }));
  if (!chosen) return undefined;
  for (const data of dataFiles) {
    if (await sameFile(chosen, data)) {
      throw new InputError(`${nameOf(chosen)} is the data file, which is never written over. Choose another name.`);
    }
  }
  try {
    await workspace.fs.writeFile(chosen, typeof file.content === 'string' ? Buffer.from(file.content) : file.content);
  } catch (error) {
    throw new InputError(
      `${nameOf(chosen)} cannot be written: ${error instanceof Error ? error.message : String(error)}`,
    );
  }
  window.setStatusBarMessage(`Saved ${nameOf(chosen)}`, 5000);
  return chosen;
}

function suggestion({ label, extension }: NewFile, data: Uri): Uri {
  const words = label.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const name = [nameOf(data).replace(/\.[^.]*$/, ''), ...words].join('-').slice(0, 80);
  const folder = workspace.fs.isWritableFileSystem(data.scheme)
    ? Uri.joinPath(data, '..')
    : (workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir()));
  return Uri.joinPath(folder, `${name}.${extension}`);
}
