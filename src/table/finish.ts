import { withMissingCodes } from './missingCodes';
import type { ReadOptions } from './readOptions';
import { withRoles } from './roles';
import type { Table } from './table';
import { totalsNote } from './totals';

/** What every table goes through, whatever its format. A reader need not put the texts of its doubts among the notes. */
export function finishTable(read: Table, options: ReadOptions): Table {
  const table = withRoles(withMissingCodes(read, options.missing), options.roles);
  const doubted = (table.doubts ?? []).map(({ text }) => text);
  return { ...table, notes: [...new Set([...table.notes, ...totalsNote(table.columns, table.rowCount), ...doubted])] };
}
