import type { Table } from '../../table/table';

/** Much JSON that is no data can be read as a table of some sort. Only one with numbers to analyse gets hovers and a button. */
export function holdsData(table: Table): boolean {
  return table.rowCount >= 3 && table.columns.some((column) => column.kind === 'number' && !column.identifier);
}
