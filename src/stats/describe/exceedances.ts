/**
 * How many independent rows some weighted or dependent ones are worth to a percentile. Its error is that of the share
 * of rows that exceed it, so that share's variance is measured between blocks of rows and set against a binomial's.
 */
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import studentQuantile from '@stdlib/stats-base-dists-t-quantile';

/** A series is cut into batches of about so many rows, but no fewer or more batches than these. */
const BATCHES = { rows: 25, least: 8, most: 40 };
/** Where neighbouring batches are correlated this much, the series wanders, and has no steady percentiles. */
const WANDERING = 0.6;

/** Rows in blocks, such as the units of a panel. Rows of one block may be alike, and those of different ones not. */
export interface Blocked {
  /** With NaN for gaps. */
  readonly values: Float64Array;
  readonly weights?: Float64Array;
  /** Each row's block, numbered from 0. */
  readonly labels: Int32Array;
  readonly count: number;
  /** The blocks are the batches of a series, so each may be like the one before. */
  readonly serial?: boolean;
}

/** How many batches a series of so many rows is cut into. */
export function batchCount(rows: number): number {
  return Math.min(rows, Math.max(BATCHES.least, Math.min(BATCHES.most, Math.floor(rows / BATCHES.rows))));
}

/** Cuts a series without gaps into batches of equal length. */
export function batchesOf(values: Float64Array, weights?: Float64Array): Blocked {
  const count = batchCount(values.length);
  const labels = new Int32Array(values.length);
  for (let i = 0; i < labels.length; i++) labels[i] = Math.floor((i * count) / labels.length);
  return { values, weights, labels, count, serial: true };
}

/** The share of the weight that lies beyond a value, and each block's part in that share's error. */
function exceedancesOf({ values, weights, labels, count }: Blocked, border: number): [number, Float64Array] {
  const [all, above, tied] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    const weight = weights ? weights[i] : 1;
    all[labels[i]] += weight;
    if (values[i] > border) above[labels[i]] += weight;
    else if (values[i] === border) tied[labels[i]] += weight;
  }
  const sum = (some: Float64Array): number => some.reduce((total, each) => total + each, 0);
  const beyond = sum(above) > 0 ? above : tied;
  const [total, share] = [sum(all), sum(beyond) / sum(all)];
  return [share, beyond.map((each, block) => (each - share * all[block]) / total)];
}

/** Of each error with the one before. The errors add up to 0. */
export function lagCorrelation(errors: Float64Array): number {
  const squares = errors.reduce((sum, each) => sum + each * each, 0);
  return errors.reduce((sum, each, i) => sum + each * (i > 0 ? errors[i - 1] : 0), 0) / squares || 0;
}

/** Whether even long batches of a series are like their neighbours, in how often they exceed its median. */
export function wanders(batches: Blocked, median: number): boolean {
  return lagCorrelation(exceedancesOf(batches, median)[1]) >= WANDERING;
}

/**
 * The effective size for the percentile at `border`. It is reduced for the few degrees of freedom of few blocks, as Korn
 * and Graubard do for a survey's proportions. Infinite where the blocks do not differ.
 */
export function effectiveSize(blocked: Blocked, border: number, alpha: number): number {
  const { count, serial } = blocked;
  const [share, errors] = exceedancesOf(blocked, border);
  const squares = errors.reduce((sum, each) => sum + each * each, 0);
  if (count < 2 || share >= 1 || squares === 0) return Infinity;
  const likeness = serial ? Math.max(0, lagCorrelation(errors)) : 0;
  const variance = ((squares * count) / (count - 1)) * ((1 + likeness) / (1 - likeness));
  const fewness = (normalQuantile(1 - alpha / 2, 0, 1) / studentQuantile(1 - alpha / 2, count - 1)) ** 2;
  return (fewness * share * (1 - share)) / variance;
}
