/** Picks a file's reader by its first bytes, before any of it is taken for text. */
import { InputError } from '../shared/errors';
import type { Work } from '../shared/work';
import { openArrow } from './arrow/file';
import { gunzipped, isGzip } from './bytes/gzip';
import { startOf, type Store } from './bytes/store';
import { columnarReader } from './columnar/read';
import { BINARY_EXTENSIONS, extensionOf } from './formats';
import { openParquet } from './parquet/file';
import type { TableReader } from './reader';
import { textReader } from './textReader';
import { unreadFormatOf } from './unreadFormats';
import { workbookReader } from './workbook/read';

const arrowReader = columnarReader('Arrow', openArrow);

/** A CSV header may start with PK or PAR1 too, so those signatures count only before a byte that is not printable. */
const READERS: readonly (readonly [signature: RegExp, reader: TableReader])[] = [
  [/^PK[^\P{Cc}\s]/u, workbookReader],
  [/^PAR1[^\P{Cc}\s]/u, columnarReader('Parquet', openParquet)],
  // Arrow's file format, and its stream format.
  [/^(?:ARROW1\0|\xff{4}..[^\P{Cc}\s]\0)/su, arrowReader],
];

function readerFor(store: Store): TableReader {
  const { name } = store;
  const start = startOf(store);
  const reader = READERS.find(([signature]) => signature.test(start))?.[1];
  if (reader) return reader;
  const what = unreadFormatOf(store);
  if (what !== undefined) throw new InputError(`${name} is ${what}.`);
  // Exports that are named .xlsx may well be text.
  if (BINARY_EXTENSIONS.includes(extensionOf(name)) && start.includes('\0\0\0\0')) {
    throw new InputError(`${name} is damaged, or is not what its name says: it does not start as such a file does.`);
  }
  return textReader;
}

/** A file's bytes, unpacked if they are compressed, and what reads them. */
export async function openFormat(stored: Store, work: Work): Promise<{ store: Store; reader: TableReader }> {
  const store = isGzip(stored) ? await gunzipped(stored, work) : stored;
  return { store, reader: readerFor(store) };
}
