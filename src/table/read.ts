import { isOutOfMemory } from '../shared/errors';
import { withWholeNamesIn } from '../shared/options';
import type { Work } from '../shared/work';
import { openStore } from './bytes/source';
import { checkUnchanged } from './bytes/store';
import { finishTable } from './finish';
import { BINARY_NAME } from './formats';
import { outOfMemory } from './limits';
import { namesInLists } from './metricNames';
import { openFormat } from './readers';
import { readOptions, type ReadOptions } from './readOptions';
import type { Source, Table } from './table';
import { textReader } from './textReader';

async function read(source: Source, options: ReadOptions, work: Work): Promise<Table> {
  const { name } = source;
  const stored = openStore(source);
  const fromEditor = 'text' in source;
  const { store, reader } = await openFormat(stored, work);
  const { table, chosen } = await reader.read({ store, options, work, fromEditor, editorEncoding: source.encoding });
  checkUnchanged(stored);
  const packed = store !== stored;
  const hasLines = reader === textReader && !packed && !BINARY_NAME.test(name);
  return {
    ...table,
    name,
    reading: packed ? table.reading.toSpliced(1, 0, { label: 'Compression', value: 'gzip' }) : table.reading,
    places: { ...table.places, origin: { store: stored, fromEditor, hasLines, options: { ...options, ...chosen } } },
  };
}

/**
 * Reads a file into typed columns, or throws an `InputError` that names the cause and the place.
 * `optionsFor` gives the options that hold once the columns' names are known.
 */
export async function readTable(
  source: Source,
  options: ReadOptions,
  work: Work,
  optionsFor: (table: Table) => ReadOptions = () => options,
): Promise<Table> {
  work.progress(`Reading ${source.name}`);
  try {
    const first = await read(source, options, work);
    const given = optionsFor(first);
    const whole = withWholeNamesIn(readOptions, given, namesInLists(first, given));
    // The first reading took a name with a comma for two items: `2020, total=-1` made 2020 a missing marker.
    const misread = whole.missing?.length !== given.missing?.length || whole.roles?.length !== given.roles?.length;
    return finishTable(misread ? await read(source, whole, work) : first, whole);
  } catch (error) {
    throw isOutOfMemory(error) ? outOfMemory(source.name) : error;
  }
}
