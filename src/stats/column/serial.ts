/** Whether each value follows the one before. */
import { range } from '../../shared/arrays';
import type { Interval } from '../../shared/figures';
import { normalTail } from '../inference/tails';

export interface Autocorrelation {
  /** Of each value with the one before. */
  readonly correlation: number;
  /** How often independent values give one as high. */
  readonly p: number;
}

/** The share of the values to clip at each end. */
export const CLIPPED = 0.05;

/**
 * The lag-one autocorrelation of values clipped to an interval, so that no wild one rules it. With `runs`, a label for
 * each value, neighbours with the same label form a run, and values are measured from their run's mean.
 */
export function autocorrelation(
  values: Float64Array,
  [low, high]: Interval,
  runs?: ArrayLike<number>,
): Autocorrelation {
  const scale = 1 / (high - low || 1);
  let [products, squares, pairs, bias] = [0, 0, 0, 0];
  for (let i = 0; i < values.length;) {
    const label = runs?.[i];
    let count = 0;
    let sum = 0;
    let square = 0;
    let product = 0;
    let first = 0;
    let last = 0;
    for (; i < values.length && (runs === undefined || Object.is(runs[i], label)); i++) {
      const value = values[i];
      if (Number.isNaN(value)) continue;
      const x = ((value < low ? low : value > high ? high : value) - low) * scale;
      if (count++ === 0) first = x;
      product += x * last;
      sum += last = x;
      square += x * x;
    }
    if (count < 2) continue;
    const mean = sum / count;
    const spread = square - sum * mean;
    products += product - mean * (2 * sum - first - last) + (count - 1) * mean * mean;
    squares += spread;
    // Measuring from the mean takes this much off the products of independent values.
    bias += spread / count;
    pairs += count - 1;
  }
  if (!(squares > 1e-9 * pairs)) return { correlation: 0, p: 1 };
  const correlation = Math.min(1, (products + bias) / squares);
  return { correlation, p: normalTail(correlation * Math.sqrt(pairs)) };
}

const SCREENED_PAIRS = 2500;

/**
 * Whether evenly spread pairs of neighbours in a long column are correlated by under 0.1. Their standard error is
 * 0.02, so no correlation that matters is then left to find.
 */
export function plainlyUncorrelated(values: Float64Array, [low, high]: Interval): boolean {
  const stride = Math.floor(values.length / SCREENED_PAIRS);
  if (stride < 20) return false;
  const clipped = (value: number): number => (Math.min(high, Math.max(low, value)) - low) / (high - low);
  const pairs = range(SCREENED_PAIRS).map((pair) => [0, 1].map((next) => clipped(values[pair * stride + next])));
  const mean = (term: (pair: number[]) => number): number =>
    pairs.reduce((sum, pair) => sum + term(pair), 0) / pairs.length;
  const centre = mean(([a, b]) => (a + b) / 2);
  // A gap makes this NaN, and leaves the column to the full test.
  return mean(([a, b]) => (a - centre) * (b - centre)) < 0.1 * mean(([a]) => (a - centre) ** 2);
}

/** How many steps from one value to the next go up and down, and how far they go in all. */
export interface Moves {
  readonly up: number;
  readonly down: number;
  readonly rise: number;
  readonly fall: number;
}

export function movesOf(values: ArrayLike<number>): Moves {
  let up = 0;
  let down = 0;
  let rise = 0;
  let fall = 0;
  let last = NaN;
  for (let i = 0; i < values.length; i++) {
    const step = values[i] - last;
    if (!Number.isNaN(step)) {
      // Without a branch on the direction, which in shuffled values cannot be foreseen.
      const rises = +(step > 0);
      const falls = +(step < 0);
      up += rises;
      down += falls;
      rise += rises * step;
      fall -= falls * step;
    }
    if (!Number.isNaN(values[i])) last = values[i];
  }
  return { up, down, rise, fall };
}

/**
 * How many serial rows are worth one independent row to a test of shape. In a first-order autoregression the cubes of
 * neighbours are correlated as the cube of the values' correlation.
 */
export function varianceInflation(correlation: number): number {
  const cube = Math.min(0.99, correlation) ** 3;
  return (1 + cube) / (1 - cube);
}
