import type { Covariance } from './covariance';

/** A column that adds nothing to the ones before it. */
export interface Redundancy {
  readonly column: number;
  /** The earlier columns that it is a linear combination of; none for a constant. */
  readonly of: readonly number[];
}

/** With less of its variance unexplained than this, sphering a column would magnify rounding error alone. */
const LEAST_RESIDUAL = 1e-11;

/** Whether a column varies by no more than the last bits of its values. */
export function isConstant({ means, deviations }: Covariance, column: number): boolean {
  return deviations[column] <= 2 * Number.EPSILON * Math.abs(means[column]);
}

/**
 * The constant and collinear columns, by a Cholesky factorisation of the correlations that passes over them.
 * It keeps the user's order, so of two copies the later goes, and units and offsets play no part.
 */
export function redundantColumns(covariance: Covariance): Redundancy[] {
  const { means, deviations, correlations } = covariance;
  const kept: number[] = [];
  const factor: number[][] = [];
  const redundant: Redundancy[] = [];
  // The share of a column's variance that the spacing of doubles accounts for, which a huge offset makes large.
  const noise = (column: number): number => ((Number.EPSILON * means[column]) / deviations[column]) ** 2;
  for (let column = 0; column < means.length; column++) {
    if (isConstant(covariance, column)) {
      redundant.push({ column, of: [] });
      continue;
    }
    const row: number[] = [];
    kept.forEach((earlier, i) => {
      const known = row.reduce((sum, value, j) => sum + value * factor[i][j], 0);
      row.push((correlations[column][earlier] - known) / factor[i][i]);
    });
    const residual = 1 - row.reduce((sum, value) => sum + value * value, 0);
    const weights = regressionWeights(factor, row);
    const inherited = kept.reduce((sum, earlier, i) => sum + weights[i] ** 2 * noise(earlier), noise(column));
    if (residual > LEAST_RESIDUAL + inherited) {
      kept.push(column);
      factor.push([...row, Math.sqrt(residual)]);
    } else {
      redundant.push({ column, of: kept.filter((_, i) => Math.abs(weights[i]) > 1e-6) });
    }
  }
  return redundant;
}

/** Solves Lᵀw = row by back substitution. */
function regressionWeights(factor: readonly (readonly number[])[], row: readonly number[]): number[] {
  const weights = [...row];
  for (let i = row.length - 1; i >= 0; i--) {
    for (let j = i + 1; j < row.length; j++) weights[i] -= factor[j][i] * weights[j];
    weights[i] /= factor[i][i];
  }
  return weights;
}
