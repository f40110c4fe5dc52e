import type { Work } from '../../shared/work';
import { Random } from '../basic/random';
import { defineSimulation, simulate, type SimulationPlan } from '../inference/simulation';
import { joinPoints, norm, pickPoints, type Points } from '../linear/points';
import { RankScores } from './rankScores';
import { scalePoints } from './scaling';

/** The places that the groups are compared at are the quantiles of at most this many of their rows. */
export const MOST_PLACING_ROWS = 1000;
/** The smaller group makes at least this many blocks, or is permuted row by row. */
const LEAST_BLOCKS = 250;
export const MOST_BLOCKS = 20_000;

/** The mean distance between two groups' rank functions, with what a permutation of their rows needs. */
export interface RankGap {
  /** From 0 for equal groups to at most 2. */
  readonly statistic: number;
  /** Rows are dealt at random, within each group, into blocks of this size, which are permuted whole. */
  readonly blockSize: number;
  readonly blockCount: number;
  /** The summed scores of each block, or of `MOST_BLOCKS` of them picked at random. */
  readonly blocks: Float64Array;
  /** How many blocks the smaller group has. */
  readonly drawn: number;
  /** The gap is `factor` times: `offset` plus the scores of that group's blocks. */
  readonly offset: Float64Array;
  readonly factor: number;
}

function meanLength(vectors: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < vectors.length; i += 2) sum += norm(vectors[i], vectors[i + 1]);
  return (2 * sum) / vectors.length;
}

function addTo(sums: Float64Array, values: Float64Array, start = 0): void {
  for (let i = 0; i < sums.length; i++) sums[i] += values[start + i];
}

/** Calls `visit` with the summed scores of each block of a group's shuffled rows. The last block may be short. */
function dealBlocks(
  group: Points,
  blockSize: number,
  scores: RankScores,
  random: Random,
  visit: (sums: Float64Array, whole: boolean) => void,
): void {
  const { x, y } = scalePoints(group, scores.scaling);
  for (let i = x.length - 1; i > 0; i--) {
    const j = random.below(i + 1);
    const [movedX, movedY] = [x[j], y[j]];
    x[j] = x[i];
    y[j] = y[i];
    x[i] = movedX;
    y[i] = movedY;
  }
  const sums = new Float64Array(scores.width);
  for (let start = 0; start < x.length; start += blockSize) {
    sums.fill(0);
    for (let i = start; i < Math.min(x.length, start + blockSize); i++) scores.add(sums, x[i], y[i]);
    visit(sums, start + blockSize <= x.length);
  }
}

/**
 * Compares two groups, using every row. With `centred`, each must already be centred on its spatial median, and only
 * differences in spread and shape count.
 */
export function rankGap(groups: readonly [Points, Points], centred: boolean, seed: number): RankGap {
  const [small, large] = groups[0].x.length <= groups[1].x.length ? groups : [groups[1], groups[0]];
  const [m, n] = [small.x.length, large.x.length];
  const random = new Random(seed, 'rank gap');
  const scores = new RankScores(pickPoints(joinPoints([small, large]), random.subset(m + n, MOST_PLACING_ROWS)));
  const blockSize = Math.max(1, Math.floor(m / LEAST_BLOCKS));
  const drawn = Math.floor(m / blockSize);
  const blockCount = drawn + Math.floor(n / blockSize);
  const kept = random.subset(blockCount, MOST_BLOCKS);
  const blocks = new Float64Array(kept.length * scores.width);
  // Rows left over from the last whole block stay with their group in every permutation.
  const [total, ofSmall, leftOver] = [0, 0, 0].map(() => new Float64Array(scores.width));
  let [block, next] = [0, 0];
  [small, large].forEach((group, which) =>
    dealBlocks(group, blockSize, scores, random, (sums, whole) => {
      if (centred) scores.removeShift(sums);
      addTo(total, sums);
      if (which === 0) addTo(whole ? ofSmall : leftOver, sums);
      if (whole && block++ === kept[next]) blocks.set(sums, scores.width * next++);
    }),
  );
  const offset = leftOver.map((sum, i) => sum - (total[i] * m) / (m + n));
  const factor = 1 / m + 1 / n;
  addTo(ofSmall, offset);
  return { statistic: factor * meanLength(ofSmall), blockSize, blockCount, blocks, drawn, offset, factor };
}

const permutations = defineSimulation('rank gap permutations', ({ blocks, drawn, offset, factor }: RankGap) => {
  const starts = Int32Array.from({ length: blocks.length / offset.length }, (_, block) => block * offset.length);
  const [order, sums] = [starts.slice(), offset.slice()];
  return (random) => {
    order.set(starts);
    sums.set(offset);
    for (let i = 0; i < drawn; i++) {
      const j = i + random.below(order.length - i);
      addTo(sums, blocks, order[j]);
      order[j] = order[i];
    }
    return factor * meanLength(sums);
  };
});

/** The statistic after each random relabelling, to pass to `simulatedP`. Its cost does not grow with the rows. */
export function permutedGaps(gap: RankGap, plan: SimulationPlan, work: Work): Promise<number[]> {
  return simulate(permutations, gap, plan, work, 'Permuting the groups');
}
