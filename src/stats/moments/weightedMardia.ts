/** Mardia's skewness, its test and his kurtosis, where a row stands for several or has a survey weight. */
import { gather, sharedFloat64 } from '../../shared/arrays';
import type { Work } from '../../shared/work';
import type { Weighting } from '../column/frequencies';
import { simulatedP } from '../inference/simulation';
import type { TestResult } from '../inference/test';
import { covarianceOf } from '../linear/covariance';
import type { Columns } from '../linear/linearMap';
import { redundantColumns } from '../linear/rank';
import { squaredNorm } from '../linear/tensor';
import { dealFlips, flipCoordinates, type FlipPlan, MOST_STUDENTISED_ROWS, standardiseWithFlips } from './flips';
import { mahalanobis } from './rowInfluence';
import { mardiaFlipTest, mardiaReplicates } from './signFlips';
import { standardise, type Standardised } from './thirdMoments';

export interface WeightedMardia extends TestResult {
  readonly kurtosis: number;
}

/** Counted rows are split into at most twice this many parts, beyond one each. */
const PARTS = 10_000;

/** Each row `copies[row]` times. */
function repeated(columns: Columns, copies: Float64Array): Float64Array[] {
  const rows = new Int32Array(copies.reduce((sum, count) => sum + count));
  for (let row = 0, at = 0; row < copies.length; at += copies[row++]) rows.fill(row, at, at + copies[row]);
  return columns.map((column) => gather(column, rows));
}

/**
 * Were the file expanded, the c copies of a row would flip one by one, and their signs add up to a sum of variance c.
 * Here the row is split into k parts that flip with the weight √(c/k) each, which gives a sum of the same variance and,
 * since every row that carries weight gets many parts, of nearly the same distribution.
 */
async function pValueWithCounts(
  data: Standardised,
  counts: Float64Array,
  total: number,
  plan: FlipPlan,
  work: Work,
): Promise<number | null> {
  if (plan.replicates === 0) return null;
  const parts = counts.map((count) =>
    Math.min(count, Math.ceil((PARTS * count) / total) + Math.floor(PARTS / counts.length)),
  );
  const [shares, ...columns] = repeated([counts.map((count, row) => count / parts[row]), ...data.columns], parts);
  const coordinates = flipCoordinates(columns, data.covariance, data.sphering, plan.seed, shares);
  const roots = sharedFloat64(shares.length);
  for (let part = 0; part < roots.length; part++) roots[part] = Math.sqrt(shares[part]);
  const flips = await dealFlips(columns, coordinates, plan, work, roots);
  return simulatedP(squaredNorm(data.third), await mardiaReplicates(flips, plan, work));
}

async function resultOf(
  data: Standardised,
  p: number | null,
  work: Work,
  weights?: Float64Array,
): Promise<WeightedMardia> {
  const { squaredDistances, kurtosis } = await mahalanobis(data.columns, data.sphering, work);
  let [fourth, total] = [0, 0];
  weights?.forEach((weight, row) => {
    fourth += weight * squaredDistances[row] ** 2;
    total += weight;
  });
  return { statistic: squaredNorm(data.third), p, kurtosis: weights ? fourth / total : kurtosis };
}

/**
 * Counts give the statistics of the expanded file, and its p up to simulation noise. A row with a survey weight flips
 * whole, so the p does not depend on the scale of the weights. Null where the rows that have weight are singular.
 */
export async function weightedMardiaTest(
  columns: Columns,
  { kind, values }: Weighting,
  plan: FlipPlan,
  work: Work,
): Promise<WeightedMardia | null> {
  const total = values.reduce((sum, value) => sum + value, 0);
  if (total === 0) return null;
  // With few rows in all, expand the counts, so that each copy is studentised as a row of its own.
  const copied = kind === 'counts' && total <= MOST_STUDENTISED_ROWS;
  const [rows, weights] = copied ? [repeated(columns, values)] : [columns, values];
  const covariance = await covarianceOf(rows, work, weights);
  if (redundantColumns(covariance).length > 0) return null;
  if (kind === 'counts' && !copied) {
    const data = await standardise(columns, covariance, work, values);
    return resultOf(data, await pValueWithCounts(data, values, total, plan, work), work, values);
  }
  const { data, flips } = await standardiseWithFlips(rows, covariance, plan, work, weights);
  return resultOf(data, flips ? (await mardiaFlipTest(flips, plan, work)).p : null, work, weights);
}
