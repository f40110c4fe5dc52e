/** The reader of any format with typed columns. It skips no row. */
import { InputError } from '../../shared/errors';
import { listOf, quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import type { Store } from '../bytes/store';
import { finishColumns } from '../cells/columns';
import type { Draft } from '../cells/draft';
import { ROW_NAME, uniqueNames } from '../cells/names';
import { conventionsOf, hasRole, type Conventions } from '../cells/plan';
import { settleColumns } from '../cells/settle';
import { columnName, LIST_COLUMNS } from '../json/path';
import { checkMemory, checkSize } from '../limits';
import { createSpans, type JsonPath } from '../places';
import type { ReaderInput, RowVisitor, TableReader } from '../reader';
import type { Doubt, Table } from '../table';
import type { ColumnarField, ColumnarFile } from './file';
import { convertedDraft, TypedColumn } from './typedColumn';
import { DAYS_PER_MONTH, type Stored } from './valueTypes';

/** Where pandas keeps an index that has no name. */
const PANDAS_INDEX = '__index_level_0__';

interface FieldColumns {
  readonly field: ColumnarField;
  /** One, or one for each place in a list. */
  readonly columns: TypedColumn[];
  cut: boolean;
}

function isStored(value: unknown): value is Stored {
  return value !== null && value !== undefined;
}

async function fill(name: string, file: ColumnarFile, conventions: Conventions, work: Work): Promise<FieldColumns[]> {
  const { rowCount } = file;
  checkMemory(name, rowCount * file.fields.length);
  let count = 0;
  const newColumn = (field: ColumnarField): TypedColumn => {
    checkSize(name, rowCount, ++count);
    return new TypedColumn(field, rowCount, conventions);
  };
  const all = file.fields.map((field) => ({ field, columns: field.list ? [] : [newColumn(field)], cut: false }));
  const takeList = (own: FieldColumns, list: readonly unknown[], row: number): void => {
    own.cut ||= list.length > LIST_COLUMNS;
    for (let index = 0; index < Math.min(list.length, LIST_COLUMNS); index++) {
      const [column, value] = [(own.columns[index] ??= newColumn(own.field)), list[index]];
      if (isStored(value)) column.take(value, row);
    }
  };
  for (const group of file.groups) {
    for (const [field, own] of all.entries()) {
      const values = await file.valuesOf(field, group);
      for (let index = 0; index < values.length; index++) {
        const value = values[index];
        if (Array.isArray(value)) takeList(own, value, group.rowStart + index);
        else if (isStored(value)) own.columns[0].take(value, group.rowStart + index);
      }
    }
    work.progress(`Reading ${name}`, group.rowEnd / rowCount);
  }
  return all;
}

function notesOn(filled: readonly FieldColumns[], { leftOut }: ColumnarFile): string[] {
  const note = (paths: readonly JsonPath[], sentence: (names: string) => string): string[] =>
    paths.length > 0 ? [sentence(listOf(paths.map((path) => quoted(columnName(path)))))] : [];
  const pathsOf = (test: (own: FieldColumns) => boolean): JsonPath[] =>
    filled.filter(test).map(({ field }) => field.path);
  return [
    ...note(leftOut, (names) => `Left out, for holding maps, nested lists, unions or shapes: ${names}.`),
    ...note(
      pathsOf(({ cut }) => cut),
      (names) => `Only the first ${LIST_COLUMNS} values of each list were read in ${names}.`,
    ),
    ...note(
      pathsOf(({ columns }) => columns.some(({ rounded }) => rounded)),
      (names) => `Whole numbers of more than 15 digits were rounded in ${names}.`,
    ),
    ...note(
      pathsOf(({ field }) => field.lasts === 'interval'),
      (names) => `A month counts as ${DAYS_PER_MONTH} days in ${names}.`,
    ),
  ];
}

async function read(
  file: ColumnarFile,
  format: string,
  { store: { name }, options, work }: ReaderInput,
): Promise<Table> {
  const { rowCount } = file;
  if (rowCount === 0) throw new InputError(`${name} has no rows.`);
  const conventions = conventionsOf(options);
  const filled = await fill(name, file, conventions, work);
  const notes = notesOn(filled, file);
  const all = filled.flatMap(({ field, columns }) =>
    columns.map((column, index) => ({ field, column, path: field.list ? [...field.path, index] : field.path })),
  );
  if (all.length === 0) throw new InputError([`${name} has no columns of plain values.`, ...notes].join(' '));
  const paths = all.map(({ path }) => path);
  const writtenNames = paths.map((path) => (path[0] === PANDAS_INDEX ? ROW_NAME : columnName(path)));
  const names = uniqueNames(writtenNames, notes);
  const first = all.map(({ column }) => column.draft());
  const settled = await settleColumns(
    names,
    first,
    (plans) => Promise.resolve(plans.map((plan, index) => plan && convertedDraft(first[index], plan, conventions))),
    conventions,
  );
  // The file's types are trusted over what the cells look like.
  const drafts = settled.map((draft, index): Draft => {
    const { lasts, timeOfDay } = all[index].field;
    if (lasts) return { ...first[index], durations: { meaning: 'durations' } };
    return timeOfDay && !hasRole(names[index], conventions) ? first[index] : draft;
  });
  const doubts: Doubt[] = [];
  const columns = finishColumns(names, drafts, conventions, notes, doubts).map((column, index) => {
    const { floatBits } = all[index].field;
    return floatBits && column.kind === 'number' ? { ...column, floatBits } : column;
  });
  const places = { rows: createSpans(0), names: [], cells: { by: 'path', paths } } as const;
  return {
    name,
    rowCount,
    columns,
    writtenNames,
    notes,
    doubts,
    reading: [{ label: 'Format', value: format }],
    places,
  };
}

/** The field of each column, and its place in the field's lists. The k-th column of a path is of the k-th such field. */
function sourcesOf({ fields }: ColumnarFile, { places: { cells } }: Table): { field: number; place?: number }[] {
  const fieldsAt = new Map<string, number[]>();
  fields.forEach(({ path, list }, index) => {
    const key = JSON.stringify([list, path]);
    fieldsAt.set(key, [...(fieldsAt.get(key) ?? []), index]);
  });
  const seen = new Map<string, number>();
  return (cells.by === 'path' ? cells.paths : []).map((path = []) => {
    const place = path.find((step) => typeof step === 'number');
    const copy = seen.get(JSON.stringify(path)) ?? 0;
    seen.set(JSON.stringify(path), copy + 1);
    const key = JSON.stringify([place !== undefined, path.filter((step) => typeof step === 'string')]);
    return { field: fieldsAt.get(key)?.[copy] ?? 0, place };
  });
}

async function forEachRow(file: ColumnarFile, table: Table, visit: RowVisitor): Promise<void> {
  const sources = sourcesOf(file, table);
  for (const group of file.groups) {
    const columns: ArrayLike<unknown>[] = [];
    for (const { field } of sources) columns.push(await file.valuesOf(field, group));
    for (let row = group.rowStart; row < group.rowEnd; row++) {
      const texts = sources.map(({ field, place }, column) => {
        const cell = columns[column][row - group.rowStart];
        const value: unknown = place !== undefined && Array.isArray(cell) ? cell[place] : cell;
        return isStored(value) ? file.fields[field].text(value) : '';
      });
      visit(texts, row);
    }
  }
}

export function columnarReader(format: string, open: (store: Store) => Promise<ColumnarFile>): TableReader {
  return {
    read: async (input) => ({ table: await read(await open(input.store), format, input) }),
    forEachRow: async ({ store }, table, visit) => forEachRow(await open(store), table, visit),
  };
}
