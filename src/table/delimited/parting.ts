/** Whether some lines are another table than the one above them. */
import { isNumberText } from '../cells/written';
import { verdictOf, type Rules } from '../rules';
import { summaryLabel } from './footer';
import { namesUnits } from './header';
import { isYear } from './numericNames';
import type { TextRecord } from './records';
import type { TextStructure } from './structure';

/** Whether a block has too few rows, and too poor a header, to show what its rows look like. */
export function isFragment({ pattern, header }: TextStructure): boolean {
  return pattern.full.length < 4 && (!header || header.cells.some(isNumberText) || header.cells.includes(''));
}

export function isLikeYears(record: TextRecord, { pattern }: TextStructure): boolean {
  const years = (row: TextRecord): boolean => pattern.numbers(row).every(isYear);
  return pattern.numbers(record).length > 0 && years(record) && !pattern.rows.some(years);
}

/** Two runs of lines, each as it would be read alone. */
interface Pair {
  readonly above: TextStructure;
  readonly below: TextStructure;
  readonly afterBlank: boolean;
}

/** The lower run has a header, and `apart` says that a blank line or a title stands above it. */
interface HeadedPair extends Pair {
  readonly header: TextRecord;
  readonly apart: boolean;
}

/**
 * Whether two runs of lines are two tables or one. It is `unsure` where only a line of words separates similar numbers.
 */
export type TableBoundary = 'parted' | 'unsure' | 'joined';

function hasNumbers({ pattern }: TextStructure): boolean {
  return pattern.numeric.length > 0;
}

function isAsWide({ above, below }: Pair): boolean {
  return [above.format.used, above.pattern.used].includes(below.pattern.used);
}

function followsFragment({ above, below, afterBlank }: Pair): boolean {
  const unlike = hasNumbers(above) && above.pattern.numeric.join() !== below.pattern.numeric.join();
  return afterBlank && unlike && isFragment(above) && below.rows.length > 3 * above.rows.length;
}

/** Whether a word of the header is a value of the same column elsewhere, or stands in several columns, as "absent" may. */
function hasValuesForNames({ header, above, below }: HeadedPair): boolean {
  const words = above.pattern.words(header);
  const rows = [...above.rows, ...below.rows];
  const recurs = header.cells.some((cell, field) => cell !== '' && rows.some(({ cells }) => cells[field] === cell));
  return recurs || (words.length > 1 && new Set(words).size === 1);
}

const ROWS_COMPARED = 10;

function hasLikeRows({ above: { pattern, header }, below }: Pair): boolean {
  const rows = below.rows.slice(0, ROWS_COMPARED);
  const alike = rows.filter((row) => pattern.nearAndFar(row)[1] === 0 && pattern.isRow(row));
  return header !== undefined && 2 * alike.length >= rows.length;
}

const WITHOUT_HEADER: Rules<Pair, TableBoundary> = [
  ['more rows of that width', isAsWide, 'joined'],
  ['totals', ({ below }) => below.rows.some((row) => summaryLabel(row)), 'joined'],
  ['numbers under words', ({ above }) => !hasNumbers(above), 'joined'],
  ['a block of another width', ({ below, afterBlank }) => afterBlank && below.rows.length > 2, 'parted'],
  [
    'a few narrower lines',
    ({ above, below, afterBlank }) => afterBlank && below.pattern.used < above.format.used,
    'parted',
  ],
  [
    'titled blocks without names',
    ({ above, below }) => !above.header && below.above.length > 0 && below.rows.length > 2,
    'parted',
  ],
];

const WITH_HEADER: Rules<HeadedPair, TableBoundary> = [
  ['the same header again', ({ header, above }) => header.cells.join() === above.header?.cells.join(), 'joined'],
  ['another width', (pair) => !isAsWide(pair), 'parted'],
  [
    'numbers set apart from words',
    ({ above, below, apart }) => !hasNumbers(above) && hasNumbers(below) && apart,
    'parted',
  ],
  ['more words', ({ above }) => !hasNumbers(above), 'joined'],
  ['a row of values such as "absent"', hasValuesForNames, 'joined'],
  ['years set apart', ({ header, above, apart }) => apart && isLikeYears(header, above), 'parted'],
  ['a row with some numbers', ({ header, above }) => above.pattern.numbers(header).length > 0, 'joined'],
  ['names set apart', ({ apart }) => apart, 'parted'],
  [
    'units, or one word',
    ({ header, above: { pattern } }) => namesUnits(header, pattern) || pattern.words(header).length < 2,
    'joined',
  ],
  ['words between like rows', hasLikeRows, 'unsure'],
  ['names above unlike rows', () => true, 'parted'],
];

export function tableBoundary(above: TextStructure, below: TextStructure, afterBlank: boolean): TableBoundary {
  const pair = { above, below, afterBlank };
  const { header } = below;
  if (followsFragment(pair)) return 'parted';
  const verdict =
    header && !header.remark
      ? verdictOf(WITH_HEADER, { ...pair, header, apart: afterBlank || below.above.length > 0 })
      : verdictOf(WITHOUT_HEADER, pair);
  return verdict ?? 'joined';
}
