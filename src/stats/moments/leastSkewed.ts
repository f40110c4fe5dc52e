import { EigenvalueDecomposition } from 'ml-matrix';
import { range } from '../../shared/arrays';
import { dot } from './matrix';
import type { Tensor } from './tensor';

/**
 * Orthonormal sphered directions that span the least skewed subspace, least skewed first: the eigenvectors of KᵀK with
 * the smallest eigenvalues (Loperfido's method; Franceschini and Loperfido, sections 2 and 4.1).
 */
export function leastSkewedDirections({ dimension, entries }: Tensor, count: number): number[][] {
  const slices = range(dimension).map((i) => entries.subarray(i * dimension ** 2, (i + 1) * dimension ** 2));
  const gram = slices.map((a) => slices.map((b) => dot(a, b)));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(gram, { assumeSymmetric: true });
  return range(dimension)
    .sort((a, b) => realEigenvalues[a] - realEigenvalues[b])
    .slice(0, count)
    .map((i) => eigenvectorMatrix.getColumn(i));
}
