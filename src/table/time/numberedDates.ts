/** Dates that are stored as numbers: Unix times, a spreadsheet's days, and digits such as 202401 or 20240131. */
import { sharedFloat64 } from '../../shared/arrays';
import type { NumberColumn } from '../table';
import { isNamed } from '../vocabulary';
import { fromSerialDay, fullYear, HOUR, lastYearOf, MINUTE, SECOND, startOfDay, startOfWeek } from './calendar';

/** Gives NaN for a number that is not of this form. */
type Decoding = (value: number) => number;

const YEARS = [1800, 2100];
/** Seconds since 1970, for 1979 to 2096. */
const UNIX_SECONDS = [0.3e9, 4e9];
/** A spreadsheet's days, for 1954 to 2064. */
const SERIAL_DAYS = [20_000, 60_000];

const within = (value: number, [least, most]: readonly number[]): number =>
  value >= least && value < most ? value : NaN;

/** A year, and after it digits that count up to `size`. */
function afterYear(size: number, start: (year: number, rest: number) => number): Decoding {
  return (value) => (Number.isInteger(value) ? start(within(Math.floor(value / size), YEARS), value % size) : NaN);
}

const compactDay = afterYear(10_000, (year, rest) => startOfDay(year, Math.floor(rest / 100), rest % 100));

/** Two more digits after those of `before`. */
function thenDigits(before: Decoding, unit: number, most: number): Decoding {
  return (value) => before(Math.floor(value / 100)) + unit * within(value % 100, [0, most]);
}

const compactHour = thenDigits(compactDay, HOUR, 25);
const compactMinute = thenDigits(compactHour, MINUTE, 60);

/** The digits after the point as a whole number below `size`; NaN where there are more. */
function decimalsOf(value: number, size: number): number {
  const whole = Math.round(value * size);
  return whole / size === value ? whole % size : NaN;
}

const DECODINGS: readonly Decoding[] = [
  compactDay,
  compactHour,
  compactMinute,
  thenDigits(compactMinute, SECOND, 60),
  afterYear(100, (year, month) => startOfDay(year, month, 1)),
  afterYear(100, startOfWeek),
  afterYear(10, (year, quarter) => startOfDay(year, 3 * quarter - 2, 1)),
  // 2024.03 and 03.2024.
  (value) => startOfDay(within(Math.floor(value), YEARS), decimalsOf(value, 100), 1),
  (value) => startOfDay(within(decimalsOf(value, 10_000), YEARS), Math.floor(value), 1),
  // Seconds, milliseconds, microseconds and nanoseconds.
  ...[1, 1e3, 1e6, 1e9].map((perSecond): Decoding => (value) => {
    return within(value / perSecond, UNIX_SECONDS) > 0 ? (value * SECOND) / perSecond : NaN;
  }),
];

/** Forms that so many other numbers have that the column's name must speak of dates. */
function namedDecodings({ name, values }: NumberColumn): Decoding[] {
  if (!isNamed(name, 'date', 'moment')) return [];
  const serial: Decoding = (value) => fromSerialDay(within(value, SERIAL_DAYS));
  if (!isNamed(name, 'date')) return [serial];
  const years = new Set<number>();
  for (const value of values) if (value < 1e6 && value >= 101) years.add(Math.floor(value / 10_000));
  const lastYear = lastYearOf(years);
  const shortDay: Decoding = (value) =>
    value < 1e6 ? compactDay(10_000 * fullYear(Math.floor(value / 10_000), lastYear) + (value % 10_000)) : NaN;
  return values.some((value) => value >= 100_000) ? [shortDay] : [serial];
}

function decoded(values: Float64Array, decode: Decoding): Float64Array | undefined {
  const first = values.find((value) => !Number.isNaN(value)) ?? NaN;
  if (Number.isNaN(decode(first))) return undefined;
  const instants = sharedFloat64(values.length);
  for (let i = 0; i < values.length; i++) {
    instants[i] = decode(values[i]);
    if (Number.isNaN(instants[i]) && !Number.isNaN(values[i])) return undefined;
  }
  return instants;
}

/** The instants of the first rows of a column of times, if one form fits all its numbers. */
export function numberedDates(column: NumberColumn, rows = column.values.length): Float64Array | undefined {
  const values = column.values.subarray(0, rows);
  for (const decode of [...DECODINGS, ...namedDecodings({ ...column, values })]) {
    const instants = decoded(values, decode);
    if (instants) return instants;
  }
  return undefined;
}

const LEAST_PERIODS = 12;

/** Whether numbers are dates beyond chance: named so, or many such as 202403, whose last digits never pass 12 or 53. */
export function plainlyDates(column: NumberColumn, rows: number): boolean {
  const [first] = column.values;
  const periods = rows >= LEAST_PERIODS && Number.isInteger(first) && within(first / 100, YEARS) > 0;
  const named = within(first, SERIAL_DAYS) > 0 && isNamed(column.name, 'moment');
  return (periods || named) && numberedDates(column, rows) !== undefined;
}
