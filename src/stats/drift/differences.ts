/** Every way in which two samples are tested against each other, with the size and the p-value of each difference. */
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import type { Interval } from '../../shared/figures';
import { type Frequencies, indexAtRank, lowerBound, massOf, quantileOf } from '../column/frequencies';
import { momentsOf } from '../column/moments';
import { twoSidedNormalTail, twoSidedStudentTail } from '../inference/tails';
import type { Inflation } from './runs';
import { type Both, type Cut, mapBoth, meansT, merge, sharesZ } from './twoSamples';

/** The shares of rows below these percentiles of both samples together are compared. */
const LEVELS = [0.001, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.975, 0.99, 0.999];
/** With fewer rows beyond it, a cut is not worth its part of the level. */
const LEAST_BEYOND = 4;
/** So few independent rows cannot prove much by their ranks, however far apart they lie. Their means are compared. */
const LEAST_RANKED = 30;
/**
 * A pile holds this share of a sample, and so many times the rows of the values next to it. Any shift moves a frequent
 * value's share a little, so it must change by so many times the least change: by default, as from 10% to 19%.
 */
const PILE = { share: 0.01, times: 3, growth: 2.5 };
/** The interquartile range of a normal distribution, in standard deviations. */
const NORMAL_IQR = 1.349;

/** Each kind of test's part of a column's level. Kinds that a column does not need leave theirs unused. */
export const PARTS = { middle: 0.35, cuts: 0.5, piles: 0.075, missing: 0.075 };

/** The least change that counts. */
export interface LeastChange {
  /** In units of the column's spread. */
  readonly spreads: number;
  /** As a share of the earlier value. */
  readonly ratio: number;
}

export interface Difference {
  /** Corrected for the other tests of the column. */
  readonly p: number;
  readonly large: boolean;
  /** 1 where the later values, or the later share, are higher; else −1. */
  readonly sign: number;
  /** Cohen's h, which sets a difference in any share on one scale, less what chance may have added. */
  readonly size: number;
}

/** What a comparison measures against. */
export interface Yardstick {
  readonly inflation: Inflation;
  readonly least: LeastChange;
  readonly median: number;
  readonly spread: number;
}

/** The standard deviation as the middle half of the values suggests it; the plain one where that half is one value. */
export function spreadOf(frequencies: Frequencies): number {
  const middle = quantileOf(frequencies, 0.75) - quantileOf(frequencies, 0.25);
  return middle / NORMAL_IQR || momentsOf(frequencies).deviation;
}

/** The least move of a percentile that counts. In a tail it grows with the distance from the median. */
export function leastMove(from: number, { least, median, spread }: Yardstick): number {
  return Math.max(least.spreads * Math.max(spread, Math.abs(from - median)), least.ratio * Math.abs(from));
}

export function movedEnough([before, after]: Both<number>, yardstick: Yardstick): boolean {
  return after !== before && Math.abs(after - before) >= leastMove(before, yardstick);
}

export function normalDeviate(share: number): number {
  return normalQuantile(share, 0, 1);
}

function pOf(z: number, freedom: number, part: number): number {
  return Math.min(1, (freedom === Infinity ? twoSidedNormalTail(z) : twoSidedStudentTail(z, freedom)) / part);
}

function cohensH([before, after]: Both<number>): number {
  const angle = (share: number): number => 2 * Math.asin(Math.sqrt(Math.min(1, Math.max(0, share))));
  return Math.abs(angle(after) - angle(before));
}

/** Less its standard error, twice, so that a column of a dozen values does not lead by luck. */
function proven(h: number, [m, n]: Both<number>): number {
  return Math.max(0, h - 2 * Math.sqrt(1 / m + 1 / n));
}

/** Large if a normal distribution would have to shift by the least change to move a share so far. */
function shareDifference(
  shares: Both<number>,
  rows: Both<number>,
  { inflation, freedom, part, least }: { inflation: number; freedom: number; part: number; least: LeastChange },
): Difference {
  const z = sharesZ(
    shares,
    mapBoth(rows, (count) => count / inflation),
  );
  const [before, after] = mapBoth(shares, (share, side) =>
    normalDeviate((share * rows[side] + 0.5) / (rows[side] + 1)),
  );
  return {
    p: pOf(z, freedom, part),
    large: shares[0] !== shares[1] && Math.abs(after - before) >= least.spreads,
    sign: Math.sign(shares[1] - shares[0]),
    size: proven(cohensH(shares), rows),
  };
}

export interface ShareDifference extends Difference {
  readonly shares: Both<number>;
}

/** For piles and gaps, which must also move by a tenth of the least change: by default, one row in a hundred. */
export function massDifference(
  shares: Both<number>,
  rows: Both<number>,
  { overall, freedom }: Inflation,
  least: LeastChange,
  part: number,
): ShareDifference {
  const difference = shareDifference(shares, rows, { inflation: overall, freedom, part, least });
  return { ...difference, shares, large: difference.large && Math.abs(shares[1] - shares[0]) >= least.spreads / 10 };
}

export interface CutDifference extends Difference, Cut {}

function cutDifference(samples: Both<Frequencies>, cut: Cut, yardstick: Yardstick, part: number): CutDifference {
  const { inflation, least } = yardstick;
  const above = mapBoth(cut.below, (share) => 1 - share);
  const test = { inflation: inflation.at(cut.level), freedom: inflation.freedom, part, least };
  const difference = shareDifference(
    above,
    mapBoth(samples, (each) => massOf(each)),
    test,
  );
  // Values that were only rounded differently move many rows across a cut, but not far.
  const between = (cut.below[0] + cut.below[1]) / 2;
  const ends = mapBoth(samples, (each) => each.values[indexAtRank(each, between * massOf(each) - 0.5)]);
  return { ...cut, ...difference, large: difference.large && movedEnough(ends, yardstick) };
}

export interface ValueDifferences {
  /** Whether one sample lies higher as a whole. */
  readonly middle: Difference;
  readonly cuts: readonly CutDifference[];
}

/** Both samples have a value. */
export function valueDifferences(samples: Both<Frequencies>, yardstick: Yardstick): ValueDifferences {
  const { inflation, least } = yardstick;
  const rows = mapBoth(samples, (each) => massOf(each));
  const merged = merge(samples, LEVELS);
  const beyond = ({ level }: Cut): number => Math.min(level, 1 - level) * (rows[0] + rows[1]);
  const tested = merged.cuts.filter((cut) => beyond(cut) >= LEAST_BEYOND - 1e-9);
  const cuts = tested.map((cut) => cutDifference(samples, cut, yardstick, PARTS.cuts / tested.length));
  const sizes = mapBoth(rows, (count) => Math.max(1, count / inflation.overall));
  const few = sizes[0] + sizes[1] < LEAST_RANKED;
  const z = few ? meansT(samples, sizes, merged.step) : merged.z / Math.sqrt(inflation.overall);
  const freedom = Math.min(inflation.freedom, few ? Math.max(1, rows[0] + rows[1] - 2) : Infinity);
  const sign = Math.sign(z);
  const superiority = Math.min(1 - 1e-9, Math.max(1e-9, merged.superiority));
  const medians = mapBoth(samples, (each) => quantileOf(each, 0.5));
  const moved = movedEnough(medians, yardstick) || cuts.some((cut) => cut.large && cut.sign === sign);
  const middle = {
    p: pOf(z, freedom, PARTS.middle),
    large: moved && Math.SQRT2 * Math.abs(normalDeviate(superiority)) >= least.spreads,
    sign,
    size: proven(2 * cohensH([0.5, superiority]), rows),
  };
  return { middle, cuts };
}

/** The sample's most frequent value, if it stands out from those beside it. */
function pileOf(frequencies: Frequencies): number[] {
  const { values, cumulative } = frequencies;
  const massAt = (i: number): number => (i < 0 || i >= values.length ? 0 : cumulative[i + 1] - cumulative[i]);
  let top = 0;
  for (let i = 1; i < values.length; i++) if (massAt(i) > massAt(top)) top = i;
  const least = Math.max(PILE.share * massOf(frequencies), PILE.times * Math.max(1, massAt(top - 1), massAt(top + 1)));
  return massAt(top) >= least ? [values[top]] : [];
}

/** Undefined unless both samples together have just two different values. */
export function twoValuesOf(samples: Both<Frequencies>): Interval | undefined {
  const firsts = new Set(samples.flatMap(({ values }) => [...values.subarray(0, 3)]));
  return firsts.size === 2 ? [Math.min(...firsts), Math.max(...firsts)] : undefined;
}

export interface PileDifference extends ShareDifference {
  readonly value: number;
}

/** A column of two values has one share to compare: that of the higher. */
export function pileDifferences(samples: Both<Frequencies>, { inflation, least }: Yardstick): PileDifference[] {
  const twofold = twoValuesOf(samples);
  const piles = twofold ? [twofold[1]] : [...new Set(samples.flatMap(pileOf))];
  return piles.map((value) => {
    const shares = mapBoth(samples, (each) => {
      const index = lowerBound(each.values, value);
      return each.values[index] === value ? massOf(each, index, index + 1) / massOf(each) : 0;
    });
    const rows = mapBoth(samples, (each) => massOf(each));
    const difference = massDifference(shares, rows, inflation, least, PARTS.piles / piles.length);
    return {
      ...difference,
      value,
      large: difference.large && (twofold !== undefined || cohensH(shares) >= PILE.growth * least.spreads),
    };
  });
}
