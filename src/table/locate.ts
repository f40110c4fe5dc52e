/** From rows to places in the file and back. Light enough for the extension host. */
import { spanAt, type Position, type Range } from './places';
import type { Table } from './table';

/** `column` is an index into the table's columns; `row` is counted from 1. */
export type Target =
  | { readonly kind: 'header'; readonly column: number; readonly range: Range }
  | { readonly kind: 'cell'; readonly column: number; readonly row: number; readonly range: Range };

/** Where a row, counted from 1, stands in the file. */
export function rowRange(table: Table, row: number): Range {
  return spanAt(table.places.rows, row - 1);
}

/** The column name or cell at a position. `lineAt` gives the text of a line of the file that was read. */
export function targetAt(table: Table, position: Position, lineAt: (line: number) => string): Target | undefined {
  const { line, character } = position;
  const text = lineAt(line);
  const before = text.slice(0, character).split(/[,\t]/);
  const column = before.length - 1;
  if (table.places.cells.by !== 'field' || column >= table.columns.length || line > table.rowCount) return undefined;
  const start = character - before[column].length;
  const range = {
    start: { line, character: start },
    end: { line, character: start + text.split(/[,\t]/)[column].length },
  };
  return line === 0 ? { kind: 'header', column, range } : { kind: 'cell', column, row: line, range };
}
