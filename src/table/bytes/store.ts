import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync, type Stats } from 'node:fs';
import { sharedBytes } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { checkLimit } from '../limits';
import { LF } from './ascii';

/** Bytes that any thread can read a range of: a file on disk, or shared memory. */
export type Store = {
  readonly name: string;
  readonly size: number;
} & ({ readonly path: string; readonly offset: number; readonly version: string } | { readonly bytes: Uint8Array });

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist',
  EISDIR: 'is a folder, not a file',
  EACCES: 'cannot be read: permission is denied',
  EPERM: 'cannot be read: permission is denied',
  EBUSY: 'is locked by another program',
};

function onFile<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === undefined || syscall === undefined) throw error;
    throw new InputError(`${path} ${FILE_FAULTS[code] ?? `cannot be read (${code})`}.`);
  }
}

function versionOf({ size, mtimeMs }: Stats): string {
  return `${size} ${mtimeMs}`;
}

export function memoryStore(name: string, parts: readonly Uint8Array[]): Store {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  checkLimit(name, 'bytes', size);
  const bytes = sharedBytes(size);
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return { name, size, bytes };
}

/** The parts of a Parquet data set, Spark's mark that it is complete, or a folder such as year=2024. */
const PARQUET_PART = /\.(?:parquet|parq|pqt)$|^_(?:SUCCESS|metadata|delta_log)$|^\w+=/i;

function checkNoParquetFolder(path: string): void {
  if (!readdirSync(path).some((entry) => PARQUET_PART.test(entry))) return;
  throw new InputError(
    `${path} is a folder of Parquet files, and only one file is read at a time. Choose one of them, or join them first, as pandas does with read_parquet(folder).to_parquet("all.parquet").`,
  );
}

export function fileStore(name: string, path: string): Store {
  return onFile(path, () => {
    const stats = statSync(path);
    if (stats.isDirectory()) checkNoParquetFolder(path);
    // A pipe can be read only once, and from its start.
    if (!stats.isFile()) return memoryStore(name, [readFileSync(path)]);
    checkLimit(name, 'bytes', stats.size);
    return { name, size: stats.size, path, offset: 0, version: versionOf(stats) };
  });
}

export function sliceStore(store: Store, start: number, end: number): Store {
  const size = end - start;
  if ('path' in store) return { ...store, size, offset: store.offset + start };
  return { ...store, size, bytes: store.bytes.subarray(start, end) };
}

function changedError(store: Store): InputError {
  return new InputError(`${store.name} changed while it was being read. Try again once it is written.`);
}

/** A file is read in several passes, which must all have seen the same bytes. */
export function checkUnchanged(store: Store): void {
  if (!('path' in store)) return;
  const stats = onFile(store.path, () => statSync(store.path));
  if (versionOf(stats) !== store.version) throw changedError(store);
}

function copyRange(store: Store, start: number, length: number, target: Buffer): void {
  if ('bytes' in store) return target.set(store.bytes.subarray(start, start + length));
  const file = onFile(store.path, () => openSync(store.path, 'r'));
  try {
    for (let done = 0; done < length;) {
      const count = onFile(store.path, () => readSync(file, target, done, length - done, store.offset + start + done));
      if (count === 0) throw changedError(store);
      done += count;
    }
  } finally {
    closeSync(file);
  }
}

/**
 * Reads ranges into one buffer, which each call overwrites. What it returns is the range and one more byte, a line
 * feed, so that scanners need not watch for the end.
 */
export function rangeReader(store: Store): (start: number, end: number) => Buffer {
  let buffer = Buffer.allocUnsafeSlow(0);
  return (start, end) => {
    const length = Math.min(end, store.size) - start;
    if (buffer.length <= length) buffer = Buffer.allocUnsafeSlow(length + 4096);
    copyRange(store, start, length, buffer);
    buffer[length] = LF;
    return buffer.subarray(0, length + 1);
  };
}

export function readRange(store: Store, start: number, end: number): Buffer {
  return rangeReader(store)(start, end);
}

/** The file's first bytes as a string, one character for each byte. */
export function startOf(store: Store, length = 4096): string {
  return copyOf(store, 0, length).toString('latin1');
}

/**
 * Copies a range of bytes into a new buffer. Unlike `readRange`, it appends no line feed. A range past the end is cut
 * short.
 */
export function copyOf(store: Store, start: number, end: number): Buffer<ArrayBuffer> {
  const copy = Buffer.allocUnsafeSlow(Math.max(0, Math.min(end, store.size) - start));
  copyRange(store, start, copy.length, copy);
  return copy;
}
