import { range, sharedFloat64, sharedInt32 } from '../../shared/arrays';
import { defineTask, type Work } from '../../shared/work';
import { drawBlocks } from './flipPlan';
import type { Columns, LinearMap } from './linearMap';
import type { Matrix, Vector } from './matrix';
import { packedLength, pairIndex, tensorOf, type Tensor } from './tensor';
import { loadOnes, mappedTiles, readSums, type Rows } from './tiles';
import { scratch } from './workspace';

/**
 * The sums over some rows of all products of three of (y₁, …, y_d, 1), packed. So they hold, in this order, the sums
 * of third powers, of second powers (j ≥ k) and of first powers, and the count. The sums of two sets of rows add.
 */
export type MomentSums = Float64Array;

export function sumsLength(dimension: number): number {
  return packedLength(dimension + 1);
}

/** Gives a function that writes the sums of y = map(x) over some rows. It holds the scratch space while it is in use. */
function summer(columns: Columns, map: LinearMap): (rows: Rows, target: MomentSums) => MomentSums {
  const d = map.matrix.length;
  const { tile, extras, pass } = mappedTiles(columns, map, 2 * sumsLength(d));
  const [sums] = extras;
  return (all, target) => {
    scratch.heap.fill(0, sums, sums + 2 * target.length);
    pass(all, (rows, stride) => {
      loadOnes(rows, tile + d * stride);
      scratch.kernels.addProducts(tile, 0, d + 1, stride, sums);
    });
    return readSums(sums, target);
  };
}

/** The sums of y = map(x) over the rows from `start` to `end`, or over those places in `order`. */
export function momentSums(
  columns: Columns,
  map: LinearMap,
  start: number,
  end: number,
  order?: Int32Array,
): MomentSums {
  return summer(columns, map)({ start, end, order }, new Float64Array(sumsLength(map.matrix.length)));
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

/** Rows dealt into blocks: block b holds the rows `order[starts[b]]` up to `order[starts[b + 1]]`, ascending. */
interface Deal {
  readonly order: Int32Array;
  readonly starts: Int32Array;
}

export function dealRows(size: number, blocks: number, seed: number): Deal {
  const blockOf = drawBlocks(size, blocks, seed);
  const starts = new Int32Array(blocks + 1);
  for (let row = 0; row < size; row++) starts[blockOf[row] + 1]++;
  for (let block = 0; block < blocks; block++) starts[block + 1] += starts[block];
  const order = sharedInt32(size);
  const next = starts.slice();
  for (let row = 0; row < size; row++) order[next[blockOf[row]]++] = row;
  return { order, starts };
}

/** The `MomentSums` of each block, one after the other, in shared memory. */
export interface BlockSums {
  readonly dimension: number;
  readonly blocks: number;
  readonly sums: Float64Array;
}

const ROWS_PER_PIECE = 16_384;

const blockSumming = defineTask(
  'block sums',
  (input: { columns: Columns; map: LinearMap; deal: Deal; sums: Float64Array; perPiece: number }) => (piece) => {
    const { columns, map, deal, sums, perPiece } = input;
    const last = Math.min(deal.starts.length - 1, (piece + 1) * perPiece);
    const [sum, length] = [summer(columns, map), sumsLength(map.matrix.length)];
    for (let block = piece * perPiece; block < last; block++) {
      const rows = { start: deal.starts[block], end: deal.starts[block + 1], order: deal.order };
      sum(rows, sums.subarray(block * length, (block + 1) * length));
    }
  },
);

/** Deals the rows at random into at most `blocks` blocks, so that flipping or reflecting them costs nothing in n. */
export async function blockSums(
  columns: Columns,
  map: LinearMap,
  plan: { readonly blocks: number; readonly seed: number },
  work: Work,
): Promise<BlockSums> {
  const size = columns[0].length;
  const blocks = Math.min(size, plan.blocks);
  const dimension = map.matrix.length;
  const sums = sharedFloat64(blocks * sumsLength(dimension));
  const perPiece = Math.ceil((ROWS_PER_PIECE * blocks) / size);
  const deal = dealRows(size, blocks, plan.seed);
  await work.map(blockSumming, { columns, map, deal, sums, perPiece }, Math.ceil(blocks / perPiece));
  return { dimension, blocks, sums };
}
