/** The figures of a sample that its findings are told with. */
import type { Interval } from '../shared/figures';
import { type Frequencies, lowerBound, massOf, quantileOf, withoutValueAt } from '../stats/column/frequencies';
import { type ColumnMoments, momentsOf } from '../stats/column/moments';
import { hasPreferredPoints, pointsOf } from '../stats/column/preferred';
import type { ExactFigures } from '../stats/column/summary';
import { type Body, SMALL_P, type Whole } from './rule';

/** A percentile is quoted only with about so many values beyond it. */
const LEAST_BEYOND = 10;

/** A value is common with this share of the rows at an end of the range, or this share inside it, and so many rows. */
const COMMON = { atEnd: 0.1, inside: 0.25, rows: 5 };

function commonValue(all: Frequencies): Whole['common'] {
  const [size, last] = [massOf(all), all.values.length - 1];
  if (last < 2) return undefined;
  // A value with a quarter of the rows holds one of the eighths.
  const inner = [1, 2, 3, 4, 5, 6, 7].map((eighth) => lowerBound(all.values, quantileOf(all, eighth / 8)));
  const rowsAt = (i: number): number => massOf(all, i, i + 1);
  const commonest = (indices: number[], share: number): number | undefined =>
    indices
      .filter((i) => rowsAt(i) >= Math.max(COMMON.rows, share * size))
      .sort((a, b) => rowsAt(b) - rowsAt(a))
      .at(0);
  // Among preferred points, an end other than zero is one point like any other.
  const ends = hasPreferredPoints(all) ? [0, last].filter((i) => all.values[i] === 0) : [0, last];
  const index = commonest(ends, COMMON.atEnd) ?? commonest([0, ...inner, last], COMMON.inside);
  if (index === undefined) return undefined;
  const skewnessWithout = momentsOf(withoutValueAt(all, index)).skewness;
  return { value: all.values[index], share: rowsAt(index) / size, skewnessWithout };
}

/** Preferred points are told where they hold this share of the rows. */
const ON_POINTS = 0.75;

function preferredPoints(all: Frequencies): Whole['points'] {
  const points = pointsOf(all);
  const share = points.reduce((sum, i) => sum + massOf(all, i, i + 1), 0) / massOf(all);
  return share >= ON_POINTS && hasPreferredPoints(all) ? { count: points.length, share } : undefined;
}

function quantilesAt(values: Frequencies, share: number): Interval {
  return [quantileOf(values, share), quantileOf(values, 1 - share)];
}

export function wholeOf(all: Frequencies, { mean, median, deviation, skewness }: ExactFigures): Whole {
  const [size, last] = [massOf(all), all.values.length - 1];
  const range: Interval = [all.values[0], all.values[last]];
  const percent = [1, 5].find((each) => (each / 100) * size >= LEAST_BEYOND) ?? 0;
  return {
    mean,
    median,
    deviation,
    skewness,
    range,
    ends: [massOf(all, 0, 1) / size, massOf(all, last) / size],
    tails: { percent, at: percent > 0 ? quantilesAt(all, percent / 100) : range },
    common: commonValue(all),
    points: preferredPoints(all),
    small: massOf(all, 0, lowerBound(all.values, SMALL_P)) / size,
  };
}

export function bodyOf(
  body: Frequencies,
  all: Frequencies,
  { mean, deviation, skewness, excessKurtosis }: ColumnMoments,
): Body {
  const range: Interval = [body.values[0], body.values[body.values.length - 1]];
  const [median, quartiles] = [quantileOf(body, 0.5), quantilesAt(body, 0.25)];
  return { share: massOf(body) / massOf(all), range, mean, median, quartiles, deviation, skewness, excessKurtosis };
}
