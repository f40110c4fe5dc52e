import { InputError } from '../../shared/errors';
import type { Work } from '../../shared/work';
import type { Utf8File } from '../bytes/open';
import { readRange } from '../bytes/store';
import { finishColumns } from '../cells/columns';
import { uniqueNames } from '../cells/names';
import { conventionsOf, type Plan } from '../cells/plan';
import { settleColumns, type Draft, type Rescan } from '../cells/settle';
import { isSettingsFile } from '../formats';
import { checkMemory } from '../limits';
import type { Places } from '../places';
import type { ReadOptions } from '../readOptions';
import type { Table } from '../table';
import { fillByColumns } from './byColumns';
import { fillByRows } from './byRows';
import { JsonCursor } from './cursor';
import type { Filled } from './filling';
import { findLayout, notATable } from './find';
import { JsonColumns } from './jsonColumn';
import type { Layout, LayoutKind } from './layout';
import { pathText } from './path';

const LAYOUT_NAMES: Record<LayoutKind, string> = {
  records: 'a list of records',
  features: 'the properties of GeoJSON features',
  rows: 'a list of rows',
  values: 'a list of values',
  'keyed records': 'an object with a record for each row',
  columns: 'an object with a list for each column',
  'keyed columns': 'an object with an object for each column',
};

function placesOf({ rows, shown, by }: Filled): Places {
  const cells =
    by === 'path' ? { by, paths: shown.map(({ path }) => path) } : { by, spans: shown.map(({ spans }) => spans) };
  return { rows, names: shown.map(({ namePlace }) => namePlace), cells };
}

/** Settings and the like have lists and objects too; it takes a list of rows, or numbers, to make a table. */
function isTable({ kind, path }: Layout, table: Table): boolean {
  const listsRows = ['records', 'features', 'rows'].includes(kind) && (path.length === 0 || table.rowCount > 1);
  return listsRows || (table.rowCount > 1 && table.columns.some((column) => column.kind === 'number'));
}

export async function readJson({ store }: Utf8File, options: ReadOptions, work: Work): Promise<Table> {
  const { name } = store;
  const jsonPath = options.jsonPath === 'auto' ? undefined : options.jsonPath;
  const cursor = new JsonCursor(readRange(store, 0, store.size), name);
  if (jsonPath === undefined && isSettingsFile(name, cursor.bytes.toString('utf8', 0, 4096))) throw notATable(name);
  const progress = (pass: number) => () => work.progress(`Reading ${name}`, (pass + cursor.at / store.size) / 2);
  const notes: string[] = [];
  const layout = findLayout(cursor, name, jsonPath, notes, progress(0));
  const conventions = conventionsOf(options);
  const fill = (plans?: readonly (Plan | undefined)[], mostCells?: number): Filled =>
    (layout.kind.endsWith('columns') ? fillByColumns : fillByRows)({
      cursor,
      layout,
      headerRow: options.headerRow,
      columnsOf: (rowCount) => new JsonColumns(name, rowCount, conventions, plans, mostCells),
      onward: progress(1),
    });

  // Only records with many different keys make more cells than bytes. Those are counted before memory is spent on them.
  let filled = fill(undefined, store.size);
  if (filled.table.cells > store.size) {
    checkMemory(name, filled.table.cells);
    filled = fill();
  }
  const { all, rowCount } = filled.table;
  if (rowCount === 0) throw new InputError(`${name} has a header but no rows.`);
  if (filled.shown.length === 0) throw notATable(name);
  const rescan: Rescan = (plans) => Promise.resolve(fill(plans).table.all.map((column) => column.draft()));
  const firstDrafts = all.map((column) => column.draft() as Draft);
  const drafts = await settleColumns(
    all.map((column) => column.name),
    firstDrafts,
    rescan,
    conventions,
  );
  const shown = new Set(filled.shown);

  if (layout.guessed)
    notes.push(`The file does not say which keys are rows. The longer side was taken: ${LAYOUT_NAMES[layout.kind]}.`);
  notes.push(...filled.notes);
  const names = uniqueNames(
    filled.shown.map((column) => column.name),
    notes,
  );
  const table = {
    name,
    rowCount,
    columns: finishColumns(
      names,
      drafts.filter((_, index) => shown.has(all[index])),
      conventions,
      notes,
    ),
    notes,
    reading: [
      { label: 'Format', value: layout.outline.kind === 'lines' ? 'JSON Lines' : 'JSON' },
      { label: 'Layout', value: LAYOUT_NAMES[layout.kind] },
      { label: 'JSON path', value: pathText(layout.path) },
    ],
    places: placesOf(filled),
  };
  if (jsonPath === undefined && !isTable(layout, table)) throw notATable(name);
  return table;
}
