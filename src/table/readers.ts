/** Picks a file's reader by its first bytes, before any of it is taken for text. */
import { InputError } from '../shared/errors';
import type { Work } from '../shared/work';
import { gunzipped, isGzip } from './bytes/gzip';
import { startOf, type Store } from './bytes/store';
import { BINARY_EXTENSIONS, extensionOf } from './formats';
import { parquetReader } from './parquet/read';
import type { TableReader } from './reader';
import { textReader } from './textReader';
import { oldOfficeFile } from './workbook/oldFormat';
import { workbookReader } from './workbook/read';

/** A header may well start with PK or PAR1, so the byte after must be no character. */
const READERS: readonly (readonly [signature: RegExp, reader: TableReader])[] = [
  [/^PK[^\P{Cc}\s]/u, workbookReader],
  [/^PAR1[^\P{Cc}\s]/u, parquetReader],
];

const UNREAD_FILES: readonly (readonly [signature: RegExp, what: string])[] = [
  [/^PARE.{0,3}[^\P{Cc}\s]/su, 'an encrypted Parquet file. Write it again without encryption'],
  [/^%PDF-/, 'a PDF document, not a table of data'],
  [/^BZh\d1AY&SY/, 'compressed with bzip2. Unpack it first, or pipe it to standard input'],
  [/^\xfd7zXZ/, 'compressed with xz. Unpack it first, or pipe it to standard input'],
  [/^\(\xb5\/\xfd/, 'compressed with Zstandard. Unpack it first, or pipe it to standard input'],
  [/^.{257}ustar(?:\0| {2}\0)/s, 'a tar archive. Unpack it first'],
  [/^ARROW1\0/, 'an Arrow or Feather file. Write it as Parquet or CSV'],
  [/^SQLite format 3\0/, 'an SQLite database. Export a table as CSV'],
];

function readerFor(store: Store): TableReader {
  const { name } = store;
  const start = startOf(store);
  const reader = READERS.find(([signature]) => signature.test(start))?.[1];
  if (reader) return reader;
  const what = oldOfficeFile(store) ?? UNREAD_FILES.find(([signature]) => signature.test(start))?.[1];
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
