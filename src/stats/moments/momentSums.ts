import { range, sharedFloat64, sharedInt32 } from '../../shared/arrays';
import { defineTask, type Work } from '../../shared/work';
import { Random } from '../basic/random';
import { mapColumnsSync, type Columns, type LinearMap } from './linearMap';
import type { Matrix, Vector } from './matrix';
import { packedLength, tensorOf, type Tensor } from './tensor';

/**
 * The sums over some rows of all products of three of (y₁, …, y_d, 1), packed. So they hold, in this order, the sums
 * of third powers, of second powers (j ≥ k) and of first powers, and the count. The sums of two sets of rows add.
 */
export type MomentSums = Float64Array;

export function sumsLength(dimension: number): number {
  return packedLength(dimension + 1);
}

/** The sums of y = map(x) over the rows from `start` to `end`, or over those places in `order`. */
export function momentSums(
  columns: Columns,
  map: LinearMap,
  start: number,
  end: number,
  order?: Int32Array,
): MomentSums {
  const rows = range(end - start).map((i) => (order ? order[start + i] : start + i));
  const picked = columns.map((column) => Float64Array.from(rows, (row) => column[row]));
  const y = [...mapColumnsSync(picked, map), new Float64Array(rows.length).fill(1)];
  const sums = new Float64Array(packedLength(y.length));
  for (let i = 0, at = 0; i < y.length; i++) {
    for (let j = 0; j <= i; j++) {
      for (let k = 0; k <= j; k++, at++) {
        for (let row = 0; row < rows.length; row++) sums[at] += y[i][row] * y[j][row] * y[k][row];
      }
    }
  }
  return sums;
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
  const pair = (j: number, k: number): number => sums[packedLength(dimension) + (j * (j + 1)) / 2 + k] / size;
  const second = m.map((a, j) => m.map((b, k) => pair(Math.max(j, k), Math.min(j, k)) - a * b));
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

/** Each row draws its block, so the order of the file has no effect. With blocks enough, each row has its own. */
function dealRows(size: number, blocks: number, seed: number): Deal {
  const random = new Random(seed, 'deal');
  const blockOf = new Int32Array(size);
  const starts = new Int32Array(blocks + 1);
  for (let row = 0; row < size; row++) {
    blockOf[row] = blocks === size ? row : Math.floor(((random.bits() >>> 0) / 2 ** 32) * blocks);
    starts[blockOf[row] + 1]++;
  }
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
    for (let block = piece * perPiece; block < last; block++) {
      const own = momentSums(columns, map, deal.starts[block], deal.starts[block + 1], deal.order);
      sums.set(own, block * own.length);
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
