import { Range, type Uri, type ViewColumn } from 'vscode';
import { InputError } from '../../shared/errors';
import { formatCount } from '../../shared/format';
import { rowRange } from '../../table/locate';
import { hasLines, rowCells } from '../../table/rowCells';
import type { Fact, Table } from '../../table/table';
import { columnFor, showText } from '../files/show';

/** Selects a row in the file's editor. Where the file has no text to show, resolves to the row's cells instead. */
export async function revealRow(
  file: Uri,
  table: Table,
  row: number,
  panelColumn: ViewColumn | undefined,
): Promise<Fact[] | undefined> {
  if (row > table.rowCount) throw new InputError(`${table.name} no longer has a row ${formatCount(row)}.`);
  if (!hasLines(table)) return rowCells(table, row);
  const { start, end } = rowRange(table, row);
  await showText(file, columnFor(file, panelColumn), new Range(start.line, start.character, end.line, end.character));
  return undefined;
}
