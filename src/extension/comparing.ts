/** The commands that find a second file for one, and show what changed between the two. */
import { FileType, QuickPickItemKind, type QuickPickItem, RelativePattern, Uri, window, workspace } from 'vscode';
import { BINARY_EXTENSIONS, DATA_EXTENSIONS, extensionOf } from '../table/formats';
import { pickDataFiles } from './files/choose';
import { hasFileSystem, labelOf, nameOf, sameUri } from './files/uris';
import { committedVersionOf, workingFileOf } from './git/address';
import { lastCommitOf } from './git/lastCommit';

const MOST_FOUND = 2000;
/** Files that one checkout or copy wrote differ by less than this, which tells nothing of their order. */
const SAME_TIME_MILLISECONDS = 2000;

/** The two files of a comparison, before and after. Empty if the user backs out. */
type Pair = readonly Uri[];

/** Throws an `InputError` that says why, where the file has no committed version. */
export async function withLastCommit(given: Uri): Promise<Pair> {
  const file = workingFileOf(given);
  await lastCommitOf(file, { afresh: true });
  return [committedVersionOf(file), file];
}

/** The older is before. Where their times do not tell, the first is. */
export async function olderFirst(first: Uri, second: Uri): Promise<Pair> {
  const timeOf = (uri: Uri): Thenable<number> =>
    workspace.fs.stat(uri).then(
      ({ mtime }) => mtime,
      () => NaN,
    );
  const [a, b] = await Promise.all([first, second].map(timeOf));
  return a - b > SAME_TIME_MILLISECONDS ? [second, first] : [first, second];
}

async function filesBeside(file: Uri): Promise<Uri[]> {
  if (!hasFileSystem(file)) return [];
  const folder = Uri.joinPath(file, '..');
  const entries = await workspace.fs.readDirectory(folder).then(undefined, () => []);
  const extensions = [...DATA_EXTENSIONS, ...BINARY_EXTENSIONS, 'gz'];
  return entries
    .filter(([name, type]) => type & FileType.File && extensions.includes(extensionOf(name)))
    .map(([name]) => Uri.joinPath(folder, name));
}

/** Elsewhere only files of the same kind, as a workspace is full of JSON that is no data. */
async function filesOfItsKind(file: Uri): Promise<Uri[]> {
  const [folder, extension] = [workspace.getWorkspaceFolder(file), /\.\w+$/.exec(nameOf(file))?.[0]];
  if (!folder || !extension) return [];
  return workspace.findFiles(new RelativePattern(folder, `**/*${extension}`), '**/{node_modules,.*}/**', MOST_FOUND);
}

interface Choice extends QuickPickItem {
  readonly pair?: () => Promise<Pair>;
}

async function choicesFor(file: Uri): Promise<Choice[]> {
  const [beside, elsewhere, committed] = await Promise.all([
    filesBeside(file),
    filesOfItsKind(file).catch(() => []),
    lastCommitOf(file).then(Boolean, () => false),
  ]);
  const listed = new Set([file.toString()]);
  const namesake = (uri: Uri): number => Number(nameOf(uri) === nameOf(file));
  const section = (label: string, files: readonly Uri[]): Choice[] => [
    { label, kind: QuickPickItemKind.Separator },
    ...files
      .filter((uri) => !listed.has(uri.toString()) && listed.add(uri.toString()))
      .sort((a, b) => namesake(b) - namesake(a) || a.path.localeCompare(b.path, undefined, { numeric: true }))
      .map((uri) => {
        const path = workspace.asRelativePath(uri);
        const description = path === nameOf(uri) ? undefined : path;
        return { label: nameOf(uri), description, pair: () => olderFirst(file, uri) };
      }),
  ];
  async function browse(): Promise<Pair> {
    const other = (await pickDataFiles(false, file)).at(0);
    return other && !sameUri(other, file) ? olderFirst(file, other) : [];
  }
  return [
    ...(committed ? [{ label: '$(git-commit) Its last commit', pair: () => withLastCommit(file) }] : []),
    { label: '$(folder-opened) Browse...', alwaysShow: true, pair: browse },
    ...section('in its folder', beside),
    ...section('elsewhere', elsewhere),
  ];
}

export async function withPickedFile(given: Uri): Promise<Pair> {
  const file = workingFileOf(given);
  const picked = await window.showQuickPick(choicesFor(file), {
    title: `Compare ${labelOf(file)} with`,
    placeHolder: 'Choose a file. The older of the two counts as before, and the panel can swap them.',
    matchOnDescription: true,
  });
  return picked?.pair?.() ?? [];
}
