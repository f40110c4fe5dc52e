import { range, sharedFloat64 } from '../../shared/arrays';
import { defineTask, type Work } from '../../shared/work';
import { blockStarts, drawBlocks } from '../inference/blocks';
import type { Columns, LinearMap } from '../linear/linearMap';
import type { Matrix } from '../linear/matrix';
import type { Vector } from '../linear/vectors';
import { packedLength, pairIndex, tensorOf, type Tensor } from '../linear/tensor';
import { loadOnes, mappedTiles, readSums, type Rows, weighRows } from '../linear/tiles';
import { scratch } from '../kernels/workspace';

/**
 * The sums over some rows of all products of three of (y₁, …, y_d, 1), packed. So they hold, in this order, the sums
 * of third powers, of second powers (j ≥ k) and of first powers, and the count. The sums of two sets of rows add.
 */
export type MomentSums = Float64Array;

export function sumsLength(dimension: number): number {
  return packedLength(dimension + 1);
}

/** Gives a function that writes the sums of y = map(x) over some rows. It holds the scratch space while it is in use. */
function momentSummer(
  columns: Columns,
  map: LinearMap,
  weights?: Float64Array,
): (rows: Rows, target: MomentSums) => MomentSums {
  const d = map.matrix.length;
  const { tile, extras, pass } = mappedTiles(columns, map, 2 * sumsLength(d));
  const [sums] = extras;
  return (all, target) => {
    scratch.heap.fill(0, sums, sums + 2 * target.length);
    pass(all, (rows, stride) => {
      loadOnes(rows, tile + d * stride);
      if (weights) weighRows(weights, rows, tile, d + 1);
      scratch.kernels.addProducts(tile, 0, d + 1, stride, sums);
    });
    return readSums(sums, target);
  };
}

/** The sums of y = map(x) over the rows from `start` up to `end`. */
export function momentSums(
  columns: Columns,
  map: LinearMap,
  start: number,
  end: number,
  weights?: Float64Array,
): MomentSums {
  return momentSummer(columns, map, weights)({ start, end }, new Float64Array(sumsLength(map.matrix.length)));
}

/** How many rows make a piece of work. Wide rows cost far more, so their pieces are shorter. */
export function rowsPerPiece(dimension: number): number {
  return Math.max(2048, Math.min(32_768, Math.round(1e8 / sumsLength(dimension))));
}

/** Central moments, with divisor n. */
export interface CentralMoments {
  readonly size: number;
  readonly means: Vector;
  readonly second: Matrix;
  readonly third: Tensor;
}

/** Franceschini and Loperfido's equation 6. It keeps its digits while the means are not far above the deviations. */
export function centralMoments(sums: MomentSums, dimension: number): CentralMoments {
  const size = sums[sums.length - 1];
  const m = range(dimension).map((i) => sums[sums.length - 1 - dimension + i] / size);
  const second = m.map((a, j) => m.map((b, k) => sums[packedLength(dimension) + pairIndex(j, k)] / size - a * b));
  const third = tensorOf(
    dimension,
    (i, j, k, at) =>
      sums[at] / size - m[i] * second[j][k] - m[j] * second[i][k] - m[k] * second[i][j] - m[i] * m[j] * m[k],
  );
  return { size, means: m, second, third };
}

/** The `MomentSums` of each block, one after the other, in shared memory. */
export interface BlockSums {
  readonly dimension: number;
  readonly blocks: number;
  readonly sums: Float64Array;
}

export function totalOf({ dimension, sums }: BlockSums): MomentSums {
  const total = new Float64Array(sumsLength(dimension));
  for (let start = 0; start < sums.length; start += total.length) {
    for (let i = 0; i < total.length; i++) total[i] += sums[start + i];
  }
  return total;
}

/** The input of the task that sums each block's rows. */
interface BlockPass {
  readonly weights?: Float64Array;
  readonly columns: Columns;
  readonly map: LinearMap;
  readonly blockOf: Int32Array;
  readonly starts: Int32Array;
  readonly blocksPerPiece: number;
  readonly sums: Float64Array;
}

/** Each piece reads every column in full, so the pieces are kept few. */
const MOST_PIECES = 8;

/** The rows of the blocks from `first` up to `last`, ascending, and the place of each once they are sorted by block. */
function rowsOfBlocks({ blockOf, starts }: BlockPass, first: number, last: number): Int32Array[] {
  const count = starts[last] - starts[first];
  const [rows, places] = [new Int32Array(count + 1), new Int32Array(count)];
  // Without a branch, which the processor would often guess wrong.
  for (let row = 0, found = 0; found < count; row++) {
    rows[found] = row;
    found += ((blockOf[row] - last) & ~(blockOf[row] - first)) >>> 31;
  }
  const next = starts.map((start) => start - starts[first]);
  for (let i = 0; i < count; i++) places[i] = next[blockOf[rows[i]]]++;
  return [rows, places];
}

/** Reading in the order of the file, not block by block, spares a cache miss for each value. */
function copyRows(column: Float64Array, rows: Int32Array, target: Float64Array, places: Int32Array): void {
  for (let i = 0; i < places.length; i++) target[places[i]] = column[rows[i]];
}

const blockSumsTask = defineTask('block sums', (input: BlockPass) => {
  const { map, weights, starts, blocksPerPiece, sums } = input;
  const d = input.columns.length;
  const columns = weights ? [...input.columns, weights] : input.columns;
  const length = sumsLength(map.matrix.length);
  let sorted = columns.map(() => new Float64Array(0));
  return (piece) => {
    const first = piece * blocksPerPiece;
    const last = Math.min(starts.length - 1, first + blocksPerPiece);
    const [rows, places] = rowsOfBlocks(input, first, last);
    if (sorted[0].length < places.length) sorted = columns.map(() => new Float64Array(Math.ceil(1.1 * places.length)));
    columns.forEach((column, i) => copyRows(column, rows, sorted[i], places));
    const sum = momentSummer(sorted.slice(0, d), map, sorted.at(d));
    for (let block = first; block < last; block++) {
      const own = { start: starts[block] - starts[first], end: starts[block + 1] - starts[first] };
      sum(own, sums.subarray(block * length, (block + 1) * length));
    }
  };
});

/** Deals the rows at random into at most `blocks` blocks, so that flipping or reflecting them costs nothing in n. */
export async function blockSums(
  columns: Columns,
  map: LinearMap,
  plan: { readonly blocks: number; readonly seed: number; readonly weights?: Float64Array },
  work: Work,
): Promise<BlockSums & { readonly blockOf: Int32Array }> {
  const size = columns[0].length;
  const blocks = Math.min(size, plan.blocks);
  const dimension = map.matrix.length;
  const sums = sharedFloat64(blocks * sumsLength(dimension));
  const blockOf = drawBlocks(size, blocks, plan.seed);
  const blocksPerPiece = Math.ceil(blocks / Math.min(MOST_PIECES, Math.ceil(size / rowsPerPiece(dimension))));
  const input = {
    columns,
    map,
    weights: plan.weights,
    blockOf,
    starts: blockStarts(blockOf, blocks),
    blocksPerPiece,
    sums,
  };
  await work.map(blockSumsTask, input, Math.ceil(blocks / blocksPerPiece), 'Dealing the rows into blocks');
  return { dimension, blocks, sums, blockOf };
}
