/** Which of a file's first lines names the columns. */
import { SPACE } from '../bytes/ascii';
import { durationSeconds } from '../cells/durationText';
import { isKnownUnit, isPlainUnit } from '../cells/units';
import { isNumberText } from '../cells/written';
import { hasNumbersForNames, mayHaveNumbersForNames } from './numericNames';
import type { RowPattern } from './rowPattern';
import { filledCount, type TextRecord } from './records';

const TYPE_NAME = /^(?:num(?:ber|eric)?|float\d*|double|int(?:eger|\d*)|real|continuous)$/i;
const RULED_LINE = /^[-=:+_|]{3,}$/;

export function namesUnits(record: TextRecord, pattern: RowPattern): boolean {
  const words = pattern.words(record);
  return 2 * words.filter((word) => isPlainUnit(word) || TYPE_NAME.test(word)).length > words.length;
}

export function isRuledLine({ cells }: TextRecord): boolean {
  return cells.every((cell) => cell === '' || RULED_LINE.test(cell));
}

/**
 * How many columns a record would name. One that lacks only the field over R's row names scores half a column less than
 * a full one.
 */
function namedColumnCount(record: TextRecord, pattern: RowPattern): number {
  const oneShort = record.cells.length === pattern.width - 1 && pattern.rowNames;
  return Math.min(pattern.used, filledCount(record) + (record.cells[0] === '' ? 1 : oneShort ? 0.5 : 0));
}

function mayBeHeader(record: TextRecord, pattern: RowPattern): boolean {
  if (
    2 * namedColumnCount(record, pattern) <= Math.min(pattern.used, 2 * pattern.numeric.length + 2) ||
    isRuledLine(record)
  )
    return false;
  if (pattern.numeric.length === 0) return !record.cells.some((cell) => durationSeconds(cell) !== undefined);
  if (hasNumbersForNames(record, pattern)) return true;
  if (record.cells.length < pattern.width && !record.cells.some(isNumberText)) return true;
  return !pattern.isRow(record) && pattern.words(record).length > 0 && !isOddRow(record, pattern);
}

/** Whether a record is a data row with one word in place of a number: its other numbers are like those below it. */
function isOddRow(record: TextRecord, pattern: RowPattern): boolean {
  if (record.cells.length !== pattern.width || pattern.words(record).length !== 1) return false;
  const [near, far] = pattern.nearAndFar(record);
  return near > 0 && far === 0;
}

function wordiness({ cells }: TextRecord): number {
  return cells.join('').split(/[ :]/).length - 1;
}

/** Whether a record repeats its words, as a line that says "Quarter" of every column does. Real names differ. */
function repeatsWords(record: TextRecord, pattern: RowPattern): boolean {
  const words = pattern.words(record);
  return words.length > 1 && 2 * new Set(words).size <= words.length + 1;
}

/**
 * Whether a later candidate is a better header than an earlier one. A title above the header and a row of units below
 * it can both be as wide as the header; the title has more words, and the units are recognised.
 */
function isBetterHeader(later: TextRecord, earlier: TextRecord, pattern: RowPattern): boolean {
  const gain = namedColumnCount(later, pattern) - namedColumnCount(earlier, pattern);
  if (gain < 0 || (gain < 1 && pattern.numbers(later).length > 0 && !hasNumbersForNames(later, pattern))) return false;
  if (gain > 0 && earlier.cells.length < pattern.used && later.cells.every((cell) => cell !== '')) return true;
  if (namesUnits(later, pattern) || (gain === 0 && repeatsWords(later, pattern) && !repeatsWords(earlier, pattern)))
    return false;
  if (gain > 0 || later.afterBlank) return true;
  const keyAndValue = pattern.numbers(earlier).length > 0 && !hasNumbersForNames(earlier, pattern);
  if (keyAndValue && pattern.numbers(later).length === 0) return true;
  return (pattern.numeric.length > 1 || pattern.width === 1) && wordiness(later) < wordiness(earlier);
}

const LONGEST_PREAMBLE = 40;

/** The records before the first row. A block of "key, value" lines and a blank line may precede the header. */
function recordsBeforeRows(body: readonly TextRecord[], pattern: RowPattern): readonly TextRecord[] {
  const rowFrom = (start: number): number => {
    const index = body.findIndex(
      (record, i) => i >= start && pattern.isRow(record) && !hasNumbersForNames(record, pattern),
    );
    return index < 0 ? body.length : index;
  };
  const first = rowFrom(0);
  const block = body.findIndex(
    (record, i) =>
      i > first &&
      record.afterBlank &&
      !body[i + 1]?.afterBlank &&
      pattern.numbers(record).length === 0 &&
      mayBeHeader(record, pattern),
  );
  if (block < 0 || block > LONGEST_PREAMBLE || 2 * block > body.length || pattern.width === 1)
    return body.slice(0, first);
  const earlier = body.slice(0, block);
  const repeats = earlier.some(({ cells }) => cells.join() === body[block].cells.join());
  const pairs = earlier.every(
    (record) =>
      !pattern.isRow(record) || (record.cells[0] !== '' && !isNumberText(record.cells[0]) && filledCount(record) <= 2),
  );
  return body.slice(0, pairs && !repeats ? rowFrom(block) : first);
}

/** The names that NumPy and gnuplot write as a comment. */
function commentedHeader(
  record: TextRecord | undefined,
  pattern: RowPattern,
  delimiter: number,
): TextRecord | undefined {
  if (!record?.remark) return undefined;
  const [first, ...rest] = record.cells;
  const name = first.replace(/^(?:#+|\/\/)\s*(?:(?:columns?|fields?|names?):\s*)?/i, '');
  const names = /^(?:columns?|fields?|names?):$/i.test(rest[0] ?? '') ? rest.slice(1) : rest;
  const cells = name === '' && delimiter === SPACE && names.length === pattern.width ? names : [name || first, ...rest];
  const header = { ...record, cells };
  return cells.length === pattern.width &&
    (pattern.width > 1 || wordiness(header) === 0) &&
    mayBeHeader(header, pattern)
    ? header
    : undefined;
}

const COMMENTS_SEARCHED = 4;

/**
 * The last comment above the data that names the columns. Comments with units or dashes may follow it, and so may prose
 * unless spaces delimit.
 */
function headerInComments(
  records: readonly TextRecord[],
  below: TextRecord | undefined,
  pattern: RowPattern,
  delimiter: number,
): TextRecord | undefined {
  let units: TextRecord | undefined;
  const end = below ? records.indexOf(below) : 0;
  for (let index = end - 1; index >= Math.max(0, end - COMMENTS_SEARCHED) && records[index].remark; index--) {
    const header = commentedHeader(records[index], pattern, delimiter);
    const words = header ? pattern.words(header) : [];
    const ofUnits = 2 * words.filter(isKnownUnit).length > words.length;
    if (header && (!ofUnits || units)) return header;
    units ??= header;
    const prose = !header && /\p{L}/u.test(records[index].cells.join());
    if (prose && (units || delimiter === SPACE || pattern.width === 1)) break;
  }
  return units;
}

export function findHeader(
  records: readonly TextRecord[],
  body: readonly TextRecord[],
  pattern: RowPattern,
  delimiter: number,
): TextRecord | undefined {
  const lead = recordsBeforeRows(body, pattern);
  const candidates = lead.slice(0, 150).filter((record) => mayBeHeader(record, pattern));
  const before = (record: TextRecord | undefined): TextRecord | undefined =>
    records[records.indexOf(record as TextRecord) - 1];
  const commented = headerInComments(records, body[0], pattern, delimiter);
  if (commented && /^#\S*$/.test(before(body[0])?.cells[0] ?? '') && pattern.numeric.length === 0) return commented;
  if (pattern.numeric.length === 0)
    return candidates.find((record) => record.cells.length >= pattern.used - 1) ?? candidates[0];
  if (candidates.length > 0) {
    return candidates.reduce((best, record) => (isBetterHeader(record, best, pattern) ? record : best));
  }
  // Names that do not fit the rows are still names: the rows are then reported as ragged.
  const last = lead.at(-1);
  const misfit =
    last && last.cells.length > 1 && last.cells.length !== pattern.width && filledCount(last) === last.cells.length;
  if (misfit && !last.cells.some(isNumberText) && !body[lead.length]?.afterBlank) return last;
  const first = body.at(lead.length);
  const inComments = headerInComments(records, first, pattern, delimiter) ?? commented;
  if (inComments || !first || lead.some((record) => isOddRow(record, pattern))) return inComments;
  return mayHaveNumbersForNames(first, pattern) ? first : undefined;
}
