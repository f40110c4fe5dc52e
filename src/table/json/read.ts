import { InputError } from '../../shared/errors';
import type { Work } from '../../shared/work';
import type { Utf8File } from '../bytes/open';
import { startOf } from '../bytes/store';
import { finishColumns } from '../cells/columns';
import type { TextSink } from '../cells/levels';
import { uniqueNames } from '../cells/names';
import { conventionsOf } from '../cells/plan';
import { settleColumns, type Rescan } from '../cells/settle';
import { type Draft } from '../cells/draft';
import { isSettingsFile } from '../formats';
import type { Places } from '../places';
import type { RowVisitor } from '../reader';
import type { ReadOptions } from '../readOptions';
import { levelText, type Table } from '../table';
import type { Filled, JsonPass } from './filling';
import { notATable, type FoundArrangement } from './find';
import type { FoundColumn } from './jsonColumn';
import { cellsKey, listsRows, type JsonArrangement, type ArrangementKind } from './arrangement';
import { IrregularLines, openJsonLines } from './linePieces';
import { pathText } from './path';
import { openWholeJson } from './wholeFile';
import { wrapperNotes, wrappersIn, type Wrappers } from './wrappers';

const ARRANGEMENT_NAMES: Record<ArrangementKind, string> = {
  records: 'a list of records',
  features: 'the properties of GeoJSON features',
  rows: 'a list of rows',
  values: 'a list of values',
  'keyed records': 'an object with a record for each row',
  columns: 'an object with a list for each column',
  'keyed columns': 'an object with an object for each column',
};

/** A null where other rows have an object or a list is no column of its own. */
function isShown(column: FoundColumn, { hidden, widths }: Filled): boolean {
  return column !== hidden && !(column.given === 0 && column.path && widths.has(pathText(column.path)));
}

function wrappersOf({ columns, widths }: Filled, arrangement: JsonArrangement): Wrappers {
  return wrappersIn(columns, widths, cellsKey(arrangement) === undefined ? 1 : 2);
}

function placesOf({ rows, by }: Filled, shown: readonly FoundColumn[]): Places {
  const cells =
    by === 'path' ? { by, paths: shown.map(({ path }) => path) } : { by, spans: shown.map(({ spans }) => spans) };
  return { rows, names: shown.map(({ namePlace }) => namePlace), cells };
}

/**
 * Whether what was read is really a table. Settings files have lists and objects too, so it needs a list of rows or a
 * numeric column.
 */
function isTable(arrangement: JsonArrangement, { rowCount, columns }: Table): boolean {
  if (rowCount === 1) return listsRows(arrangement) && arrangement.path.length === 0;
  return listsRows(arrangement) || columns.some((column) => column.kind === 'number');
}

async function tableOf(
  name: string,
  found: FoundArrangement & { pass: JsonPass },
  options: ReadOptions,
): Promise<Table> {
  const { arrangement, pass } = found;
  let filled = await pass(new Map());
  const wrappers = wrappersOf(filled, arrangement);
  if (wrappers.size > 0) filled = await pass(wrappers);
  const { rowCount, columns: all } = filled;
  const showing = all.map((column) => isShown(column, filled));
  const ofShown = <Item>(items: readonly Item[]): Item[] => items.filter((_, index) => showing[index]);
  const shown = ofShown(all);
  if (rowCount === 0) throw new InputError(`${name} has a header but no rows.`);
  if (shown.length === 0) throw notATable(name);

  const notes = [...found.notes];
  if (arrangement.guessed)
    notes.push(
      `The file does not say which keys are rows. The longer side was taken: ${ARRANGEMENT_NAMES[arrangement.kind]}.`,
    );
  notes.push(...filled.notes, ...wrapperNotes(wrappers, shown));
  const writtenNames = shown.map((column) => column.name);
  const names = uniqueNames(writtenNames, notes);
  const conventions = conventionsOf(options);
  const rescan: Rescan = async (plans) => {
    let next = 0;
    const { drafts } = await pass(
      wrappers,
      showing.map((show) => (show ? plans[next++] : undefined)),
    );
    return ofShown(drafts);
  };
  const drafts = await settleColumns(names, ofShown(filled.drafts) as Draft[], rescan, conventions);
  const doubts = [...found.doubts];
  const table = {
    name,
    rowCount,
    columns: finishColumns(names, drafts, conventions, notes, doubts),
    writtenNames,
    notes,
    doubts,
    reading: [
      { label: 'Format', value: arrangement.skeleton.kind === 'lines' ? 'JSON Lines' : 'JSON' },
      {
        label: 'Layout',
        value: found.runs ? 'a list of runs, with a row for each sample' : ARRANGEMENT_NAMES[arrangement.kind],
      },
      { label: 'JSON path', value: pathText(arrangement.path) },
    ],
    places: placesOf(filled, shown),
  };
  if (options.jsonPath === undefined && !isTable(arrangement, table)) throw notATable(name);
  return table;
}

function withoutAuto(options: ReadOptions): ReadOptions {
  return options.jsonPath === 'auto' ? { ...options, jsonPath: undefined } : options;
}

export async function readJson(file: Utf8File, given: ReadOptions, work: Work): Promise<Table> {
  const { store } = file;
  const { name } = store;
  const options = withoutAuto(given);
  if (options.jsonPath === undefined && isSettingsFile(name, startOf(store))) throw notATable(name);
  const lines = openJsonLines(file, options, work);
  try {
    if (lines) return await tableOf(name, lines, options);
  } catch (error) {
    if (!(error instanceof IrregularLines)) throw error;
  }
  return tableOf(name, openWholeJson(store, options, work), options);
}

export function forEachJsonRow({ store }: Utf8File, options: ReadOptions, work: Work, visit: RowVisitor): void {
  const { arrangement, fill } = openWholeJson(store, withoutAuto(options), work);
  const found = fill(new Map(), []);
  const filled = fill(
    wrappersOf(found, arrangement),
    found.columns.map(() => ({ kind: 'text' })),
  );
  const columns = filled.table.all
    .filter((column) => isShown(column, filled))
    .map(({ sink }) => sink as TextSink | undefined)
    .map((sink) => sink && { levelIds: sink.levelIds, levels: sink.set.levels() });
  for (let row = 0; row < filled.rowCount; row++) {
    visit(
      columns.map((column) => (column && column.levelIds[row] >= 0 ? levelText(column, column.levelIds[row]) : '')),
      row,
    );
  }
}
