/** With many rows, a randomisation test flips or turns whole blocks of them, so that a replicate costs nothing in n. */
import { sharedInt32 } from '../../shared/arrays';
import { Random } from '../basic/random';

export const MOST_BLOCKS = 1000;

/** Each row draws its block, so the order of the file has no effect. With as many blocks as rows, each has its own. */
export function drawBlocks(size: number, blocks: number, seed: number): Int32Array {
  const random = new Random(seed, 'deal');
  const blockOf = sharedInt32(size);
  for (let row = 0; row < size; row++) {
    blockOf[row] = blocks === size ? row : Math.floor(((random.bits() >>> 0) / 2 ** 32) * blocks);
  }
  return blockOf;
}

/** Rows dealt into blocks: block b holds the rows `order[starts[b]]` up to `order[starts[b + 1]]`, ascending. */
export interface Deal {
  readonly order: Int32Array;
  readonly starts: Int32Array;
}

/** Where each block starts once the rows are sorted by block, and then where the last one ends. */
export function blockStarts(blockOf: Int32Array, blocks: number): Int32Array {
  const starts = new Int32Array(blocks + 1);
  for (let row = 0; row < blockOf.length; row++) starts[blockOf[row] + 1]++;
  for (let block = 0; block < blocks; block++) starts[block + 1] += starts[block];
  return starts;
}

export function dealRows(size: number, blocks: number, seed: number): Deal {
  const blockOf = drawBlocks(size, blocks, seed);
  const starts = blockStarts(blockOf, blocks);
  const order = sharedInt32(size);
  const next = starts.slice();
  for (let row = 0; row < size; row++) order[next[blockOf[row]]++] = row;
  return { order, starts };
}
