/** How far each percentile has moved, and how large a move could have gone unnoticed. */
import studentQuantile from '@stdlib/stats-base-dists-t-quantile';
import type { Interval } from '../../shared/figures';
import { type Frequencies, massOf, quantileOf } from '../column/frequencies';
import { momentsOf } from '../column/moments';
import { percentileInterval } from '../describe/percentiles';
import { leastMove, normalDeviate, PARTS, twoValuesOf, type Yardstick } from './differences';
import type { Inflation } from './runs';
import { type Both, mapBoth } from './twoSamples';

/** A change is said to be missable up to the size that is found this often. */
const POWER = 0.8;
/** The tail that is spoken of is the farthest of these with so many independent rows beyond it. */
const TAIL = { percents: [99, 95, 90], leastBeyond: 5 };
/** About how many cuts share their part of the level. */
const USUAL_CUTS = 13;

export interface Shift {
  readonly percent: number;
  readonly before: number;
  readonly after: number;
  /** For after − before. Null where too few independent rows lie beyond the percentile. */
  readonly interval: Interval | null;
}

/** The deviate that is exceeded, either way, with the chance `alpha`. */
function criticalValue(alpha: number, freedom: number): number {
  return freedom === Infinity ? -normalDeviate(alpha / 2) : -studentQuantile(alpha / 2, freedom);
}

/**
 * Each sample's interval comes from its order statistics, and their arms are added in squares: Zou and Donner (2008),
 * "Construction of confidence limits about effect measures: a general approach", Statistics in Medicine 27, 1693–1702.
 */
export function shiftAt(samples: Both<Frequencies>, percent: number, inflation: Inflation, alpha: number): Shift {
  const level = percent / 100;
  const [before, after] = mapBoth(samples, (each) => quantileOf(each, level));
  const widening = (criticalValue(alpha, inflation.freedom) / criticalValue(alpha, Infinity)) ** 2;
  const worth = 1 / (inflation.at(level) * widening);
  const [a, b] = mapBoth(samples, (each) => percentileInterval(each, level, alpha, worth * massOf(each)));
  const shift = after - before;
  const interval: Interval | null = a &&
    b && [shift - Math.hypot(after - b[0], a[1] - before), shift + Math.hypot(b[1] - after, before - a[0])];
  return { percent, before, after, interval };
}

/** A move that could have been missed. */
export interface Missable {
  /** Of which percentile. Null for the mean, which is taken where the middle half of the values is one value. */
  readonly percent: number | null;
  /** Its value in the earlier sample. */
  readonly from: number;
  readonly by: number;
  /** The two values of a column that has no others. Its mean then stands for the share of the higher. */
  readonly between?: Interval;
}

/** For the median, and for a high percentile where the rows allow. `alpha` is the column's own level. */
export function missableShifts(samples: Both<Frequencies>, yardstick: Yardstick, alpha: number): Missable[] {
  const { inflation, spread } = yardstick;
  const [before] = samples;
  const rows = mapBoth(samples, (each) => massOf(each));
  /** The least difference, in standard deviations, that a test with this part of the level usually finds. */
  const reach = (times: number, part: number): number => {
    const [m, n] = mapBoth(rows, (count) => Math.max(1, count / times));
    const freedom = Math.min(inflation.freedom, Math.max(1, rows[0] + rows[1] - 2));
    return (criticalValue(alpha * part, freedom) + normalDeviate(POWER)) * Math.sqrt(1 / m + 1 / n);
  };
  const missable = (percent: number | null, by: number): Missable => {
    const [from, to] = mapBoth(samples, (each) =>
      percent === null ? momentsOf(each).mean : quantileOf(each, percent / 100),
    );
    // The least change is found only half of the time, as its estimate falls either side of it.
    return { percent, from, by: Math.max(by, Math.abs(to - from), 1.5 * leastMove(from, yardstick)) };
  };
  const between = twoValuesOf(samples);
  if (between) return [{ ...missable(null, spread * reach(inflation.overall, PARTS.middle)), between }];
  const tied = quantileOf(before, 0.25) === quantileOf(before, 0.75);
  const median = missable(tied ? null : 50, spread * reach(inflation.overall, PARTS.middle));
  const percent = TAIL.percents.find(
    (each) => (Math.min(...rows) * (1 - each / 100)) / inflation.at(each / 100) >= TAIL.leastBeyond,
  );
  if (percent === undefined) return [median];
  const level = percent / 100;
  const angle = Math.asin(Math.sqrt(1 - level)) + reach(inflation.at(level), PARTS.cuts / USUAL_CUTS) / 2;
  const by = quantileOf(before, level) - quantileOf(before, Math.cos(Math.min(Math.PI / 2, angle)) ** 2);
  return by > 0 ? [median, missable(percent, by)] : [median];
}
