/** Random relabellings of some groups' rank scores, at a cost that does not grow with the rows. */
import { range } from '../../shared/arrays';
import type { Random } from '../basic/random';
import { blockStarts, drawBlocks } from '../inference/blocks';
import type { Points } from '../linear/points';
import { addMultiple } from '../linear/vectors';
import { type RankScores, removeShift } from './rankScores';
import { scalePoints } from './scaling';

/** A group with more rows than it may have blocks is dealt into blocks; in a smaller one each row is a block. */
const MOST_BLOCKS_IN_A_GROUP = 400;
const MOST_BLOCKS_IN_ALL = 4000;

export interface GroupScores {
  readonly sizes: readonly number[];
  /** Each group's mean score, less that of all rows. */
  readonly means: readonly Float64Array[];
  /** How many blocks each group has. */
  readonly blockCounts: readonly number[];
  /**
   * Each block's summed scores, centred and divided by the root of its number of rows, block after block. Where the
   * groups do not differ, all have the same mean and covariance whatever their sizes, and so can change places.
   */
  readonly blocks: Float64Array;
}

interface Block {
  readonly rows: number;
  readonly sums: Float64Array;
}

function blocksOf(group: Points, scores: RankScores, most: number, seed: number): Block[] {
  const { x, y } = scalePoints(group, scores.scaling);
  const count = Math.min(x.length, most);
  const blockOf = drawBlocks(x.length, count, seed);
  const sums = range(count).map(() => new Float64Array(scores.width));
  for (let i = 0; i < x.length; i++) scores.add(sums[blockOf[i]], x[i], y[i]);
  const starts = blockStarts(blockOf, count);
  return sums.map((each, i) => ({ rows: starts[i + 1] - starts[i], sums: each })).filter(({ rows }) => rows > 0);
}

/** Subtracts the mean of all rows from each group's mean, in place, and returns it. */
function centreMeans(means: readonly Float64Array[], sizes: readonly number[]): Float64Array {
  const size = sizes.reduce((sum, each) => sum + each);
  const overall = new Float64Array(means[0].length);
  means.forEach((mean, group) => addMultiple(overall, sizes[group] / size, mean));
  for (const mean of means) addMultiple(mean, -1, overall);
  return overall;
}

/** Scores every row. With `centred`, what a shift would explain is left out. */
export function scoreGroups(
  groups: readonly Points[],
  scores: RankScores,
  centred: boolean,
  seed: number,
): GroupScores {
  const most = Math.min(MOST_BLOCKS_IN_A_GROUP, Math.ceil(MOST_BLOCKS_IN_ALL / groups.length));
  const dealt = groups.map((group) => blocksOf(group, scores, most, seed));
  const all = dealt.flat();
  if (centred) for (const { sums } of all) removeShift(sums, scores.hessians);
  const sizes = groups.map(({ x }) => x.length);
  const means = dealt.map((own, group) => {
    const mean = new Float64Array(scores.width);
    for (const { sums } of own) addMultiple(mean, 1 / sizes[group], sums);
    return mean;
  });
  const overall = centreMeans(means, sizes);
  const blocks = new Float64Array(all.length * scores.width);
  all.forEach(({ rows, sums }, block) => {
    for (let i = 0; i < sums.length; i++)
      blocks[block * sums.length + i] = (sums[i] - rows * overall[i]) / Math.sqrt(rows);
  });
  return { sizes, means, blockCounts: dealt.map((own) => own.length), blocks };
}

/** Whether some rows change groups only together with others. */
export function hasBlocks({ sizes, blockCounts }: GroupScores): boolean {
  return sizes.some((size, group) => size > blockCounts[group]);
}

/** Gives a function that shares out the blocks at random and returns the groups' `means`, in arrays that it reuses. */
export function relabeller({ sizes, means, blockCounts, blocks }: GroupScores): (random: Random) => Float64Array[] {
  const width = means[0].length;
  const starts = Int32Array.from({ length: blocks.length / width }, (_, block) => block * width);
  const order = starts.slice();
  const total = new Float64Array(width);
  for (let i = 0; i < blocks.length; i++) total[i % width] += blocks[i];
  const drawn = sizes.map(() => new Float64Array(width));
  // The largest group takes what the others leave.
  const largest = blockCounts.indexOf(Math.max(...blockCounts));
  return (random) => {
    order.set(starts);
    drawn[largest].set(total);
    for (let group = 0, next = 0; group < drawn.length; group++) {
      if (group === largest) continue;
      const sums = drawn[group].fill(0);
      for (const end = next + blockCounts[group]; next < end; next++) {
        const pick = next + random.below(order.length - next);
        for (let i = 0, at = order[pick]; i < width; i++) sums[i] += blocks[at + i];
        order[pick] = order[next];
      }
      addMultiple(drawn[largest], -1, sums);
    }
    drawn.forEach((sums, group) => {
      const factor = 1 / Math.sqrt(blockCounts[group] * sizes[group]);
      for (let i = 0; i < width; i++) sums[i] *= factor;
    });
    centreMeans(drawn, sizes);
    return drawn;
  };
}
