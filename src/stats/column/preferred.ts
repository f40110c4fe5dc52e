/**
 * Values that sit on preferred points: doses, shelf prices, bands of income, round answers. The rows on such a point
 * and the empty stretches beside it come from how the values were set, and are no pile, gap or valley of the distribution.
 */
import { type Frequencies, massOf } from './frequencies';

/** A point holds at least this share of the rows, and so many. */
const POINT = { share: 0.03, rows: 3 };
/** It is preferred if it holds so many rows, and so many times those of each value next to it. */
const PREFERRED = { rows: 5, times: 3 };
/** Fewer such points may be a floor and a ceiling, or two kinds of row. */
const LEAST_PREFERRED = 3;
/** The next rung of a ladder is at most this many times as far off as the wider of the two steps before it. */
const RUNG = 2;

function rowsAt(frequencies: Frequencies, index: number): number {
  return index >= 0 && index < frequencies.values.length ? massOf(frequencies, index, index + 1) : 0;
}

/** The indices of the values that many rows share. */
export function pointsOf(frequencies: Frequencies): number[] {
  const { values, cumulative } = frequencies;
  const least = Math.max(POINT.rows, POINT.share * massOf(frequencies));
  const points: number[] = [];
  for (let i = 0; i < values.length; i++) if (cumulative[i + 1] - cumulative[i] >= least) points.push(i);
  return points;
}

/** Whether several points tower over the values next to them, as the bars of a smooth histogram do not. */
export function hasPreferredPoints(frequencies: Frequencies): boolean {
  const towers = (i: number): boolean =>
    rowsAt(frequencies, i) >=
    Math.max(PREFERRED.rows, ...[i - 1, i + 1].map((next) => PREFERRED.times * rowsAt(frequencies, next)));
  return pointsOf(frequencies).filter(towers).length >= LEAST_PREFERRED;
}

/** Whether the value on one `side` of a repeated one is only a further step of the size that the values take anyway. */
export function isNextRung(frequencies: Frequencies, index: number, side: number): boolean {
  const { values } = frequencies;
  const step = (from: number): number => Math.abs(values[from + side] - values[from]) || 0;
  return (
    rowsAt(frequencies, index) >= POINT.rows &&
    step(index) <= RUNG * Math.max(step(index - side), step(index - 2 * side))
  );
}
