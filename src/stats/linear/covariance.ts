import { defineTask, rowPieces, rowsOfPiece, type Work } from '../../shared/work';
import { extent, largestIndices, quickselect } from '../order/order';
import type { Columns } from './linearMap';
import type { Matrix } from './matrix';
import type { Vector } from './vectors';
import { pairIndex } from './tensor';
import { addUp, forEachTile, loadColumn, loadOnes, readSums, TILE_ROWS, weighRows } from './tiles';
import { scratch } from '../kernels/workspace';

/** First and second moments, with divisor n, split into scales and correlations so that units cost no accuracy. */
export interface Covariance {
  readonly size: number;
  readonly means: Vector;
  /** Exactly 0 for a constant column, whose correlations are 0. */
  readonly deviations: Vector;
  readonly correlations: Matrix;
}

/** Sums are taken of (x − origin) · scale. */
interface Shifted {
  readonly columns: Columns;
  readonly origins: Vector;
  readonly scales: Vector;
  readonly weights?: Float64Array;
}

const probe = new Float64Array(15);

/** One of the column's own values, near its middle: offsets from it are small, and exactly 0 for a constant. */
function middleValue(column: Float64Array): number {
  for (let i = 0; i < probe.length; i++) probe[i] = column[Math.floor(((i + 0.5) * column.length) / probe.length)];
  return quickselect(probe, probe.length >> 1);
}

/**
 * With weights, the origin is the heaviest row's value, so that a column that varies only in rows of weight 0 gets a
 * variance of exactly 0.
 */
function shifted(columns: Columns, weights?: Float64Array): Shifted {
  const heaviest = weights && largestIndices(weights, 1)[0];
  const origins = columns.map((column) => (heaviest === undefined ? middleValue(column) : column[heaviest]));
  return { columns, origins, scales: columns.map(() => 1), weights };
}

/** The sums of all products of two of (y₁, …, y_d, 1), by `pairIndex`. */
function crossProducts({ columns, origins, scales, weights }: Shifted, start: number, end: number): Float64Array {
  const d = columns.length;
  const length = pairIndex(d + 1, 0);
  const [tile, sums] = scratch.reserve((d + 1) * TILE_ROWS, 2 * length);
  scratch.heap.fill(0, sums, sums + 2 * length);
  forEachTile({ start, end }, (rows, stride) => {
    for (let i = 0; i < d; i++) loadColumn(columns[i], rows, origins[i], scales[i], tile + i * stride);
    loadOnes(rows, tile + d * stride);
    if (weights) weighRows(weights, rows, tile, d + 1);
    scratch.kernels.addProducts(tile, d, d + 1, stride, sums);
  });
  return readSums(sums, new Float64Array(length));
}

/** Where squares have overflowed or underflowed, the same columns with scales that prevent it. */
function rescaled(input: Shifted, sums: Float64Array): Shifted | undefined {
  const scales = input.columns.map((column, i) => {
    if (sums[pairIndex(i, i)] > 1e-200 && sums[pairIndex(i, i)] < 1e200) return 1;
    const [min, max] = extent(column);
    return max > min ? 2 ** Math.min(1000, -Math.ceil(Math.log2(max / 2 - min / 2))) : 1;
  });
  return scales.some((scale) => scale !== 1) ? { ...input, scales } : undefined;
}

/** A covariance from its matrix. */
export function covarianceFrom(size: number, means: Vector, matrix: Matrix): Covariance {
  const deviations = matrix.map((row, i) => Math.sqrt(Math.max(0, row[i])));
  const correlations = deviations.map((a, i) => deviations.map((b, j) => (a > 0 && b > 0 ? matrix[i][j] / a / b : 0)));
  return { size, means, deviations, correlations };
}

function fromSums({ columns, origins, scales }: Shifted, sums: Float64Array): Covariance {
  const size = columns[0].length;
  const total = sums[sums.length - 1];
  const offsets = columns.map((_, i) => sums[pairIndex(columns.length, i)] / total);
  const matrix = offsets.map((a, i) => offsets.map((b, j) => sums[pairIndex(i, j)] / total - a * b));
  const means = offsets.map((offset, i) => origins[i] + offset / scales[i]);
  const { deviations, correlations } = covarianceFrom(size, means, matrix);
  return { size, means, deviations: deviations.map((deviation, i) => deviation / scales[i]), correlations };
}

const crossProductsTask = defineTask(
  'cross products',
  (input: Shifted) => (piece) => crossProducts(input, ...rowsOfPiece(piece, input.columns[0].length)),
);

/** One pass over the rows, and a second for columns beyond about 1e±100. With weights, their sum is the divisor. */
export async function covarianceOf(columns: Columns, work: Work, weights?: Float64Array): Promise<Covariance> {
  const sumsOf = async (input: Shifted): Promise<Float64Array> =>
    addUp(await work.map(crossProductsTask, input, Math.max(1, rowPieces(columns[0].length))));
  const first = shifted(columns, weights);
  const sums = await sumsOf(first);
  const second = rescaled(first, sums);
  return second ? fromSums(second, await sumsOf(second)) : fromSums(first, sums);
}

/** `covarianceOf` on this thread. */
export function covarianceSync(columns: Columns): Covariance {
  const first = shifted(columns);
  const sums = crossProducts(first, 0, columns[0].length);
  const second = rescaled(first, sums);
  return second ? fromSums(second, crossProducts(second, 0, columns[0].length)) : fromSums(first, sums);
}

/** The covariance of some of the columns. */
export function pickColumns(
  { size, means, deviations, correlations }: Covariance,
  kept: readonly number[],
): Covariance {
  return {
    size,
    means: kept.map((i) => means[i]),
    deviations: kept.map((i) => deviations[i]),
    correlations: kept.map((i) => kept.map((j) => correlations[i][j])),
  };
}
