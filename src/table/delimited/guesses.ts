/** The guesses that went into reading delimited text, each with the other reading. */
import { formatCount, listOf, plural, quoted } from '../../shared/format';
import { COMMA, NONE } from '../bytes/ascii';
import { isPlainUnit } from '../cells/units';
import type { ReadOptions } from '../readOptions';
import type { Doubt } from '../table';
import { delimiterName } from './delimiters';
import { excerpt, lineNumber, lineListText } from './notes';
import { isYear, standsOutInOrder } from './numericNames';
import type { Oddities } from './rows';
import type { TextStructure } from './structure';

/**
 * A guess that offers a fix is shown as a warning above every view. One that is nearly sure offers none, and is only a
 * note.
 */
export type Guess = Doubt;

function guess(text: string, fix?: string, set?: Record<string, string>): Guess[] {
  return [{ text, fixes: fix ? [{ text: fix, change: { set } }] : [] }];
}

function headerGuess({ header, secondHeader, rows, pattern, declared }: TextStructure): Guess[] {
  if (declared) return [];
  if (!header) {
    const [first] = rows;
    const unsure = pattern.words(first).length > 0 || standsOutInOrder(first, pattern);
    const line = String(first.line + 1);
    return guess(
      `No header was found, so the columns are numbered. If line ${lineNumber(first)} names them, set the header row to ${line} (--header-row).`,
      unsure ? `Take the names from line ${lineNumber(first)}` : undefined,
      { headerRow: line },
    );
  }
  if (secondHeader) {
    return guess(
      `Line ${lineNumber(secondHeader)} (${excerpt(secondHeader)}) was taken for a second row of names. If it is data, set the header row to ${header.line + 1} (--header-row).`,
      `Read line ${lineNumber(secondHeader)} as data`,
      { headerRow: String(header.line + 1) },
    );
  }
  if (!pattern.isRow(header)) return [];
  const years = pattern.numbers(header).length > 1 && pattern.numbers(header).every(isYear);
  return guess(
    `The numbers on line ${lineNumber(header)} were taken for column names. If they are data, set the header row to 0 (--header-row).`,
    years ? undefined : `Read line ${lineNumber(header)} as data`,
    { headerRow: '0' },
  );
}

/**
 * Whether rows such as 3,2 may each be one number with a decimal comma. They may if there is no header, or if the
 * header's comma is followed by a space or a unit, as in "Mass, g".
 */
function mayBeOneColumn({ format, rows, header }: TextStructure): boolean {
  const tight = rows.every(
    ({ cells, at, end }) => /^-?\d+,\d+$/.test(cells.join()) && end - at === cells.join().length,
  );
  return (
    format.dialect.delimiter === COMMA &&
    tight &&
    (!header ||
      Buffer.from(format.header).includes(', ') ||
      (header.cells[0].length > 2 && isPlainUnit(header.cells[1] ?? '')))
  );
}

function delimiterGuess(structure: TextStructure): Guess[] {
  const { rival, format } = structure;
  if (mayBeOneColumn(structure)) {
    return guess(
      'Each line was read as two whole numbers. If it is one number with a decimal comma, set the delimiter to none (--delimiter).',
      'Read one column with decimal commas',
      { delimiter: 'none', decimal: 'comma' },
    );
  }
  if (rival === undefined) return [];
  const other = delimiterName({ delimiter: rival, quote: NONE });
  const read =
    format.dialect.delimiter === NONE
      ? 'Each line was read as one number with a decimal comma'
      : `The lines were split at each ${delimiterName(format.dialect)}`;
  return guess(
    `${read}. If each ${other} parts two columns, set the delimiter to ${other} (--delimiter).`,
    `Split at each ${other}`,
    { delimiter: other },
  );
}

function quoteGuess({ swallowing }: Oddities): Guess[] {
  if (!swallowing) return [];
  return guess(
    `Read as one row, though a quoted cell seems to hold several rows: ${lineListText(swallowing)}. If its quotes are strays, read quotes as text (--quote none).`,
    'Read quotes as text',
    { quote: 'none' },
  );
}

const KEEP_ROWS = { totals: 'keep' };
const LINES_NAMED = 5;

/** Tells the user which rows were skipped as totals. `lines` ascend, and `label` is quoted if there is only one. */
export function totalsGuess(lines: readonly number[], label?: string): Guess[] {
  if (lines.length === 0) return [];
  const first = lines.slice(0, LINES_NAMED).map((line) => ({ line }));
  if (lines.length === 1) {
    return guess(
      `Line ${lineNumber(first[0])}${label ? ` (${quoted(label)})` : ''} was skipped as a totals row. If it is data, keep it (--totals keep).`,
      'Keep that row',
      KEEP_ROWS,
    );
  }
  return guess(
    `${plural(lines.length, 'row')} that sum up other rows were skipped as totals: ${lineListText({ count: lines.length, first })}. If they are data, keep them (--totals keep).`,
    `Keep those ${formatCount(lines.length)} rows`,
    KEEP_ROWS,
  );
}

function descriptionGuess({ description }: TextStructure): Guess[] {
  const last = description.at(-1);
  if (!last) return [];
  return guess(
    `Lines ${lineNumber(description[0])} to ${lineNumber(last)} (${listOf(
      description.map(({ cells }) => quoted(cells[0])),
      4,
    )}) describe each series, and were skipped. If they are data, keep them (--totals keep).`,
    `Keep those ${formatCount(description.length)} rows`,
    KEEP_ROWS,
  );
}

/** The guesses that were made in reading the file, leaving out whatever the user has set. */
export function guessesOf(structure: TextStructure, oddities: Oddities, options: ReadOptions): Guess[] {
  return [
    ...(options.headerRow === undefined ? headerGuess(structure) : []),
    ...(options.delimiter === undefined || options.delimiter === 'auto' ? delimiterGuess(structure) : []),
    ...descriptionGuess(structure),
    ...(options.quote === 'auto' ? quoteGuess(oddities) : []),
  ];
}
