import { InputError } from '../../shared/errors';
import { listOf, quoted } from '../../shared/format';
import type { Column, NumberColumn, Table } from '../../table/table';

export function findColumn(table: Table, name: string): Column | undefined {
  return table.columns.find((column) => column.name === name);
}

export function columnNamed(table: Table, name: string): Column {
  const column = findColumn(table, name);
  if (column) return column;
  const plain = (text: string): string => text.toLowerCase().replace(/[\s._-]/g, '');
  const names = table.columns.map((each) => each.name);
  const near = names.find((each) => plain(each) === plain(name));
  const hint =
    near === undefined ? `Its columns are ${listOf(names.map(quoted), 12)}.` : `Did you mean ${quoted(near)}?`;
  throw new InputError(`${table.name} has no column ${quoted(name)}. ${hint}`);
}

export function numberColumnNamed(table: Table, name: string): NumberColumn {
  const column = columnNamed(table, name);
  if (column.kind === 'number') return column;
  throw new InputError(
    `The column ${quoted(name)} of ${table.name} does not hold numbers. The columns view shows how it was read.`,
  );
}

/** How many of a column's cells hold no usable number. */
export function unusableCells(column: NumberColumn): number {
  return column.missing + column.infinite + column.stray;
}
