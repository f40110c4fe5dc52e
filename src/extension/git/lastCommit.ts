/** What the last commit holds of a file. */
import { execFile } from 'node:child_process';
import { relative, sep } from 'node:path';
import { promisify } from 'node:util';
import type { Uri } from 'vscode';
import { InputError } from '../../shared/errors';
import { nameOf, sameUri } from '../files/uris';
import { workingFileOf } from './address';
import { repositoryOf } from './repository';

export interface Committed {
  /** Git's hash of the content. */
  readonly id: string;
  readonly size: number;
  /** The file's name in the commit, which differs after a staged rename. */
  readonly name: string;
  /** The repository's folder, and the way from there with forward slashes. */
  readonly root: string;
  readonly path: string;
  readonly bytes: () => Promise<Uint8Array>;
}

const LINK_MODE = '120000';
const LFS_POINTER = /^version https:\/\/(git-lfs|hawser)\.github\.com\/spec\//;
const MOST_POINTER_BYTES = 1024;

/** For each working file, its last look-up. A panel asks at every move of the cursor, which must not start Git. */
const known = new Map<string, { key: string; committed: Committed }>();

function failureOf(name: string, error: unknown): InputError {
  const { gitErrorCode, stderr, message } = error as Partial<Record<string, string>>;
  if (gitErrorCode === 'UnknownPath') {
    return new InputError(
      `${name} is not in the last commit: it is untracked, ignored or newly added. If you have renamed it, stage the rename.`,
    );
  }
  return new InputError(`Git cannot give the last commit of ${name}: ${String(stderr || message).trim()}`);
}

async function checkIsData({ name, path, size, bytes }: Committed, mode: string): Promise<void> {
  if (mode === LINK_MODE)
    throw new InputError(`${name} is a link, and Git keeps only where it leads. Compare the file that it leads to.`);
  if (size > MOST_POINTER_BYTES || !LFS_POINTER.test(Buffer.from(await bytes()).toString())) return;
  throw new InputError(
    `${name} is under Git LFS, so the last commit holds only a pointer to its data. Save what “git show HEAD:${path} | git lfs smudge” prints as a file, and compare the two files.`,
  );
}

/**
 * Throws an `InputError` that says why, where there is no such version. It goes by what Source Control last saw,
 * unless it is asked to look `afresh`.
 */
export async function lastCommitOf(uri: Uri, { afresh = false } = {}): Promise<Committed> {
  const file = workingFileOf(uri);
  const { git, repository } = await repositoryOf(file);
  const fail = (error: unknown): never => {
    throw failureOf(nameOf(file), error);
  };
  if (afresh || !repository.state.HEAD) await repository.status().catch(fail);
  const { HEAD, indexChanges } = repository.state;
  const commit = HEAD?.commit;
  if (!commit) throw new InputError(`The repository of ${nameOf(file)} has no commit yet.`);
  const original = indexChanges.find((change) => sameUri(change.uri, file))?.originalUri ?? file;
  const key = `${commit} ${original.toString()}`;
  const last = known.get(file.toString());
  if (last?.key === key) return last.committed;

  const root = repository.rootUri.fsPath;
  const path = relative(root, original.fsPath).replaceAll(sep, '/');
  const { mode, object: id, size } = await repository.getObjectDetails(commit, original.fsPath).catch(fail);
  async function bytes(): Promise<Uint8Array> {
    const shown = await repository.buffer(commit ?? '', original.fsPath).catch(() => undefined);
    if (shown?.length === size) return shown;
    // The API gives what a diff would show, which a `textconv` driver changes. This is what a checkout would write.
    const options = { cwd: root, encoding: 'buffer', maxBuffer: Infinity } as const;
    const words = ['cat-file', '--filters', `${commit}:${path}`];
    return (await promisify(execFile)(git.git.path, words, options).catch(fail)).stdout;
  }
  const committed = { id, size, name: nameOf(original), root, path, bytes };
  await checkIsData(committed, mode);
  known.set(file.toString(), { key, committed });
  return committed;
}
