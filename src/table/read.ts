import type { Work } from '../shared/work';
import { openUtf8 } from './bytes/open';
import { checkUnchanged, readRange } from './bytes/store';
import { readDelimited } from './delimited/read';
import { fileFormatOf, formatOf } from './formats';
import { readJson } from './json/read';
import { outOfMemory } from './limits';
import type { ReadOptions } from './readOptions';
import { withRoles } from './roles';
import type { Source, Table } from './table';
import { totalsNote } from './totals';

async function read(source: Source, options: ReadOptions, work: Work): Promise<Table> {
  const notes: string[] = [];
  const file = await openUtf8(source, options.encoding, notes, work);
  const start = readRange(file.store, 0, 4096).toString();
  const delimiterWasSet = options.delimiter !== undefined && options.delimiter !== 'auto';
  const json = formatOf(source.name, start) === 'json' && (!delimiterWasSet || fileFormatOf(source.name) === 'json');
  const table = await (json ? readJson : readDelimited)(file, options, work);
  checkUnchanged(file.store);
  return {
    ...table,
    notes: [...notes, ...table.notes, ...totalsNote(table.columns, table.rowCount)],
    reading: table.reading.toSpliced(1, 0, { label: 'Encoding', value: file.encoding }),
  };
}

/** Reads a file into typed columns, or throws an `InputError` that names the cause and the place. */
export async function readTable(source: Source, options: ReadOptions, work: Work): Promise<Table> {
  work.progress(`Reading ${source.name}`);
  try {
    return withRoles(await read(source, options, work), options.roles);
  } catch (error) {
    const starved = error instanceof Error && /allocation failed|failed to allocate/i.test(error.message);
    throw starved ? outOfMemory(source.name) : error;
  }
}
