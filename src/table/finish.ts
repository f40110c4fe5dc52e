import { withMissingCodes } from './missingCodes';
import type { ReadOptions } from './readOptions';
import { withLayout, withRoles } from './roles';
import type { Table } from './table';
import { totalsDoubt } from './totals';

/** What every table goes through, whatever its format. A reader need not put the texts of its doubts among the notes. */
export function finishTable(read: Table, options: ReadOptions): Table {
  const table = withLayout(withRoles(withMissingCodes(read, options.missing), options.roles), options);
  const doubts = [...(table.doubts ?? []), ...(options.totals === 'keep' ? [] : totalsDoubt(table))];
  return { ...table, doubts, notes: [...new Set([...table.notes, ...doubts.map(({ text }) => text)])] };
}
