import { afterBreak, nextBreak } from './bytes/ascii';
import type { Utf8File } from './bytes/open';
import { rangeReader } from './bytes/store';
import { FieldReader } from './delimited/fields';
import { readRecord } from './delimited/records';
import type { RowVisitor } from './reader';
import type { Table } from './table';

/** Goes over the rows of a table that was read from delimited text, a block of the file at a time. */
export function forEachDelimitedRow({ store, survey }: Utf8File, { rowCount, places }: Table, visit: RowVisitor): void {
  const { rows, cells } = places;
  if (cells.by !== 'field') throw new Error('the table is not of delimited text');
  const read = rangeReader(store);
  let from = { at: 0, line: 0 };
  let index = 0;
  for (const cut of [...survey.cuts, { at: store.size, line: Infinity }]) {
    // A row with a quoted line break may reach into the next block.
    if (index === rowCount || rows.endLines[index] >= cut.line) continue;
    const bytes = read(from.at, cut.at);
    const reader = new FieldReader(bytes, cells.dialect);
    reader.verbatim = true;
    let { line } = from;
    let at = 0;
    for (; index < rowCount && rows.endLines[index] < cut.line; index++) {
      for (; line < rows.startLines[index]; line++) at = afterBreak(bytes, nextBreak(bytes, at));
      const record = readRecord(reader, { at, line });
      visit(
        cells.fields.map((field) => record.cells[field] ?? ''),
        index,
      );
      ({ at, line } = record.next);
    }
    from = { at: from.at + at, line };
  }
}
