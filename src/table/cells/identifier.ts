/** Numbers that name, count or date rows, rather than measure anything. */
import { isNamed } from '../vocabulary';

/** A column 1, 2, 3, … with fewer rows than this may hold doses or scores, so it is not taken for a row counter. */
const SHORTEST_COUNTER = 10;

function isCounter(values: Float64Array): boolean {
  const first = values[0];
  return (
    values.length >= SHORTEST_COUNTER &&
    (first === 0 || first === 1) &&
    values.every((value, row) => value === first + row)
  );
}

/** 20240131 and the like. */
function isCompactDate(value: number): boolean {
  const month = Math.floor(value / 100) % 100;
  const day = value % 100;
  return (
    Number.isInteger(value) &&
    value > 1900_00_00 &&
    value < 2100_00_00 &&
    month >= 1 &&
    month <= 12 &&
    day >= 1 &&
    day <= 31
  );
}

/** A spreadsheet's count of days, for 1954 to 2064. */
function isSerialDate(value: number): boolean {
  return value >= 20_000 && value <= 60_000;
}

/**
 * Whether a column holds dates written as numbers. Only one in 27 numbers of the right size looks like a date such as
 * 20240131, so five of them are enough. Fewer, and a spreadsheet's day counts, also need a name such as "date".
 */
export function holdsDates(name: string, values: Float64Array): boolean {
  const all = (test: (value: number) => boolean): boolean =>
    values.every((value) => test(value) || Number.isNaN(value));
  // The values come first, since they settle most columns faster than a name can be matched.
  if (all(isCompactDate)) return values.filter(isCompactDate).length >= 5 || isNamed(name, 'date');
  return all(isSerialDate) && isNamed(name, 'date');
}

export function isIdentifier(name: string, values: Float64Array): boolean {
  if (isCounter(values)) return true;
  if (values[0] % 1) return false;
  if (isNamed(name, 'id')) {
    return values.every((value) => Number.isInteger(value) || Number.isNaN(value));
  }
  const rises = (value: number, row: number): boolean =>
    Number.isInteger(value) && (row === 0 || value > values[row - 1]);
  // A word such as "index" may as well name a measurement, so the numbers must also rise from row to row.
  return isNamed(name, 'counter') && values.every(rises);
}
