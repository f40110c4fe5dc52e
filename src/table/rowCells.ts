/** A row as text, for files that have no line to show. Keep its imports small: the extension host loads it. */
import { levelText, type Column, type Fact, type Table } from './table';

/** Whether `rowRange` is a place in a text that an editor can show. Workbooks, Parquet and gzip have none. */
export function hasLines({ places }: Table): boolean {
  return places.origin?.hasLines ?? true;
}

/** `row` is counted from 1. */
export function cellAsText(column: Column, row: number): string {
  if (column.kind === 'text') return column.levelIds[row - 1] < 0 ? '' : levelText(column, column.levelIds[row - 1]);
  const value = column.values[row - 1];
  return Number.isNaN(value) ? (column.strays.find((stray) => stray.row === row)?.text ?? '') : String(value);
}

/**
 * Each column's name and its cell as it was read, empty where it has no value. `row` is counted from 1. A sheet numbers
 * its rows otherwise, so the number to look for there comes last.
 */
export function rowCells(table: Table, row: number): Fact[] {
  const cells = table.columns.map((column) => ({ label: column.name, value: cellAsText(column, row) }));
  if (!table.reading.some(({ label }) => label === 'Sheet')) return cells;
  return [...cells, { label: 'Row in the sheet', value: String(table.places.rows.startLines[row - 1] + 1) }];
}
