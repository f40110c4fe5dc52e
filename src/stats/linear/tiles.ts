/** Passes over rows go a tile at a time, so that the work stays in the processor's cache and no column is copied whole. */
import { padded, scratch } from '../kernels/workspace';
import type { Matrix } from './matrix';
import type { Vector } from './vectors';

/** Not a power of two, which would make the columns of a tile evict each other. */
export const TILE_ROWS = 240;

/** The rows from `start` up to `end`. */
export interface Rows {
  readonly start: number;
  readonly end: number;
}

/** Writes (x − origin) · scale for some of a column's rows to the scratch heap. */
export function loadColumn(column: Float64Array, rows: Rows, origin: number, scale: number, at: number): void {
  const { start, end } = rows;
  const { heap } = scratch;
  for (let i = start; i < end; i++) heap[at++] = (column[i] - origin) * scale;
  for (let i = end - start; i < padded(end - start); i++) heap[at++] = 0;
}

/** Writes a column that is 1 for each row and 0 in the padding. */
export function loadOnes({ start, end }: Rows, at: number): void {
  scratch.heap.fill(1, at, at + end - start).fill(0, at + end - start, at + padded(end - start));
}

/** Multiplies a tile's first `count` columns by the cube root of each row's weight, which weights products of three. */
export function weighRows(weights: Float64Array, rows: Rows, tile: number, count: number): void {
  const { heap } = scratch;
  const stride = padded(rows.end - rows.start);
  for (let row = rows.start; row < rows.end; row++) {
    const factor = Math.cbrt(weights[row]);
    for (let i = 0, at = tile + row - rows.start; i < count; i++, at += stride) heap[at] *= factor;
  }
}

export function forEachTile({ start, end }: Rows, visit: (rows: Rows, stride: number) => void): void {
  for (let first = start; first < end; first += TILE_ROWS) {
    const last = Math.min(end, first + TILE_ROWS);
    visit({ start: first, end: last }, padded(last - first));
  }
}

export interface MappedTiles {
  /** Where the mapped columns go. There is room for one more. */
  readonly tile: number;
  /** The positions of the arrays that were asked for. */
  readonly extras: readonly number[];
  /** Visits each tile of the rows once it is mapped. */
  readonly pass: (rows: Rows, visit: (rows: Rows, stride: number) => void) => void;
}

/** Reserves the scratch space for passes over matrix · (x − origin), with more arrays of the given lengths. */
export function mappedTiles(
  columns: readonly Float64Array[],
  { origin, matrix }: { readonly origin: Vector; readonly matrix: Matrix },
  ...lengths: number[]
): MappedTiles {
  const [inputs, outputs] = [columns.length, matrix.length];
  const sizes = [outputs * inputs, inputs * TILE_ROWS, (outputs + 1) * TILE_ROWS];
  const [weights, centred, tile, ...extras] = scratch.reserve(...sizes, ...lengths);
  matrix.forEach((row, j) => scratch.heap.set(row, weights + j * inputs));
  const pass: MappedTiles['pass'] = (all, visit) =>
    forEachTile(all, (rows, stride) => {
      for (let i = 0; i < inputs; i++) loadColumn(columns[i], rows, origin[i], 1, centred + i * stride);
      scratch.kernels.multiply(weights, outputs, inputs, centred, stride, tile);
      visit(rows, stride);
    });
  return { tile, extras, pass };
}

/** Writes out the sums that `addProducts` keeps as halves. */
export function readSums(at: number, target: Float64Array): Float64Array {
  const { heap } = scratch;
  for (let i = 0; i < target.length; i++) target[i] = heap[at + 2 * i] + heap[at + 2 * i + 1];
  return target;
}

/** Adds up the pieces' sums, in order, into the first. */
export function addUp([total, ...rest]: readonly Float64Array[]): Float64Array {
  for (const sums of rest) for (let i = 0; i < total.length; i++) total[i] += sums[i];
  return total;
}
