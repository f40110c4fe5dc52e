/** What a URI holds right now: the editor's text where that differs from the disk, else the stored bytes. */
import { setImmediate as breathe } from 'node:timers/promises';
import { FileSystemError, FileType, Range, type TextDocument, type Uri, workspace } from 'vscode';
import { sharedBytes } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { BINARY_NAME } from '../../table/formats';
import type { Source } from '../../table/table';
import { Cancelled } from '../../worker/pool';
import { sharedUtf8 } from '../../worker/portable';
import { committedName, isCommitted, workingFileOf } from '../git/address';
import { lastCommitOf } from '../git/lastCommit';
import { documentOf, hasFileSystem, nameOf, tabsOf } from './uris';

export interface Snapshot {
  /** Differs whenever the content may. */
  readonly version: string;
  /** The editor's name for the code page of the file on disk, where it was told one. */
  readonly encoding?: string;
  /** What its table is called, where that is not the name that it is read by. */
  readonly label?: string;
  readonly source: () => Promise<Source>;
}

/** How much is copied before the host gets a turn. */
const PIECE_SIZE = 1 << 20;

/** A document's versions start again when it is reopened, and Untitled-1 is a new text each time. */
const serials = new WeakMap<TextDocument, number>();
let lastSerial = 0;

export async function snapshotOf(uri: Uri): Promise<Snapshot> {
  if (isCommitted(uri)) return ofCommit(uri);
  // Untitled documents, and those that an extension provides as text, have no file system.
  const stored = hasFileSystem(uri);
  // A binary file that was opened as text is garbled there.
  const document = stored && BINARY_NAME.test(nameOf(uri)) ? undefined : documentOf(uri);
  if (document && (document.isDirty || !stored)) return ofDocument(document);
  // A tab outlasts its document by a moment, and opening the document then would bring it back, empty.
  if (uri.scheme === 'untitled' && !tabsOf(uri).some(({ isDirty }) => isDirty))
    throw new InputError(`${nameOf(uri)} has been closed.`);
  try {
    return stored ? await ofStored(uri, document) : ofDocument(await workspace.openTextDocument(uri));
  } catch (error) {
    throw unreadable(uri, error);
  }
}

function unreadable(uri: Uri, error: unknown): InputError {
  if (error instanceof InputError) return error;
  if (error instanceof FileSystemError && error.code === 'FileNotFound') {
    return new InputError(`${nameOf(uri)} is not there: it has been deleted or moved.`);
  }
  return new InputError(`${nameOf(uri)} cannot be opened: ${error instanceof Error ? error.message : String(error)}`);
}

function ofDocument(document: TextDocument): Snapshot {
  if (!serials.has(document)) serials.set(document, ++lastSerial);
  const { version } = document;
  async function source(): Promise<Source> {
    const pieces: Uint8Array[] = [];
    for (let offset = 0; ; offset += PIECE_SIZE) {
      if (document.version !== version) throw new Cancelled();
      const text = document.getText(new Range(cut(document, offset), cut(document, offset + PIECE_SIZE)));
      if (text === '') return { name: nameOf(document.uri), text: pieces };
      pieces.push(sharedUtf8(text));
      await breathe();
    }
  }
  return {
    version: `document ${serials.get(document)} ${version}`,
    encoding: codePageOf(document.uri, document),
    source,
  };
}

/** The position at `offset`, or just before it where that would part the two halves of a character. */
function cut(document: TextDocument, offset: number): Range['start'] {
  const position = document.positionAt(offset);
  const code = document.lineAt(position).text.charCodeAt(position.character);
  return code >= 0xdc00 && code <= 0xdfff && position.character > 0 ? position.translate(0, -1) : position;
}

async function ofStored(uri: Uri, document: TextDocument | undefined): Promise<Snapshot> {
  const name = nameOf(uri);
  const { type, mtime, ctime, size } = await workspace.fs.stat(uri);
  if (type & FileType.Directory) throw new InputError(`${name} is a folder. Choose a data file in it.`);
  const encoding = codePageOf(uri, document);
  async function source(): Promise<Source> {
    if (uri.scheme === 'file') return { name, encoding, path: uri.fsPath };
    const bytes = await workspace.fs.readFile(uri).then(undefined, (error) => Promise.reject(unreadable(uri, error)));
    return { name, encoding, bytes: await shared(bytes) };
  }
  return { version: `stored ${mtime} ${ctime} ${size} ${encoding}`, encoding, source };
}

async function ofCommit(uri: Uri): Promise<Snapshot> {
  const { id, name, bytes } = await lastCommitOf(uri);
  const working = workingFileOf(uri);
  const encoding = codePageOf(working, documentOf(working));
  const source = async (): Promise<Source> => ({ name, encoding, bytes: await shared(await bytes()) });
  return { version: `commit ${id} ${name} ${encoding}`, encoding, label: committedName(name), source };
}

async function shared(bytes: Uint8Array): Promise<Uint8Array> {
  const copy = sharedBytes(bytes.length);
  for (let start = 0; start < bytes.length; start += PIECE_SIZE) {
    copy.set(bytes.subarray(start, start + PIECE_SIZE), start);
    await breathe();
  }
  return copy;
}

/**
 * UTF-8 is only the editor's default, which it also reports for a file that is not; the reader tells the Unicode
 * encodings apart itself. `TextDocument.encoding` exists from VS Code 1.100.
 */
function codePageOf(uri: Uri, document: (TextDocument & { encoding?: string }) | undefined): string | undefined {
  const encoding = document?.encoding ?? workspace.getConfiguration('files', document ?? uri).get<string>('encoding');
  return encoding?.startsWith('utf') ? undefined : encoding;
}
