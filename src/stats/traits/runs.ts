/** How many rows are worth one independent row, where rows come in runs. */
import { lowerBound } from '../column/frequencies';

/** Each lag that is measured is about this many times the one before. */
const LAG_GROWTH = 1.3;
/** Ranks are read off so many evenly spread values. */
const RANK_STEPS = 1000;

export function roughRanks(values: Float64Array): Float64Array {
  const steps = Math.min(RANK_STEPS, values.length);
  const scale = Float64Array.from({ length: steps }, (_, i) => values[Math.floor((i * values.length) / steps)]).sort();
  const ranks = new Float64Array(values.length);
  for (let i = 0; i < ranks.length; i++) ranks[i] = lowerBound(scale, values[i]);
  return ranks;
}

/** Each value less the mean of its part. Parts are numbered from 0. */
export function lessMeans(values: ArrayLike<number>, parts: ArrayLike<number>, partCount: number): Float64Array {
  const [sums, sizes] = [new Float64Array(partCount), new Float64Array(partCount)];
  for (let i = 0; i < values.length; i++) {
    sums[parts[i]] += values[i];
    sizes[parts[i]]++;
  }
  const rest = new Float64Array(values.length);
  for (let i = 0; i < rest.length; i++) rest[i] = values[i] - sums[parts[i]] / sizes[parts[i]];
  return rest;
}

function laggedProduct(values: Float64Array, lag: number): number {
  let sum = 0;
  for (let i = lag; i < values.length; i++) sum += values[i] * values[i - lag];
  return sum;
}

/**
 * By how much runs raise the variance of the sum of a centred series, or of the product of two unrelated ones:
 * 1 + 2 Σ ρ₁(k) ρ₂(k), after Bartlett. The sum ends at the first lag where a series is no longer alike. Far lags are
 * measured at growing steps, and those between them interpolated.
 */
export function runInflation(...series: readonly Float64Array[]): number {
  const squares = series.map((values) => laggedProduct(values, 0));
  if (squares.includes(0)) return 1;
  let [sum, lastLag, last] = [0, 0, 1];
  while (last > 0) {
    const lag = Math.max(lastLag + 1, Math.floor(LAG_GROWTH * lastLag));
    const term = series.reduce((all, each, i) => all && all * Math.max(0, laggedProduct(each, lag) / squares[i]), 1);
    sum += term + ((lag - lastLag - 1) * (last + term)) / 2;
    [lastLag, last] = [lag, term];
  }
  return 1 + 2 * sum;
}

/** A series of rows, with a label. */
export interface Labelled {
  readonly values: Float64Array;
  /** 1 where a row is marked, and where it has the trait. */
  readonly marked: Uint8Array;
  readonly having: Uint8Array;
  /** The levels, numbered from 0, whose differences may be taken as the label's own effect. */
  readonly levelIds: ArrayLike<number>;
  readonly levels: number;
}

/**
 * The same for the overlap of marked rows with a trait: the greater of two measures. The marks show bursts among far
 * values alone, and the ranks slow waves, of which the marks are too few to tell. Both are measured from what the label
 * predicts, or a true trait whose rows stand together would pass for a run, and hide itself.
 */
export function overlapInflation({ values, marked, having, levelIds, levels }: Labelled): number {
  const ofMarks = runInflation(lessMeans(having, marked, 2), lessMeans(marked, levelIds, levels));
  const centred = lessMeans(having, new Uint8Array(having.length), 1);
  return Math.max(ofMarks, runInflation(centred, lessMeans(roughRanks(values), levelIds, levels)));
}
