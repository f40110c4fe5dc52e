import { padded, scratch } from '../kernels/workspace';
import type { Matrix } from './matrix';
import { dot, type Vector } from './vectors';

/**
 * A symmetric d×d×d array. Entry (i, j, k) is at (i·d + j)·d + k, so `entries` is also the d²×d matrix of
 * Franceschini and Loperfido's equation 3, row by row.
 */
export interface Tensor {
  readonly dimension: number;
  readonly entries: Float64Array;
}

/** How many distinct entries a tensor has. Packed, they are in the order i ≥ j ≥ k, with k moving fastest. */
export function packedLength(dimension: number): number {
  return (dimension * (dimension + 1) * (dimension + 2)) / 6;
}

/** The place of (i, j) among the pairs i ≥ j, with j moving fastest. There are `pairIndex(d, 0)` pairs in all. */
export function pairIndex(i: number, j: number): number {
  return i >= j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i;
}

/** The symmetric tensor with these entries. `entry` is called for i ≥ j ≥ k, in packed order. */
export function tensorOf(d: number, entry: (i: number, j: number, k: number, packed: number) => number): Tensor {
  const entries = new Float64Array(d * d * d);
  for (let i = 0, packed = 0; i < d; i++) {
    for (let j = 0; j <= i; j++) {
      for (let k = 0; k <= j; k++) {
        const value = entry(i, j, k, packed++);
        entries[(i * d + j) * d + k] = entries[(i * d + k) * d + j] = entries[(j * d + i) * d + k] = value;
        entries[(j * d + k) * d + i] = entries[(k * d + i) * d + j] = entries[(k * d + j) * d + i] = value;
      }
    }
  }
  return { dimension: d, entries };
}

export function entryOf({ dimension, entries }: Tensor, i: number, j: number, k: number): number {
  return entries[(i * dimension + j) * dimension + k];
}

export function diagonalOf(tensor: Tensor): number[] {
  return Array.from({ length: tensor.dimension }, (_, i) => entryOf(tensor, i, i, i));
}

/** K(c, ·, ·), a symmetric matrix. */
function contractOnce({ dimension: d, entries }: Tensor, c: Vector): number[][] {
  return c.map((_, i) =>
    c.map((_, j) => {
      let sum = 0;
      for (let k = 0, at = (i * d + j) * d; k < d; k++) sum += entries[at + k] * c[k];
      return sum;
    }),
  );
}

/** K(c, c, c): for standardised moments and a unit direction, the skewness of the scores along it. */
export function cubicForm(tensor: Tensor, c: Vector): number {
  return contractOnce(tensor, c).reduce((sum, row, i) => sum + c[i] * dot(row, c), 0);
}

/** Below this, copying to the kernel and back costs more than it saves. */
const LEAST_KERNEL_DIMENSION = 16;

/** Entry f of the a-th part of `to` becomes the product of the matrix's row a with the f-th run of d entries of `from`. */
function mapFibres(from: Float64Array, d: number, matrix: Matrix, to: Float64Array): void {
  const fibres = from.length / d;
  for (let a = 0; a < matrix.length; a++) {
    const row = matrix[a];
    for (let fibre = 0; fibre < fibres; fibre++) {
      let sum = 0;
      for (let k = 0, at = fibre * d; k < d; k++) sum += from[at + k] * row[k];
      to[a * fibres + fibre] = sum;
    }
  }
}

function mapFibresInKernel(from: Float64Array, d: number, matrix: Matrix, to: Float64Array): void {
  const fibres = from.length / d;
  const stride = padded(fibres);
  const [weights, tile, mapped] = scratch.reserve(matrix.length * d, d * stride, matrix.length * stride);
  const { heap, kernels } = scratch;
  matrix.forEach((row, a) => heap.set(row, weights + a * d));
  for (let fibre = 0; fibre < fibres; fibre++) {
    for (let k = 0; k < d; k++) heap[tile + k * stride + fibre] = from[fibre * d + k];
  }
  kernels.multiply(weights, matrix.length, d, tile, stride, mapped);
  matrix.forEach((_, a) => to.set(heap.subarray(mapped + a * stride, mapped + a * stride + fibres), a * fibres));
}

/** K(A, A, A), the third moments of A·x for a k×d matrix A (equation 8): a rotation, reflection or projection. */
export function transformTensor({ dimension: d, entries }: Tensor, matrix: Matrix): Tensor {
  let from = entries;
  // Each round maps the last index and moves it to the front.
  for (let round = 0; round < 3; round++) {
    const to = new Float64Array((from.length / d) * matrix.length);
    (d < LEAST_KERNEL_DIMENSION ? mapFibres : mapFibresInKernel)(from, d, matrix, to);
    from = to;
  }
  return { dimension: matrix.length, entries: from };
}

/** The sum of the squared entries. Of the standardised moments, this is Mardia's skewness (equation 12). */
export function squaredNorm({ entries }: Tensor): number {
  return dot(entries, entries);
}
