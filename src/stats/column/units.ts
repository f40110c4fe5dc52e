/** Rows that come in units, such as repeated measurements of one animal, and what that does to the triples test. */
import type { Interval } from '../../shared/figures';
import { chiSquaredTail } from '../inference/tails';
import { type Frequencies, lowerBound, massOf, type Weighting } from './frequencies';
import { mostExactValues } from './triples';
import { tripleSumsOf } from './tripleSums';

/** Each value's unit, counted from 0. */
export interface Units {
  readonly labels: Int32Array;
  readonly count: number;
}

export interface UnitLikeness {
  /** How many units have a value. */
  readonly count: number;
  /** Of two values of one unit: the intraclass correlation, or 0 if that is negative. */
  readonly correlation: number;
  /** How many values the average value's unit has. */
  readonly size: number;
  /** How often independent values give units whose means differ so much. */
  readonly p: number;
}

/** A one-way analysis of variance of the values, clipped so that no wild one rules it. NaN is ignored. */
export function unitLikeness(values: Float64Array, { labels, count }: Units, [low, high]: Interval): UnitLikeness {
  const [sizes, sums] = [new Float64Array(count), new Float64Array(count)];
  const scale = 1 / (high - low || 1);
  let squares = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) continue;
    const x = ((value < low ? low : value > high ? high : value) - low) * scale;
    sizes[labels[i]]++;
    sums[labels[i]] += x;
    squares += x * x;
  }
  let [units, n, sum, sizeSquares, explained] = [0, 0, 0, 0, 0];
  for (let unit = 0; unit < count; unit++) {
    if (sizes[unit] === 0) continue;
    units++;
    n += sizes[unit];
    sum += sums[unit];
    sizeSquares += sizes[unit] ** 2;
    explained += sums[unit] ** 2 / sizes[unit];
  }
  const [size, between, total] = [sizeSquares / n, explained - sum ** 2 / n, squares - sum ** 2 / n];
  if (units < 2 || units === n || !(total > 1e-9 * n)) return { count: units, correlation: 0, size, p: 1 };
  const [across, within] = [between / (units - 1), (total - between) / (n - units)];
  const correlation = (across - within) / (across + ((n - size) / (units - 1) - 1) * within);
  const p = chiSquaredTail(Math.max(0, ((n - 1) * between) / total), units - 1);
  return { count: units, correlation: Math.min(1, Math.max(0, correlation)), size, p };
}

/** What the units do to the triples test. */
export interface UnitEffect {
  /** How many rows are worth one independent row. It is 1, and the freedom endless, where the units do not matter. */
  readonly inflation: number;
  /** The degrees of freedom of that estimate. */
  readonly freedom: number;
  /** What each unit adds to the statistic, scaled so that the squares add up to 1. */
  readonly pulls: Float64Array;
}

/** Units are ignored where their likeness would raise the variance by less than this, and their pulls differ only by chance. */
const NEGLIGIBLE = { inflation: 1.05, level: 0.1 };

const CELLS_A_BIN = 8;

/** Gives the function that finds a value's bin. A grid over the middle bins spares most values the search. */
export function binFinder(highest: readonly number[], values: number): (value: number) => number {
  const outer = Math.floor(highest.length / 20);
  const [from, to] = [highest[outer], highest[highest.length - 1 - outer]];
  const cells = CELLS_A_BIN * highest.length;
  const scale = cells / (to - from);
  if (values < 4 * cells || !(scale > 0 && scale < Infinity)) return (value) => lowerBound(highest, value);
  // A cell starts one bin early, in case a rounding error puts a value into the next cell.
  const firstBins = new Int32Array(cells + 1).map((_, cell) =>
    Math.max(0, lowerBound(highest, from + cell / scale) - 1),
  );
  return (value) => {
    if (value < from || value > to) return lowerBound(highest, value);
    let bin = firstBins[((value - from) * scale) | 0];
    while (highest[bin] < value) bin++;
    return bin;
  };
}

/** For each unit, its mass and what its rows add to the sum of the triples; and the variance that independent rows would give. */
function unitSums(
  part: Frequencies,
  values: Float64Array,
  { labels, count }: Units,
  weighting?: Weighting,
): { masses: Float64Array; sums: Float64Array; independent: number } {
  const { byRow, mass, highest } = tripleSumsOf(part, mostExactValues(massOf(part)));
  const average = byRow.reduce((sum, each, bin) => sum + each * mass[bin], 0) / massOf(part);
  const [low, high] = [part.values[0], part.values[part.values.length - 1]];
  const [masses, sums] = [new Float64Array(count), new Float64Array(count)];
  const binOf = binFinder(highest, values.length);
  let independent = 0;
  for (let i = 0; i < values.length; i++) {
    if (!(values[i] >= low && values[i] <= high)) continue;
    const weight = weighting ? weighting.values[i] : 1;
    const pull = byRow[binOf(values[i])] - average;
    masses[labels[i]] += weight;
    sums[labels[i]] += weight * pull;
    independent += (weighting?.kind === 'weights' ? weight * weight : weight) * pull * pull;
  }
  return { masses, sums, independent };
}

/**
 * The variance of the triples test of a `part` of the values, from the units' totals, over that from single rows. Few
 * units give a poor estimate, so it is at least what the `likeness` implies for normal data, whose cubes are correlated
 * as the cube of the values' correlation. The degrees of freedom are Satterthwaite's.
 */
export function unitEffect(
  part: Frequencies,
  values: Float64Array,
  units: Units,
  likeness: UnitLikeness,
  weighting?: Weighting,
): UnitEffect {
  const { masses, sums, independent } = unitSums(part, values, units, weighting);
  const total = masses.reduce((sum, mass) => sum + mass, 0);
  const cube = likeness.correlation ** 3;
  let [squares, corrected, expected, expectedSquares] = [0, 0, 0, 0];
  for (let unit = 0; unit < units.count; unit++) {
    const share = masses[unit] / total;
    squares += sums[unit] ** 2;
    // The pulls are measured from their mean, which a large unit draws towards itself.
    if (share < 1) corrected += sums[unit] ** 2 / (1 - share);
    const variance = share * (1 + Math.max(0, share * massOf(part) - 1) * cube);
    expected += variance;
    expectedSquares += variance ** 2;
  }
  const pulls = sums.map((sum) => sum / Math.sqrt(squares) || 0);
  const measured = corrected / independent || 0;
  const freedom = Math.max(1, expected ** 2 / expectedSquares - 1);
  const byChance = measured <= NEGLIGIBLE.inflation || chiSquaredTail(measured * freedom, freedom) > NEGLIGIBLE.level;
  if (expected <= NEGLIGIBLE.inflation && byChance) return { inflation: 1, freedom: Infinity, pulls };
  return { inflation: Math.max(measured, expected), freedom, pulls };
}
