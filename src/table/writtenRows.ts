import type { Work } from '../shared/work';
import { checkUnchanged } from './bytes/store';
import type { RowVisitor } from './reader';
import { openFormat } from './readers';
import { cellAsText } from './rowCells';
import type { Table } from './table';

/**
 * Goes over a table's rows in order, with each cell as its file has it: `NA`, `12 kg` and the last digit of a long id
 * stay what they are. The file is read again for it, and must not have changed.
 */
export async function forEachWrittenRow(table: Table, work: Work, visit: RowVisitor): Promise<void> {
  // A data frame has no other text than its values.
  if (table.frame) {
    for (let index = 0; index < table.rowCount; index++)
      visit(
        table.columns.map((column) => cellAsText(column, index + 1)),
        index,
      );
    return;
  }
  const { origin } = table.places;
  if (!origin) throw new Error(`${table.name} was not read from a file`);
  const { options, fromEditor } = origin;
  checkUnchanged(origin.store);
  const { store, reader } = await openFormat(origin.store, work);
  await reader.forEachRow({ store, options, fromEditor, work }, table, visit);
  checkUnchanged(origin.store);
}
