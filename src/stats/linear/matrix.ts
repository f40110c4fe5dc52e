/** Matrices with a row or a column for each column of the data, small enough to be plain arrays. */
import { dot, type Vector } from './vectors';

/** A list of rows. */
export type Matrix = readonly Vector[];

export function identity(dimension: number): number[][] {
  return Array.from({ length: dimension }, (_, i) => Array.from({ length: dimension }, (_, j) => (i === j ? 1 : 0)));
}

export function transpose(matrix: Matrix): number[][] {
  return matrix[0].map((_, j) => matrix.map((row) => row[j]));
}

/** Σ weights[i] · rows[i]. */
export function combine(weights: Vector, rows: Matrix): number[] {
  const sum = rows[0].map(() => 0);
  rows.forEach((row, i) => {
    for (let j = 0; j < sum.length; j++) sum[j] += weights[i] * row[j];
  });
  return sum;
}

export function matrixProduct(left: Matrix, right: Matrix): number[][] {
  return left.map((row) => combine(row, right));
}

/**
 * The lower triangular L with L·Lᵀ = matrix, or undefined where a pivot falls to `tolerance` times its diagonal
 * entry. Simulations factor a tiny matrix in each replicate, where a library's checks would cost more than this does.
 */
export function cholesky(matrix: Matrix, tolerance: number): number[][] | undefined {
  const lower = matrix.map((row) => row.map(() => 0));
  for (let i = 0; i < matrix.length; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i][j];
      for (let k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k];
      if (i === j && !(rest > tolerance * matrix[i][i])) return undefined;
      lower[i][j] = i === j ? Math.sqrt(rest) : rest / lower[j][j];
    }
  }
  return lower;
}

export function invertLower(lower: Matrix): number[][] {
  const inverse = lower.map((row) => row.map(() => 0));
  for (let i = 0; i < lower.length; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = i === j ? 1 : 0;
      for (let k = j; k < i; k++) rest -= lower[i][k] * inverse[k][j];
      inverse[i][j] = rest / lower[i][i];
    }
  }
  return inverse;
}

/** Orthonormal rows that span what is perpendicular to a unit vector: the other rows of its Householder reflection. */
export function complementOf(direction: Vector): number[][] {
  const normal = direction.map((value, i) => (i === 0 ? value + (value < 0 ? -1 : 1) : value));
  const factor = 2 / dot(normal, normal);
  return normal.slice(1).map((a, i) => normal.map((b, j) => (j === i + 1 ? 1 : 0) - factor * a * b));
}
