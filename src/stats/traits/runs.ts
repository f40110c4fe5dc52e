/** How many rows are worth one independent row, where rows come in runs. */

/** Each lag that is measured is about this many times the one before. */
const LAG_GROWTH = 1.3;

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

/**
 * The same for the overlap of two series of 0 and 1. Each is first measured from what the other predicts, or a true
 * trait whose rows stand together would pass for a run of marks, and hide itself.
 */
export function overlapInflation(marked: Uint8Array, having: Uint8Array): number {
  return runInflation(lessMeans(having, marked, 2), lessMeans(marked, having, 2));
}
