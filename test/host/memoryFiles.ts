import { EventEmitter, FileChangeType, FileSystemError, FileType, Uri, workspace } from 'vscode';
import { eventually } from './support';

function refuse() {
  throw FileSystemError.NoPermissions();
}

/** One file under a scheme of its own, which counts how often it is read. `beforeRead` can hold a read up. */
export async function memoryFile(scheme, text) {
  const changes = new EventEmitter();
  const uri = Uri.from({ scheme, path: '/data.csv' });
  let mtime = 1;
  const file = {
    uri,
    reads: 0,
    beforeRead: () => undefined,
    change(next) {
      [text, mtime] = [next, mtime + 1];
      changes.fire([{ type: FileChangeType.Changed, uri }]);
    },
  };
  const provider = {
    onDidChangeFile: changes.event,
    watch: () => ({ dispose: () => undefined }),
    stat({ path }) {
      if (path !== uri.path) throw FileSystemError.FileNotFound();
      return { type: FileType.File, ctime: 1, mtime, size: text.length };
    },
    readDirectory: () => [[uri.path.slice(1), FileType.File]],
    ...Object.fromEntries(['createDirectory', 'writeFile', 'delete', 'rename'].map((change) => [change, refuse])),
    async readFile() {
      file.reads++;
      await file.beforeRead();
      return Buffer.from(text);
    },
  };
  workspace.registerFileSystemProvider(scheme, provider, { isReadonly: true });
  await eventually(() => workspace.fs.isWritableFileSystem(scheme), false);
  return file;
}
