/** What stands between the top of a table and its first row. */
import { isNumberText, isDateOrTime } from '../cells/written';
import type { ReadOptions } from '../readOptions';
import { isRuledLine, namesUnits } from './header';
import { continuesNames, namesYears } from './numericNames';
import { filledCount, type TextRecord } from './records';
import type { RowPattern } from './rowPattern';

export interface Opening {
  readonly header?: TextRecord;
  /** The lines above the header or the first row. */
  readonly above: readonly TextRecord[];
  /** Rows of units or types under the header. */
  readonly units: readonly TextRecord[];
  /** Lines under the header that describe each series. */
  readonly description: readonly TextRecord[];
  /** A label alone under a header of years, which opens the first section of rows. */
  readonly heading?: TextRecord;
  /** A line of numbers, such as years, that completes the names. */
  readonly secondHeader?: TextRecord;
  /** The line on which pandas names the first columns, under a header of several lines. */
  readonly indexNames?: TextRecord;
  readonly rows: readonly TextRecord[];
}

function isUnitsRow(record: TextRecord, pattern: RowPattern): boolean {
  // A dash stands for "no unit".
  if (pattern.width > 1 && record.cells.every((cell) => cell === '' || cell === '-')) return true;
  const words = pattern.words(record).length;
  const numbers = pattern.numbers(record);
  if (words === 0 || numbers.some((number) => number !== '1') || record.remark) return false;
  return namesUnits(record, pattern) || (numbers.length === 0 && words > 1);
}

/**
 * Whether a record is the line on which pandas names its index: words in the first fields and nothing after them. The
 * header must leave those fields empty, or use them to label its own lines.
 */
function namesIndex(record: TextRecord, header: TextRecord, second: TextRecord, pattern: RowPattern): boolean {
  const filled = filledCount(record);
  if (filled >= pattern.used || record.cells.length !== pattern.width) return false;
  const leading = record.cells.slice(0, filled).every((cell) => cell !== '' && !isNumberText(cell));
  const recurs = pattern.rows.some((row) => row.line > record.line && row.cells[0] === record.cells[0]);
  return (
    leading &&
    !recurs &&
    !isRuledLine(second) &&
    (header.cells[0] === '' || (second.cells[0] !== '' && !namesUnits(second, pattern)))
  );
}

function isHeading(record: TextRecord, header: TextRecord, pattern: RowPattern): boolean {
  const alone = filledCount(record) === 1 && pattern.numeric.every((field) => !record.cells[field]);
  return alone && header.cells[0] === '' && pattern.numeric.length > 1 && namesYears(header, pattern);
}

/**
 * The most lines in a description: the block that statistics offices put between the names and the dated rows, with
 * each series' unit, length and identifier.
 */
const MOST_DESCRIPTION_LINES = 25;
const FEWEST_WORDED_LINES = 2;
const FEWEST_DATED_ROWS = 3;

/** 2010, 2010 Q1, 2010M03, Mar-2010 or Q1 2010. */
const PERIOD = /^(?:[a-z]{1,9}\d?[ .-]{1,2})?(?:1[6-9]|20)\d\d(?:[ ./–-]?[a-z]{0,9}\d{0,4})$/i;

function isDated({ cells: [key] }: TextRecord): boolean {
  return isDateOrTime(key) || PERIOD.test(key);
}

/**
 * The records under a header that form a description: labelled lines, at least half of them with words in place of
 * numbers.
 */
function descriptionIn(below: readonly TextRecord[], pattern: RowPattern): readonly TextRecord[] {
  const first = below.slice(0, MOST_DESCRIPTION_LINES).findIndex(isDated);
  if (first < 0 || pattern.numeric.length === 0) return [];
  const [block, rows] = [below.slice(0, first), below.slice(first).filter((record) => pattern.isRow(record))];
  const labelled = block.every(({ cells }) => /\p{L}/u.test(cells[0]));
  const worded = block.filter((record) => pattern.words(record).some((word) => word !== record.cells[0])).length;
  const numbered = block.filter((record) => pattern.isRow(record)).length;
  const dated = rows.filter(isDated).length >= Math.max(FEWEST_DATED_ROWS, 0.9 * rows.length);
  return labelled && dated && worded >= Math.max(FEWEST_WORDED_LINES, numbered) ? block : [];
}

const MOST_UNITS_ROWS = 3;

export function openingOf(
  records: readonly TextRecord[],
  body: readonly TextRecord[],
  header: TextRecord | undefined,
  pattern: RowPattern,
  { headerRow, totals }: Pick<ReadOptions, 'headerRow' | 'totals'>,
): Opening {
  const isTitle = (record: TextRecord): boolean =>
    !pattern.isRow(record) &&
    (filledCount(record) === 1 || record.cells.length < pattern.used) &&
    !record.cells.slice(0, 1).some(isNumberText);
  const top = header?.line ?? body.find((record) => !isTitle(record))?.line ?? 0;
  const above = records.filter((record) => record.line < top);
  if (!header) return { above, units: [], description: [], rows: body.filter((record) => record.line >= top) };
  const below = body.filter((record) => record.line > top);
  const pandas = below
    .slice(0, MOST_UNITS_ROWS + 1)
    .findIndex((record, i) => i > 0 && namesIndex(record, header, below[0], pattern));
  const second =
    below.length > 1 &&
    (pandas > 0 || headerRow === undefined) &&
    continuesNames(below[0], header, pattern, pandas > 0);
  let start = Number(second);
  while (
    start < Math.min(MOST_UNITS_ROWS, below.length - 1) &&
    (isRuledLine(below[start]) || isUnitsRow(below[start], pattern) || (start < pandas && below[start].cells[0] === ''))
  )
    start++;
  const description = totals === 'keep' ? [] : descriptionIn(below, pattern);
  if (description.length > start)
    return { header, above, units: [], description, rows: below.slice(description.length) };
  const indexed = start === pandas && start + 1 < below.length;
  const headed = !indexed && start + 1 < below.length && isHeading(below[start], header, pattern);
  return {
    header,
    above,
    units: below.slice(Number(second), start).filter((record) => !isRuledLine(record)),
    description: [],
    heading: headed ? below[start] : undefined,
    secondHeader: second ? below[0] : undefined,
    indexNames: indexed ? below[start] : undefined,
    rows: below.slice(start + Number(indexed || headed)),
  };
}
