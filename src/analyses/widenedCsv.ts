import { csvCell } from '../report/csv';
import { InputError } from '../shared/errors';
import { plural } from '../shared/format';
import type { Work } from '../shared/work';
import type { Table } from '../table/table';
import { forEachWrittenRow } from '../table/writtenRows';
import type { NewColumn } from './analysis';
import { writtenNamesOf } from './writtenNames';

/** Text is turned into bytes in pieces of about this length, so that a large table never fills the heap. */
const PIECE_LENGTH = 2 ** 16;
/** Each transformed metric of a long table adds a column, which is empty in the rows of all the others. */
const MOST_NEW_CELLS = 500_000_000;

/**
 * The whole table with its cells as they were written, and new columns beside them, as pieces of UTF-8. A file with
 * decimal commas keeps its convention: semicolons between the cells, and commas in the new numbers.
 */
export async function widenedCsv(table: Table, added: readonly NewColumn[], work: Work): Promise<Buffer[]> {
  const commas = table.columns.some((column) => column.kind === 'number' && column.notation.includes('decimal commas'));
  const delimiter = commas ? ';' : ',';
  const numberText = (value: number): string =>
    Number.isNaN(value) ? '' : commas ? String(value).replace('.', ',') : String(value);
  const numbers = table.columns.map((column) => (column.kind === 'number' ? column.values : undefined));
  if (added.length * table.rowCount > MOST_NEW_CELLS) {
    throw new InputError(
      `${plural(added.length, 'new column')} of ${plural(table.rowCount, 'row')} are too many for one CSV. Choose fewer (--columns), or use the code.`,
    );
  }
  const next = new Int32Array(added.length);
  const pieces: Buffer[] = [];
  const names = [...writtenNamesOf(table), ...added.map(({ name }) => name)];
  let text = `${names.map((name) => csvCell(name, delimiter)).join(delimiter)}\n`;
  await forEachWrittenRow(table, work, (cells, row) => {
    let line = '';
    for (let i = 0; i < cells.length; i++)
      line += (i > 0 ? delimiter : '') + csvCell(cells[i], delimiter, !Number.isNaN(numbers[i]?.[row] ?? NaN));
    added.forEach(({ values, at }, i) => {
      line += delimiter + (!at ? numberText(values[row]) : at[next[i]] === row ? numberText(values[next[i]++]) : '');
    });
    // An empty line would be no row.
    text += `${line || '""'}\n`;
    if (text.length < PIECE_LENGTH) return;
    pieces.push(Buffer.from(text));
    text = '';
    if (pieces.length % 64 === 0) work.progress('Writing the rows', row / table.rowCount);
  });
  return [...pieces, Buffer.from(text)];
}
