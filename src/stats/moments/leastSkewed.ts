import { EigenvalueDecomposition } from 'ml-matrix';
import { range } from '../../shared/arrays';
import type { Matrix } from '../linear/matrix';
import { dot } from '../linear/vectors';
import type { Tensor } from '../linear/tensor';

/** KᵀK, whose quadratic form says how much a direction takes part in any third moment. */
export function skewnessGram({ dimension, entries }: Tensor): Matrix {
  const slices = range(dimension).map((i) => entries.subarray(i * dimension ** 2, (i + 1) * dimension ** 2));
  return slices.map((a) => slices.map((b) => dot(a, b)));
}

/** The eigenvectors of a symmetric matrix with the smallest eigenvalues, smallest first. */
export function smallestEigenvectors(matrix: Matrix, count: number): number[][] {
  const rows = matrix.map((row) => [...row]);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(rows, { assumeSymmetric: true });
  return range(matrix.length)
    .sort((a, b) => realEigenvalues[a] - realEigenvalues[b])
    .slice(0, count)
    .map((i) => eigenvectorMatrix.getColumn(i));
}

/**
 * Orthonormal sphered directions that span the least skewed subspace, least skewed first: the eigenvectors of KᵀK with
 * the smallest eigenvalues (Loperfido's method; Franceschini and Loperfido, sections 2 and 4.1).
 */
export function leastSkewedDirections(moments: Tensor, count: number): number[][] {
  return smallestEigenvectors(skewnessGram(moments), count);
}
