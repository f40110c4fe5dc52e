/** Lines of numbers that name the columns: years, wavelengths, doses. */
import { isNumberText, roughValue } from '../cells/written';
import type { TextRecord } from './records';
import type { RowPattern } from './rowPattern';

export function isYear(cell: string): boolean {
  return /^(?:1[89]|20)\d\d$/.test(cell);
}

/** 2011–12, 2011/2012 or FY2012. */
const FISCAL_YEAR = /^(?:(?:FY ?)?(?:1[89]|20)\d\d ?[-–—/] ?(?:\d\d){1,2}|FY ?(?:\d\d){1,2})$/i;

/** Whether a line has years or fiscal years over all its numeric columns. */
export function namesYears({ cells }: TextRecord, { numeric }: RowPattern): boolean {
  return numeric.length > 0 && numeric.every((field) => isYear(cells[field]) || FISCAL_YEAR.test(cells[field]));
}

function isEvenRun(cells: readonly string[]): boolean {
  const [first, second, ...rest] = cells.map(Number);
  const step = second - first;
  return (
    Math.abs(step) > 0 && rest.every((value, i) => Math.abs(value - first - (i + 2) * step) < 1e-6 * Math.abs(step))
  );
}

function isMonotone(cells: readonly string[]): boolean {
  const signs = cells.slice(1).map((cell, i) => Math.sign(roughValue(cell) - roughValue(cells[i])));
  return signs.length > 0 && signs.every((sign) => sign !== 0 && sign === signs[0]);
}

function areWhole(cells: readonly string[]): boolean {
  return cells.every((cell) => /^\d+$/.test(cell));
}

function numbersBelow(record: TextRecord, pattern: RowPattern): string[][] {
  return pattern.rows.filter((row) => row.line > record.line).map((row) => pattern.numbers(row));
}

const YEAR_LABEL = /^(?:years?|jahr|année|año|anno)$/i;
/** Numbers that look like years but span more than this are more likely prices or weights. */
const WIDEST_YEARS = 60;

/** Whether the cells are several years close together, which is rare in a row of data. */
function areCloseYears(cells: readonly string[]): boolean {
  const years = cells.map(Number);
  return cells.length > 1 && cells.every(isYear) && Math.max(...years) - Math.min(...years) <= WIDEST_YEARS;
}

function areYearsAbove(record: TextRecord, pattern: RowPattern): boolean {
  const cells = pattern.numbers(record);
  const below = numbersBelow(record, pattern);
  if (!below.some((row) => row.some(isYear))) return cells.length > 0 && cells.every(isYear);
  const counted = cells.length > 2 && isEvenRun(cells) && areCloseYears(cells);
  return counted && !below.some(areCloseYears);
}

/** Whether a record's numbers rise or fall from column to column, while those of most rows below do not. */
export function standsOutInOrder(record: TextRecord, pattern: RowPattern): boolean {
  const cells = pattern.numbers(record);
  if (cells.length < 3 || !isMonotone(cells)) return false;
  const below = numbersBelow(record, pattern);
  return below.length > 2 && 5 * below.filter(isMonotone).length <= below.length;
}

/** Unevenly spaced wavelengths or doses: in order, and of another size or form than the numbers below. */
function areUnevenSteps(record: TextRecord, pattern: RowPattern): boolean {
  const cells = pattern.numbers(record);
  if (!isMonotone(cells) || cells.length < pattern.numeric.length - 1) return false;
  const labelled = !isNumberText(record.cells[0]);
  const inOrder = standsOutInOrder(record, pattern);
  const [near, far] = pattern.nearAndFar(record);
  if (!inOrder) return labelled && near === 0 && far > 1;
  if (cells.length >= 8 || far > near) return true;
  return labelled && areWhole(cells) && !numbersBelow(record, pattern).some(areWhole);
}

/**
 * Whether a line of numbers is a header: years, pandas' 0, 1, 2 or evenly spaced wavelengths, above rows that look
 * different.
 */
export function hasNumbersForNames(record: TextRecord, pattern: RowPattern): boolean {
  const cells = pattern.numbers(record);
  if (cells.length === 0 || !pattern.rows.some((row) => row.line > record.line)) return false;
  if (cells.every(isYear)) return areYearsAbove(record, pattern);
  if (!isEvenRun(cells)) return false;
  const below = numbersBelow(record, pattern);
  if (below.some((row) => row.length > 2 && isEvenRun(row))) return false;
  if (
    cells.length >= 6 ||
    (pattern.words(record).length > 0 &&
      (cells.length > 2 ||
        pattern.nearAndFar(record)[0] < 2 ||
        areWhole(cells) !== below.some(areWhole) ||
        Number(cells[1]) - Number(cells[0]) === 1))
  )
    return true;
  const counts = cells[0] === '0' && cells[1] === '1';
  return counts && (cells.length > 3 || record.cells[0] === '' || !below.some(areWhole));
}

/** As `hasNumbersForNames`, on less evidence, which is enough where no line of words could be the header. */
export function mayHaveNumbersForNames(record: TextRecord, pattern: RowPattern): boolean {
  return hasNumbersForNames(record, pattern) || areUnevenSteps(record, pattern);
}

/** Whether the line under a header of words holds the second half of each name. `indexed`: pandas' index names follow. */
export function continuesNames(record: TextRecord, header: TextRecord, pattern: RowPattern, indexed: boolean): boolean {
  const cells = pattern.numbers(record);
  if (cells.length === 0 || pattern.numbers(header).length > 0) return false;
  const below = pattern.rows.filter((row) => row.line > record.line);
  const unlabelled = record.cells[0] === '' && below.length > 0 && below.every((row) => row.cells[0] !== '');
  const names = pattern.numeric.map((column) => header.cells[column] ?? '');
  const spanning = new Set(names).size < names.length || names.slice(1).includes('');
  if (cells.every(isYear)) {
    if (below.some((row) => pattern.numbers(row).length > 0 && pattern.numbers(row).every(isYear))) return false;
    if (unlabelled || indexed || YEAR_LABEL.test(record.cells[0])) return true;
    return areCloseYears(cells) && (spanning || pattern.nearAndFar(record)[0] === 0);
  }
  const pairs = pattern.numeric.map((column, i) => `${names[i]}\n${record.cells[column]}`);
  if (!spanning || new Set(pairs).size < pairs.length) return indexed && mayHaveNumbersForNames(record, pattern);
  const repeats =
    areWhole(cells) && 2 * new Set(cells).size <= cells.length && !numbersBelow(record, pattern).some(areWhole);
  return unlabelled || indexed || repeats || mayHaveNumbersForNames(record, pattern);
}
