/** Whether one column holds another by its definition, so that it explains nothing about it. */
import { median } from '../stats/order/order';
import { areCopies } from './copies';

/** Near-copies differ, on average, by at most this share of their spread. */
const MOST_DIFFERENCE = 0.25;
/** A part is all of its total in at least this share of the rows, unless its fellow parts are known. */
const LEAST_WHOLE = 0.05;
/** It may fall short by this share of the total's spread, within the tolerance of a sum. */
const NEARLY_ALL = 0.05;
/** The share of the rows in which the parts must add up, and to within what share of the total. */
const ADDS_UP = { rows: 0.9, tolerance: 0.005 };
const MOST_OTHERS = 50;

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + (value || 0), 0);

/** The sum of the distances from the median. */
function spreadOf(values: Float64Array): number {
  const middle = median(values);
  return sumOf(values.map((value) => Math.abs(value - middle)));
}

function areClose(a: Float64Array, b: Float64Array): boolean {
  return sumOf(a.map((value, i) => Math.abs(value - b[i]))) <= MOST_DIFFERENCE * spreadOf(a);
}

function isPart(part: Float64Array, total: Float64Array, others: readonly Float64Array[]): boolean {
  const mostly = (holds: (row: number) => boolean): boolean =>
    total.filter((_, row) => holds(row)).length >= ADDS_UP.rows * total.length;
  const slack = total.map((value) => ADDS_UP.tolerance * Math.abs(value));
  if (part.some((value, row) => Math.abs(value) > Math.abs(total[row]) + slack[row])) return false;
  const near = (NEARLY_ALL * spreadOf(total)) / total.length;
  const whole = part.filter((value, row) => value !== 0 && Math.abs(total[row] - value) <= Math.min(near, slack[row]));
  if (whole.length >= LEAST_WHOLE * total.length) return true;
  let rest: Float64Array = total.map((value, row) => value - part[row]);
  const addsUp = (left: Float64Array): boolean => mostly((row) => Math.abs(left[row]) <= slack[row]);
  const less = (other: Float64Array): Float64Array => rest.map((value, row) => value - (other[row] || 0));
  if (others.some((other) => addsUp(less(other)))) return true;
  // With several more parts, the largest that still fits is taken away each time.
  const largestFirst = others.map((other) => ({ other, size: sumOf(other) })).sort((a, b) => b.size - a.size);
  for (const { other } of largestFirst) {
    const left = less(other);
    if (left.every((value, row) => value >= -slack[row] || total[row] < 0)) rest = left;
  }
  return addsUp(rest);
}

/**
 * Whether either is a copy or a near-copy of the other, such as a reading and the mean of its replicates, or a part of
 * it. A part never exceeds its total, and either is often all of it or adds up to it with some of the `others`.
 * All have one value for each row of a sample, with NaN for gaps.
 */
export function isCopyOrPart(a: Float64Array, b: Float64Array, others: readonly Float64Array[] = []): boolean {
  const complete = (values: Float64Array): Float64Array => values.filter((_, row) => !Number.isNaN(a[row] + b[row]));
  const [x, y] = [complete(a), complete(b)];
  if (x.length === 0) return false;
  if (areClose(x, y) || areCopies(x, y)) return true;
  const rest = others
    .filter((other) => other !== a && other !== b)
    .slice(0, MOST_OTHERS)
    .map(complete);
  return isPart(x, y, rest) || isPart(y, x, rest);
}
