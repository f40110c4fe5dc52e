/** Says which lines of a delimited file did not become rows, and why. */
import { InputError } from '../../shared/errors';
import { formatCount, listOf, plural, quoted } from '../../shared/format';
import { COMMA, SPACE } from '../bytes/ascii';
import { ROW_NAME } from '../cells/names';
import type { Spans } from '../places';
import type { Column, Stray } from '../table';
import type { Footer } from './footer';
import type { TextRecord } from './records';
import type { Oddities } from './rows';
import type { TextStructure } from './structure';

export function lineNumber({ line }: { readonly line: number }): string {
  return formatCount(line + 1);
}

export function excerpt({ cells }: TextRecord): string {
  return quoted(
    cells
      .slice(0, 20)
      .filter((cell) => cell !== '')
      .join(', '),
  );
}

function skipped(records: readonly TextRecord[], as: string): string[] {
  if (records.length === 0) return [];
  const [first] = records;
  const last = records[records.length - 1];
  if (first === last) return [`Line ${lineNumber(first)} (${excerpt(first)}) was skipped as ${as}.`];
  return [`Lines ${lineNumber(first)} to ${lineNumber(last)} (from ${excerpt(first)}) were skipped as ${as}.`];
}

/** A row with a word in every numeric column is most likely the header of another table. */
export function secondHeaderNote(columns: readonly Column[], { startLines }: Spans): string[] {
  const numeric = columns.filter((column) => column.kind === 'number');
  const everywhere = ({ row }: Stray): boolean =>
    numeric.every(({ strays }) => strays.some((each) => each.row === row));
  const found = numeric.length > 1 ? numeric[0].strays.find(everywhere) : undefined;
  if (!found) return [];
  return [
    `Line ${lineNumber({ line: startLines[found.row - 1] })} has a word in every numeric column, like a header. The rows above and below it were read as one table: if they are two, put a blank line between them.`,
  ];
}

export function structureNotes(structure: TextStructure, footer: Footer): string[] {
  const { header, above, units, heading, indexNames, shifted, format } = structure;
  const notes = skipped(above, header ? 'text above the header' : 'text above the rows');
  if (format.dialect.wrapped) notes.push('Whole lines stand in quotes, which were taken off.');
  if (indexNames)
    notes.push(`Line ${lineNumber(indexNames)} (${excerpt(indexNames)}) names the row labels, as pandas writes it.`);
  if (shifted)
    notes.push(`The header is one field short, so the first field was read as ${quoted(ROW_NAME)}, as R writes it.`);
  notes.push(...skipped(units, 'units or a second header'), ...skipped(heading ? [heading] : [], 'a heading'));
  return [...notes, ...skipped(footer.texts, 'a footer')];
}

export function lineListText({
  count,
  first,
}: {
  readonly count: number;
  readonly first: readonly { readonly line: number }[];
}): string {
  const shown = first.slice(0, count > 5 ? 4 : 5).map(lineNumber);
  const more = count > shown.length ? [`${formatCount(count - shown.length)} more`] : [];
  return `${count === 1 ? 'line' : 'lines'} ${listOf([...shown, ...more])}`;
}

/**
 * Refuses a file with many over-long rows: its delimiter or header is wrong, so the other rows cannot be trusted
 * either.
 */
export function checkRagged(name: string, { long }: Oddities, rowCount: number, { format }: TextStructure): void {
  if (!long || (rowCount > long.count && (long.count <= 3 || 9 * long.count <= rowCount))) return;
  const [first] = long.first;
  const advice =
    format.dialect.delimiter === COMMA
      ? 'A cell with a comma in it, a decimal comma too, needs quotes. Otherwise, set'
      : 'Set';
  throw new InputError(
    `Line ${lineNumber(first)} of ${name} has ${first.fields} fields where there are ${plural(format.used, 'column')}, ` +
      `and ${plural(long.count, 'row')} in all ${long.count === 1 ? 'has' : 'have'} too many. ${advice} the delimiter (--delimiter), the quote (--quote) or the header row (--header-row).`,
  );
}

/** Rows of data that could not be read, with the way to get them back. */
export function lostRowNotes({ long, short }: Oddities, { format }: TextStructure): string[] {
  const columns = plural(format.used, 'column');
  const notes: string[] = [];
  if (long) {
    notes.push(
      `Left out, for more fields than the ${columns}: ${lineListText(long)}. To keep such a row, put quotes round any cell that holds the delimiter.`,
    );
  }
  if (short && format.dialect.delimiter === SPACE) {
    notes.push(
      `Left out, for too few fields for the ${columns}: ${lineListText(short)}. To keep such a row, write NA in its empty cells.`,
    );
  }
  return notes;
}

export function oddityNotes(oddities: Oddities, { format }: TextStructure): string[] {
  const filledUp = format.dialect.delimiter === SPACE ? undefined : oddities.short;
  const phrases = [
    [filledUp, `Filled up with missing cells, for too few fields for the ${plural(format.used, 'column')}`],
    [oddities.lone, 'A quote that stands alone, as a ditto mark does, was read as a cell of its own'],
    [oddities.header, 'Skipped as a repeat of the header'],
    [oddities.comment, 'Skipped as a comment'],
  ] as const;
  return phrases.flatMap(([oddity, phrase]) => (oddity ? `${phrase}: ${lineListText(oddity)}.` : []));
}
