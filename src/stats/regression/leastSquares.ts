/**
 * Weighted least squares with an intercept. The rows are read a few times and no design matrix is built, so a factor
 * costs no more than a number. The terms' correlations are inverted by singular value decomposition, and fitting the
 * residuals again wins back the digits that forming them loses.
 */
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { range } from '../../shared/arrays';
import type { Covariance } from '../linear/covariance';
import { type Redundancy, redundantColumns } from '../linear/rank';
import { addMultiple } from '../linear/vectors';

/** A numeric predictor is one term. A factor, with levels numbered from 0, has a term for each level but the first. */
export type Predictor = { readonly values: Float64Array } | { readonly levelIds: Int32Array; readonly levels: number };

export interface Fit {
  readonly intercept: number;
  /** One for each term, in the predictors' order; 0 for a redundant one. */
  readonly coefficients: readonly number[];
  /** The terms that add nothing to those before them. */
  readonly redundant: readonly Redundancy[];
  readonly residuals: Float64Array;
}

const PASSES = 3;

export function termCount(predictor: Predictor): number {
  return 'values' in predictor ? 1 : predictor.levels - 1;
}

/** A predictor's part of the design: row i has `entries[i]` in the term `terms[i]`, and 0 in its other terms. */
interface Block {
  readonly terms: Int32Array;
  readonly entries: Float64Array;
}

function weightedMean(values: Float64Array, shares: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += shares[i] * (values[i] - values[0]);
  return values[0] + sum;
}

/** Numbers are centred and brought within ±1, as `(value − origin) / unit`. */
function blockOf(predictor: Predictor, first: number, shares: Float64Array): Block & { origin: number; unit: number } {
  const terms = new Int32Array(shares.length).fill(first);
  const entries = new Float64Array(shares.length);
  if ('levelIds' in predictor) {
    for (let i = 0; i < terms.length; i++) {
      if (predictor.levelIds[i] === 0) continue;
      terms[i] += predictor.levelIds[i] - 1;
      entries[i] = 1;
    }
    return { terms, entries, origin: 0, unit: 1 };
  }
  const { values } = predictor;
  const origin = weightedMean(values, shares);
  let unit = 0;
  for (let i = 0; i < values.length; i++) unit = Math.max(unit, Math.abs(values[i] - origin));
  unit ||= 1;
  for (let i = 0; i < values.length; i++) entries[i] = (values[i] - origin) / unit;
  return { terms, entries, origin, unit };
}

/** The weighted mean of each term times the values. */
function products(blocks: readonly Block[], count: number, shares: Float64Array, values?: Float64Array): Float64Array {
  const sums = new Float64Array(count);
  for (const { terms, entries } of blocks)
    for (let i = 0; i < terms.length; i++) sums[terms[i]] += shares[i] * entries[i] * (values ? values[i] : 1);
  return sums;
}

function termCovariance(blocks: readonly Block[], count: number, shares: Float64Array): Covariance {
  const sums = new Float64Array(count * count);
  blocks.forEach((a, index) => {
    for (const b of blocks.slice(0, index + 1))
      for (let i = 0; i < shares.length; i++)
        sums[a.terms[i] * count + b.terms[i]] += shares[i] * a.entries[i] * b.entries[i];
  });
  const means = [...products(blocks, count, shares)];
  const covariance = (j: number, k: number): number =>
    sums[Math.max(j, k) * count + Math.min(j, k)] - means[j] * means[k];
  const deviations = means.map((_, j) => Math.sqrt(Math.max(0, covariance(j, j))));
  const correlations = deviations.map((a, j) => deviations.map((b, k) => covariance(j, k) / (a * b || 1)));
  return { size: shares.length, means, deviations, correlations };
}

/** Fits the response on the predictors. No row may have a gap, and a factor needs at least two levels. */
export function leastSquares(response: Float64Array, predictors: readonly Predictor[], weights?: Float64Array): Fit {
  const shares = new Float64Array(response.length);
  if (weights) addMultiple(shares, 1 / weights.reduce((sum, weight) => sum + weight, 0), weights);
  else shares.fill(1 / response.length);
  const owners = predictors.flatMap((predictor, index) => range(termCount(predictor)).map(() => index));
  const blocks = predictors.map((predictor, index) => blockOf(predictor, owners.indexOf(index), shares));
  const covariance = termCovariance(blocks, owners.length, shares);
  const { means, deviations, correlations } = covariance;
  const redundant = redundantColumns(covariance);
  const kept = range(owners.length).filter((term) => !redundant.some(({ column }) => column === term));
  const decomposition =
    kept.length > 0 && new SingularValueDecomposition(kept.map((j) => kept.map((k) => correlations[j][k])));

  const residuals = response.slice();
  const slopes = new Float64Array(owners.length);
  let constant = 0;
  const centre = (): void => {
    const mean = weightedMean(residuals, shares);
    for (let i = 0; i < residuals.length; i++) residuals[i] -= mean;
    constant += mean;
  };
  centre();
  for (let pass = 0; decomposition && pass < PASSES; pass++) {
    const sums = products(blocks, owners.length, shares, residuals);
    const solved = decomposition.solve(Matrix.columnVector(kept.map((term) => sums[term] / deviations[term])));
    const step = new Float64Array(means.length);
    kept.forEach((term, j) => (step[term] = solved.get(j, 0) / deviations[term]));
    for (const { terms, entries } of blocks)
      for (let i = 0; i < residuals.length; i++) residuals[i] -= step[terms[i]] * entries[i];
    addMultiple(slopes, 1, step);
    centre();
  }
  const coefficients = owners.map((owner, term) => slopes[term] / blocks[owner].unit);
  const intercept = coefficients.reduce((sum, slope, term) => sum - slope * blocks[owners[term]].origin, constant);
  return { intercept, coefficients, redundant, residuals };
}
