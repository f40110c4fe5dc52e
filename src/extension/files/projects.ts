/** The project's file in the editor: finds it for a data file, reads it, and keeps the user's choices in it. */
import { FileType, Range, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import type { Kept } from '../../project/parse';
import { checkProjectSize, decodeProject, PROJECT_FILE, type ProjectText } from '../../project/text';
import { InputError } from '../../shared/errors';
import type { RawOptions } from '../../shared/options';
import { workingFileOf } from '../git/address';
import type { Lane } from '../lane';
import { documentOf, foldersAbove, nameOf, sameFile } from './uris';

export interface ProjectFile extends ProjectText {
  readonly uri: Uri;
}

function pathFrom(folder: Uri, file: Uri): string {
  return file.path.slice(folder.path.length).replace(/^\//, '');
}

async function sizeOfFile(uri: Uri): Promise<number | undefined> {
  const stats = await workspace.fs.stat(uri).then(undefined, () => undefined);
  return stats && stats.type & FileType.File ? stats.size : undefined;
}

/** The nearest at or above the data file, with its unsaved edits. A committed version has its working file's. */
export async function projectFileFor(file: Uri): Promise<ProjectFile | undefined> {
  const data = workingFileOf(file);
  const folders = foldersAbove(data);
  const sizes = await Promise.all(folders.map((folder) => sizeOfFile(Uri.joinPath(folder, PROJECT_FILE))));
  const nearest = sizes.findIndex((size) => size !== undefined);
  if (nearest < 0) return undefined;
  const [uri, dataPath] = [Uri.joinPath(folders[nearest], PROJECT_FILE), pathFrom(folders[nearest], data)];
  const document = documentOf(uri);
  const edited = document?.isDirty ? document.getText() : undefined;
  checkProjectSize(edited === undefined ? (sizes[nearest] ?? 0) : Buffer.byteLength(edited), dataPath);
  return { uri, dataPath, text: edited ?? decodeProject(await workspace.fs.readFile(uri), dataPath) };
}

/** A new one goes at the top of the workspace folder, or beside a data file that is in none. */
function newProjectFile(data: Uri): ProjectFile {
  const folder = workspace.getWorkspaceFolder(data)?.uri ?? Uri.joinPath(data, '..');
  return { uri: Uri.joinPath(folder, PROJECT_FILE), dataPath: pathFrom(folder, data), text: '' };
}

/** Through the editor, which keeps the encoding and lets the user undo it. Unsaved edits stay unsaved. */
async function rewrite(uri: Uri, change: (text: string) => Promise<string>): Promise<void> {
  const document = await workspace.openTextDocument(uri);
  const { isDirty, version } = document;
  const text = await change(document.getText());
  const edit = new WorkspaceEdit();
  edit.replace(uri, document.validateRange(new Range(0, 0, document.lineCount, 0)), text);
  if (document.version !== version || !(await workspace.applyEdit(edit)))
    throw new InputError(`${PROJECT_FILE} was being edited, and is left as it is. Try again.`);
  if (!isDirty && document.isDirty && !(await document.save()))
    throw new InputError(`${PROJECT_FILE} has your choices, but could not be saved.`);
}

function sayKept(file: Uri): void {
  if (documentOf(file)?.isDirty)
    void window.showWarningMessage(
      `${nameOf(file)} has your choices, beside other unsaved edits. Save it to share them.`,
    );
  else window.setStatusBarMessage(`Kept in ${PROJECT_FILE}`, 5000);
}

export function canKeep(data: Uri): boolean {
  return workspace.fs.isWritableFileSystem(workingFileOf(data).scheme) === true;
}

export class Projects {
  /** For each data file, the text that was parsed last. */
  private readonly parsed = new Map<string, { key: string; kept: Promise<Kept> }>();
  private writing: Promise<unknown> = Promise.resolve();

  /** The file is parsed on a thread, since only threads know the names of the findings. */
  constructor(private readonly lane: Lane) {}

  /** What the project's file says of a data file. Throws an `InputError` if it has a fault. */
  async keptFor(data: Uri): Promise<Kept | undefined> {
    const file = await projectFileFor(data);
    if (!file) return undefined;
    const { text, dataPath } = file;
    const key = `${dataPath}\n${text}`;
    const known = this.parsed.get(data.toString());
    if (known?.key === key) return known.kept;
    const kept = this.lane.run('keptFor', { text, dataPath });
    this.parsed.set(data.toString(), { key, kept });
    // A fault of the file stays until the file changes, but a thread that failed gets another try.
    kept.catch((error: unknown) => error instanceof InputError || this.forget(data));
    return kept;
  }

  forget(data: Uri): void {
    this.parsed.delete(data.toString());
  }

  /** Writes reading options into the project's file, one call at a time, and resolves to that file. */
  keep(data: Uri, own: RawOptions, names: readonly string[]): Promise<Uri> {
    const written = this.writing.then(() => this.write(workingFileOf(data), own, names));
    this.writing = written.catch(() => undefined);
    return written;
  }

  private async write(data: Uri, own: RawOptions, names: readonly string[]): Promise<Uri> {
    if (!canKeep(data)) throw new InputError(`${nameOf(data)} is in no folder that could hold ${PROJECT_FILE}.`);
    const found = await projectFileFor(data);
    const { uri, dataPath } = found ?? newProjectFile(data);
    if (await sameFile(uri, data)) throw new InputError(`${nameOf(data)} is the data file, which is never written to.`);
    const keeping = (text: string): Promise<string> => this.lane.run('textKeeping', { text, dataPath, own, names });
    if (found) await rewrite(uri, keeping);
    else
      await workspace.fs.writeFile(uri, Buffer.from(await keeping(''))).then(undefined, (error: Error) => {
        throw new InputError(`${PROJECT_FILE} cannot be written: ${error.message}`);
      });
    sayKept(uri);
    return uri;
  }
}
