/** Which of a file's first lines names the columns, and where the rows begin. */
import { SPACE } from '../bytes/ascii';
import { isNumberText } from '../cells/written';
import type { RowPattern } from './rowPattern';
import { filledCount, type TextRecord } from './records';

export interface Opening {
  readonly header?: TextRecord;
  /** The lines above the header or the first row. */
  readonly above: readonly TextRecord[];
  /** Rows of units or types under the header. */
  readonly units: readonly TextRecord[];
  readonly rows: readonly TextRecord[];
}

const UNIT =
  /^(?:[([].*[)\]]|[%°$€£].{0,3}|[kcmµμnp]?(?:m|g|s|l|v|a|w|j|pa|hz|mol|bar)[²³23]?|h|hpa|k|deg ?[cf]?|secs?|mins?|seconds|minutes|hours|days|years|in|ft|lbs?|oz|mph|pp[mb]|units?|\w{1,4}\/\w{1,4}[²³]?|usd|eur|num(?:ber|eric)?|float\d*|double|int(?:eger|\d*)|real|continuous)$/i;
const RULE = /^[-=:+_|]{3,}$/;

function namesUnits(record: TextRecord, pattern: RowPattern): boolean {
  const words = pattern.words(record);
  return 2 * words.filter((word) => UNIT.test(word)).length > words.length;
}

function isRule({ cells }: TextRecord): boolean {
  return cells.every((cell) => cell === '' || RULE.test(cell));
}

function isYear(cell: string): boolean {
  return /^(?:1[89]|20)\d\d$/.test(cell);
}

function isEvenRun(cells: readonly string[]): boolean {
  const [first, second, ...rest] = cells.map(Number);
  const step = second - first;
  return (
    Math.abs(step) > 0 && rest.every((value, i) => Math.abs(value - first - (i + 2) * step) < 1e-6 * Math.abs(step))
  );
}

/** Years, pandas' 0, 1, 2 or evenly spaced wavelengths, above rows that are nothing of the kind. */
function hasNumbersForNames(record: TextRecord, pattern: RowPattern): boolean {
  const cells = pattern.numbers(record);
  const below = pattern.rows.filter((row) => row.line > record.line).map((row) => pattern.numbers(row));
  if (cells.length === 0 || below.length === 0) return false;
  if (cells.every(isYear)) return !below.some((row) => row.some(isYear));
  if (!isEvenRun(cells) || below.some((row) => row.length > 2 && isEvenRun(row))) return false;
  if (cells.length >= 6 || pattern.words(record).length > 0) return true;
  const whole = (row: readonly string[]): boolean => row.every((cell) => /^\d+$/.test(cell));
  const counts = cells[0] === '0' && cells[1] === '1';
  return counts && (cells.length > 3 || record.cells[0] === '' || !below.some(whole));
}

/** How many columns a record would name. A header that is one field short yields to one that is not. */
function coverage(record: TextRecord, pattern: RowPattern): number {
  const oneShort = record.cells.length === pattern.width - 1 && pattern.rowNames;
  return Math.min(pattern.used, filledCount(record) + (record.cells[0] === '' ? 1 : oneShort ? 0.5 : 0));
}

function mayBeHeader(record: TextRecord, pattern: RowPattern): boolean {
  if (2 * coverage(record, pattern) <= Math.min(pattern.used, 2 * pattern.numeric.length + 2) || isRule(record))
    return false;
  if (pattern.numeric.length === 0 || hasNumbersForNames(record, pattern)) return true;
  if (record.cells.length < pattern.width && !record.cells.some(isNumberText)) return true;
  return !pattern.isRow(record) && pattern.words(record).length > 0;
}

function wordiness({ cells }: TextRecord): number {
  return cells.join('').split(/[ :]/).length - 1;
}

/** A title may be as wide as the header, but is wordier. So may a row of units, but that comes after it. */
function isBetterHeader(later: TextRecord, earlier: TextRecord, pattern: RowPattern): boolean {
  const gain = coverage(later, pattern) - coverage(earlier, pattern);
  if (gain < 0 || (gain < 1 && pattern.numbers(later).length > 0 && !hasNumbersForNames(later, pattern))) return false;
  if (gain > 0 && earlier.cells.length < pattern.used && later.cells.every((cell) => cell !== '')) return true;
  if (namesUnits(later, pattern)) return false;
  if (gain > 0 || later.afterBlank) return true;
  const keyAndValue = pattern.numbers(earlier).length > 0 && !hasNumbersForNames(earlier, pattern);
  if (keyAndValue && pattern.numbers(later).length === 0) return true;
  return (pattern.numeric.length > 1 || pattern.width === 1) && wordiness(later) < wordiness(earlier);
}

const LONGEST_PREAMBLE = 40;

/** The records before the first row. A block of "key, value" lines and a blank line may precede the header. */
function leadOf(body: readonly TextRecord[], pattern: RowPattern): readonly TextRecord[] {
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
  const name = first.replace(/^(?:#+|\/\/)\s*/, '');
  const cells = name === '' && delimiter === SPACE && rest.length === pattern.width ? rest : [name || first, ...rest];
  const header = { ...record, cells };
  return cells.length === pattern.width &&
    (pattern.width > 1 || wordiness(header) === 0) &&
    mayBeHeader(header, pattern)
    ? header
    : undefined;
}

export function findHeader(
  records: readonly TextRecord[],
  body: readonly TextRecord[],
  pattern: RowPattern,
  delimiter: number,
): TextRecord | undefined {
  const lead = leadOf(body, pattern);
  const candidates = lead.slice(0, 150).filter((record) => mayBeHeader(record, pattern));
  const before = (record: TextRecord | undefined): TextRecord | undefined =>
    records[records.indexOf(record as TextRecord) - 1];
  const commented = commentedHeader(before(body[0]), pattern, delimiter);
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
  return commentedHeader(before(body[lead.length]), pattern, delimiter) ?? commented;
}

function isUnitsRow(record: TextRecord, pattern: RowPattern): boolean {
  // A dash stands for "no unit".
  if (pattern.width > 1 && record.cells.every((cell) => cell === '' || cell === '-')) return true;
  const words = pattern.words(record).length;
  const numbers = pattern.numbers(record);
  if (words === 0 || numbers.some((number) => number !== '1') || record.remark) return false;
  return namesUnits(record, pattern) || (numbers.length === 0 && words > 1);
}

const MOST_UNITS_ROWS = 3;

export function openingOf(
  records: readonly TextRecord[],
  body: readonly TextRecord[],
  header: TextRecord | undefined,
  pattern: RowPattern,
): Opening {
  const isTitle = (record: TextRecord): boolean =>
    !pattern.isRow(record) &&
    (filledCount(record) === 1 || record.cells.length < pattern.used) &&
    !record.cells.slice(0, 1).some(isNumberText);
  const top = header?.line ?? body.find((record) => !isTitle(record))?.line ?? 0;
  const above = records.filter((record) => record.line < top);
  if (!header) return { above, units: [], rows: body.filter((record) => record.line >= top) };
  const below = body.filter((record) => record.line > top);
  let start = 0;
  while (
    start < Math.min(MOST_UNITS_ROWS, below.length - 1) &&
    (isRule(below[start]) || isUnitsRow(below[start], pattern))
  )
    start++;
  return { header, above, units: below.slice(0, start).filter((record) => !isRule(record)), rows: below.slice(start) };
}
