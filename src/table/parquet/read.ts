import { InputError } from '../../shared/errors';
import { listOf, quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import { finishColumns } from '../cells/columns';
import { ROW_NAME, uniqueNames } from '../cells/names';
import { conventionsOf, type Conventions } from '../cells/plan';
import { settleColumns } from '../cells/settle';
import { columnName, LIST_COLUMNS } from '../json/path';
import { checkMemory, checkSize } from '../limits';
import { createSpans, type JsonPath } from '../places';
import type { TableReader } from '../reader';
import type { Doubt } from '../table';
import type { ParquetField, Stored } from './fields';
import { openParquet, type ParquetFile } from './file';
import { ParquetColumn, redrafted } from './parquetColumn';

/** Where pandas keeps an index that has no name. */
const PANDAS_INDEX = '__index_level_0__';

interface FieldColumns {
  readonly field: ParquetField;
  /** One, or one for each place in a list. */
  readonly columns: ParquetColumn[];
  cut: boolean;
}

function isStored(value: unknown): value is Stored {
  return value !== null && value !== undefined;
}

async function fill(name: string, file: ParquetFile, conventions: Conventions, work: Work): Promise<FieldColumns[]> {
  const { rowCount } = file;
  checkMemory(name, rowCount * file.fields.length);
  let count = 0;
  const newColumn = (field: ParquetField): ParquetColumn => {
    checkSize(name, rowCount, ++count);
    return new ParquetColumn(field, rowCount, conventions);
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
    for (const own of all) {
      const values = await file.valuesOf(own.field, group);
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

function notesOn(filled: readonly FieldColumns[], { leftOut }: ParquetFile): string[] {
  const note = (paths: readonly JsonPath[], sentence: (names: string) => string): string[] =>
    paths.length > 0 ? [sentence(listOf(paths.map((path) => quoted(columnName(path)))))] : [];
  const pathsOf = (test: (own: FieldColumns) => boolean): JsonPath[] =>
    filled.filter(test).map(({ field }) => field.path);
  return [
    ...note(leftOut, (names) => `Left out, for holding maps, nested lists, intervals or shapes: ${names}.`),
    ...note(
      pathsOf(({ cut }) => cut),
      (names) => `Only the first ${LIST_COLUMNS} values of each list were read in ${names}.`,
    ),
    ...note(
      pathsOf(({ columns }) => columns.some(({ rounded }) => rounded)),
      (names) => `Whole numbers of more than 15 digits were rounded in ${names}.`,
    ),
  ];
}

export const parquetReader: TableReader = {
  async read({ store, options, work }) {
    const { name } = store;
    const file = await openParquet(store);
    const { rowCount } = file;
    if (rowCount === 0) throw new InputError(`${name} has no rows.`);
    const conventions = conventionsOf(options);
    const filled = await fill(name, file, conventions, work);
    const notes = notesOn(filled, file);
    const paths = filled.flatMap(({ field: { path, list }, columns }) =>
      columns.map((_, index) => (list ? [...path, index] : path)),
    );
    if (paths.length === 0) throw new InputError([`${name} has no columns of plain values.`, ...notes].join(' '));
    const writtenNames = paths.map((path) => (path[0] === PANDAS_INDEX ? ROW_NAME : columnName(path)));
    const names = uniqueNames(writtenNames, notes);
    const first = filled.flatMap(({ columns }) => columns.map((column) => column.draft()));
    const drafts = await settleColumns(
      names,
      first,
      (plans) => Promise.resolve(plans.map((plan, index) => plan && redrafted(first[index], plan, conventions))),
      conventions,
    );
    const doubts: Doubt[] = [];
    const columns = finishColumns(names, drafts, conventions, notes, doubts);
    const places = { rows: createSpans(0), names: [], cells: { by: 'path', paths } } as const;
    return {
      table: {
        name,
        rowCount,
        columns,
        writtenNames,
        notes,
        doubts,
        reading: [{ label: 'Format', value: 'Parquet' }],
        places,
      },
    };
  },

  async forEachRow({ store }, { places: { cells } }, visit) {
    const file = await openParquet(store);
    const fieldAt = new Map(file.fields.map((field) => [JSON.stringify(field.path), field]));
    const sources = (cells.by === 'path' ? cells.paths : []).map((path = []) => ({
      field: fieldAt.get(JSON.stringify(path.filter((step) => typeof step === 'string'))) as ParquetField,
      place: path.find((step) => typeof step === 'number'),
    }));
    for (const group of file.groups) {
      const columns: ArrayLike<unknown>[] = [];
      for (const { field } of sources) columns.push(await file.valuesOf(field, group));
      for (let row = group.rowStart; row < group.rowEnd; row++) {
        const texts = sources.map(({ field, place }, column) => {
          const cell = columns[column][row - group.rowStart];
          const value: unknown = place !== undefined && Array.isArray(cell) ? cell[place] : cell;
          return isStored(value) ? field.text(value) : '';
        });
        visit(texts, row);
      }
    }
  },
};
