/**
 * Bands for chance round a symmetry plot and a normal quantile plot. A replicate draws only the order statistics at a
 * few depths, so it costs the same for any number of rows. A band holds each point at the level, not all at once.
 */
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { range } from '../../shared/arrays';
import type { Interval } from '../../shared/figures';
import type { Random } from '../basic/random';
import { mean } from '../basic/univariate';
import { lowerBound } from '../column/frequencies';
import { dot } from '../linear/vectors';
import { quantiles } from '../order/order';

/** Ranks from the lowest value, counted from 1, up to half of `size`: every one at first, then ever farther apart. */
export function depthsFor(size: number, growth: number, steps: number): number[] {
  const depths: number[] = [];
  for (let depth = 1; 2 * depth <= size; depth += Math.max(1, Math.floor(Math.min(growth * depth, size / 2 / steps))))
    depths.push(depth);
  return depths;
}

/** The depths, then the same from the highest value, ascending. */
export function ranksAt(depths: readonly number[], size: number): number[] {
  return [...depths, ...depths.map((depth) => size + 1 - depth).reverse()];
}

/** Blom's approximation to the mean of a normal order statistic. */
export function normalScore(rank: number, size: number): number {
  return normalQuantile((rank - 0.375) / (size + 0.25), 0, 1);
}

/** The sum of `count` exponentials; from four on by Wilson and Hilferty's cube of a normal. */
function gammaSum(count: number, random: Random): number {
  if (count >= 4) return count * Math.max(0.01, 1 - 1 / (9 * count) + random.normal() / (3 * Math.sqrt(count))) ** 3;
  let sum = 0;
  for (let i = 0; i < count; i++) sum -= Math.log1p(-random.uniform());
  return sum;
}

/** The order statistics of `size` uniform values at ascending whole ranks. */
function uniformOrder(ranks: readonly number[], size: number, random: Random): number[] {
  let total = 0;
  const sums = ranks.map((rank, i) => (total += gammaSum(rank - (ranks[i - 1] ?? 0), random)));
  total += gammaSum(size + 1 - ranks[ranks.length - 1], random);
  return sums.map((sum) => sum / total);
}

/** For each place along the curves, the height that all but `alpha` of them stay below. */
function upperEnvelope(curves: readonly (readonly number[])[], alpha: number): number[] {
  return curves[0].map(
    (_, place) =>
      quantiles(
        curves.map((curve) => curve[place]),
        [1 - alpha],
      )[0],
  );
}

export interface BandPlan {
  readonly size: number;
  readonly depths: readonly number[];
  readonly replicates: number;
  readonly alpha: number;
  readonly random: Random;
}

/**
 * How far the distance above the median may differ by chance from the distance below, at each depth. `spreads` are the
 * means of the two, and so the quantiles of a symmetric population with the data's tails, which goes on beyond the
 * outermost as an exponential does.
 */
export function symmetryMargins(
  spreads: readonly number[],
  { size, depths, replicates, alpha, random }: BandPlan,
): number[] {
  const middle = (size + 1) / 2;
  const logs = Float64Array.from([...depths, middle], Math.log);
  const heights = [...spreads, 0];
  const reach = Math.min(3, depths.length);
  const tail = (heights[0] - heights[reach]) / logs[reach];
  const spreadAt = (depth: number): number => {
    const log = Math.log(depth);
    const next = Math.min(lowerBound(logs, log), depths.length);
    if (next === 0) return heights[0] - tail * log;
    return heights[next] + ((heights[next - 1] - heights[next]) * (logs[next] - log)) / (logs[next] - logs[next - 1]);
  };
  const quantile = (share: number): number =>
    share < 0.5 ? -spreadAt(share * (size + 1)) : spreadAt((1 - share) * (size + 1));
  const count = depths.length;
  const ranks = ranksAt(depths, size).toSpliced(count, 0, Math.floor(middle), Math.ceil(middle));
  const curves = range(replicates).map(() => {
    const values = uniformOrder(ranks, size, random).map(quantile);
    const twiceMedian = values[count] + values[count + 1];
    return depths.map((_, i) => {
      const [low, high] = [values[i], values[ranks.length - 1 - i]];
      return high > low ? Math.abs(high + low - twiceMedian) / (high - low) : 0;
    });
  });
  return upperEnvelope(curves, alpha).map((ratio, i) => 2 * ratio * spreads[i]);
}

export interface NormalLine {
  readonly centre: number;
  readonly slope: number;
}

/** The middle nine tenths of normal values have scores up to this. */
const CENTRAL_SCORE = 1.645;

/** The least-squares line of the central values on their scores, which are symmetric about 0. */
export function normalLine(scores: readonly number[], values: readonly number[]): NormalLine {
  const first = Math.max(
    0,
    scores.findIndex((score) => score > -CENTRAL_SCORE),
  );
  const [x, y] = [scores, values].map((all) => all.slice(first, all.length - first));
  const centre = mean(y);
  const offsets = y.map((value) => value - centre);
  return { centre, slope: dot(x, offsets) / dot(x, x) };
}

/** Where normal values lie at the ranks of the depths, in units of the slope of their own `normalLine`, from its centre. */
export function normalLimits({ size, depths, replicates, alpha, random }: BandPlan): Interval[] {
  const ranks = ranksAt(depths, size);
  const scores = ranks.map((rank) => normalScore(rank, size));
  const curves = range(replicates).map(() => {
    const values = uniformOrder(ranks, size, random).map((share) =>
      normalQuantile(Math.min(share, 1 - Number.EPSILON), 0, 1),
    );
    const { centre, slope } = normalLine(scores, values);
    return values.map((value) => (value - centre) / slope);
  });
  // A curve turned upside down and back to front is as likely, so the floor is the ceiling's mirror image.
  const turned = curves.map((curve) => curve.map((value) => -value).reverse());
  const highs = upperEnvelope([...curves, ...turned], alpha / 2);
  return highs.map((high, i) => [-highs[highs.length - 1 - i], high]);
}
