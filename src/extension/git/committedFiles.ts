/** Lets an editor show a committed version, read-only, so that a row of it can be selected. */
import {
  Disposable,
  EventEmitter,
  type FileChangeEvent,
  FileChangeType,
  FileSystemError,
  FileType,
  Uri,
  workspace,
} from 'vscode';
import { messageOf } from '../../shared/errors';
import { COMMITTED_SCHEME } from './address';
import { watchGit } from './api';
import { type Committed, lastCommitOf } from './lastCommit';

function found(uri: Uri): Promise<Committed> {
  return lastCommitOf(uri).catch((error: unknown) => Promise.reject(FileSystemError.Unavailable(messageOf(error))));
}

function refuse(uri: Uri): never {
  throw FileSystemError.NoPermissions(uri);
}

export function registerCommittedFiles(): Disposable {
  const changes = new EventEmitter<FileChangeEvent[]>();
  /** An editor loads a file again only if its time has moved on, so each content gets the time when it was first seen. */
  const seen = new Map<string, { id: string; mtime: number }>();

  async function tellChanges(): Promise<void> {
    for (const [address, { id }] of seen) {
      const uri = Uri.parse(address);
      const now = await lastCommitOf(uri).catch(() => undefined);
      if (now && now.id !== id) changes.fire([{ type: FileChangeType.Changed, uri }]);
    }
  }

  const provider = workspace.registerFileSystemProvider(
    COMMITTED_SCHEME,
    {
      onDidChangeFile: changes.event,
      watch: () => Disposable.from(),
      async stat(uri) {
        const { id, size } = await found(uri);
        const last = seen.get(uri.toString());
        const mtime = last?.id === id ? last.mtime : Date.now();
        seen.set(uri.toString(), { id, mtime });
        return { type: FileType.File, size, mtime, ctime: 0 };
      },
      readFile: async (uri) => (await found(uri)).bytes(),
      readDirectory: () => [],
      createDirectory: refuse,
      writeFile: refuse,
      delete: refuse,
      rename: refuse,
    },
    { isReadonly: true, isCaseSensitive: true },
  );
  return Disposable.from(
    provider,
    watchGit(() => void tellChanges()),
    changes,
  );
}
