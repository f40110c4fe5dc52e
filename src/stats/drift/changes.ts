/** Names what has changed between two samples, from those differences that are both beyond chance and large. */
import { type Frequencies, lowerBound, massOf, quantileOf, withoutValueAt } from '../column/frequencies';
import { momentsOf } from '../column/moments';
import {
  type CutDifference,
  type Difference,
  movedEnough,
  normalDeviate,
  type PileDifference,
  type ShareDifference,
  valueDifferences,
  type ValueDifferences,
  type Yardstick,
} from './differences';
import { type Both, mapBoth } from './twoSamples';

export type ChangeKind = 'centre' | 'spread' | 'upper-tail' | 'lower-tail' | 'pile' | 'missing';

/** One change, with the figure that shows it best. */
export interface Change {
  readonly what: ChangeKind;
  /**
   * `percentile`: the one at the percent `at`. `width`: of the middle half. `above`, `up-to` and `equal`: the share of
   * the values that stand so to the value `at`. `missing`: the share of the rows without a value.
   */
  readonly measure: 'percentile' | 'mean' | 'width' | 'above' | 'up-to' | 'equal' | 'missing';
  readonly at?: number;
  readonly before: number;
  readonly after: number;
  /** The figure leaves out the values of a pile that has changed too. */
  readonly withoutPile?: true;
  /** Cohen's h of the share that differs most. Changes are ordered by it. */
  readonly size: number;
  /** For a tail: the value past which the two samples differ most clearly. */
  readonly border?: number;
}

/** A tail is told by one of these percentiles, or by its mirror image. */
const TAIL_PERCENTS = [75, 90, 95, 99, 99.9];
/** A percentile farther out than its cut needs so many rows beyond it. */
const LEAST_STEADY = 5;
/** A cut within this distance of the median is part of the middle. */
const MIDDLE = 0.15;
/** Beside a change of the centre, a tail is told only if it differs by so many times the least change. */
const BESIDE_CENTRE = 2;

type Counts = (difference: Difference) => boolean;

function percentiles(samples: Both<Frequencies>, percent: number): Both<number> {
  return mapBoth(samples, (each) => quantileOf(each, percent / 100));
}

function figures([before, after]: Both<number>): Pick<Change, 'before' | 'after'> {
  return { before, after };
}

/** The percentiles that may speak for a cut: the nearest, and those either side of it that have rows enough. */
function percentsNear(level: number, rows: number): number[] {
  const outer = Math.max(level, 1 - level);
  const usable = TAIL_PERCENTS.filter((percent) => rows * (100 - percent) >= 100);
  const distances = usable.map((percent) => Math.abs(normalDeviate(percent / 100) - normalDeviate(outer)));
  const nearest = distances.indexOf(Math.min(...distances));
  const isSteady = (percent: number): boolean => percent <= 99 && rows * (100 - percent) >= 100 * LEAST_STEADY;
  return usable
    .filter((percent, i) => i === nearest || i === nearest - 1 || (i === nearest + 1 && isSteady(percent)))
    .map((percent) => (level > 0.5 ? percent : Number((100 - percent).toFixed(1))));
}

/** Told by the nearby percentile that has moved most, or by the share beyond the cut where ties hold them all in place. */
function tailChange(samples: Both<Frequencies>, cut: CutDifference, yardstick: Yardstick): Change {
  const upper = cut.level > 0.5;
  const about = { what: upper ? 'upper-tail' : 'lower-tail', size: cut.size, border: cut.value } as const;
  const moveAt = (percent: number): number => {
    const [from, to] = percentiles(samples, percent);
    const scale = Math.max(yardstick.spread, Math.abs(from - yardstick.median));
    return movedEnough([from, to], yardstick) ? (cut.sign * (to - from)) / scale : 0;
  };
  const at = percentsNear(cut.level, Math.min(massOf(samples[0]), massOf(samples[1])))
    .filter((percent) => moveAt(percent) > 0)
    .sort((a, b) => moveAt(b) - moveAt(a))
    .at(0);
  if (at !== undefined) return { ...about, measure: 'percentile', at, ...figures(percentiles(samples, at)) };
  const shares = mapBoth(cut.below, (share) => (upper ? 1 - share : share));
  return { ...about, measure: upper ? 'above' : 'up-to', at: cut.value, ...figures(shares) };
}

/** The clearest of the cuts in one tail. */
function clearest(cuts: readonly CutDifference[], upper: boolean): CutDifference | undefined {
  const inTail = cuts.filter(({ level }) => (upper ? level - 0.5 : 0.5 - level) > MIDDLE);
  return inTail.sort((a, b) => a.p - b.p || b.size - a.size).at(0);
}

/** Two tails that part or close in together with the middle half are one change, of the spread. */
function outerChanges(
  samples: Both<Frequencies>,
  [lower, upper]: readonly (CutDifference | undefined)[],
  yardstick: Yardstick,
): Change[] {
  const widths = mapBoth(samples, (each) => quantileOf(each, 0.75) - quantileOf(each, 0.25));
  const growth = widths[1] / widths[0] - 1;
  if (lower && upper && lower.sign !== upper.sign && growth * upper.sign >= yardstick.least.spreads) {
    return [{ what: 'spread', measure: 'width', ...figures(widths), size: Math.max(lower.size, upper.size) }];
  }
  return [upper, lower].flatMap((cut) => (cut ? tailChange(samples, cut, yardstick) : []));
}

/** The tails that differ by more than a shift of all values explains, and by more than a common factor does. */
function changesBesideCentre(
  samples: Both<Frequencies>,
  { cuts }: ValueDifferences,
  yardstick: Yardstick,
  counts: Counts,
): Change[] {
  const [before, after] = samples;
  // The mean of the quartiles is steadier than the median, whose own error would pass for a change in the tails.
  const [from, to] = mapBoth(
    samples,
    (each) => (quantileOf(each, 0.25) + quantileOf(each, 0.5) + quantileOf(each, 0.75)) / 3,
  );
  const stricter = { ...yardstick, least: { ...yardstick.least, spreads: BESIDE_CENTRE * yardstick.least.spreads } };
  const scalable = before.values[0] >= 0 && after.values[0] >= 0 && from > 0 && to > 0;
  const undoings = [
    (value: number) => value - to + from,
    ...(scalable ? [(value: number) => (value * from) / to] : []),
  ];
  const left = undoings.map((undo) =>
    valueDifferences([before, { ...after, values: after.values.map(undo) }], stricter).cuts.filter(counts),
  );
  const tails = [false, true].map((upper) => {
    const found = left.map((each) => clearest(each, upper));
    return found.every((cut) => cut && cut.sign === found[0]?.sign) ? found.at(-1) : undefined;
  });
  const spread = outerChanges(samples, tails, yardstick).filter(({ what }) => what === 'spread');
  if (spread.length > 0) return spread;
  // A tail that merely stayed behind has not changed. One that has is told by the values as they are.
  return tails.flatMap((tail) => {
    if (!tail) return [];
    const gap = ({ level }: CutDifference): number => Math.abs(level - tail.level);
    const nearest = cuts.toSorted((a, b) => gap(a) - gap(b))[0];
    const change = tailChange(samples, { ...nearest, level: tail.level, sign: tail.sign, size: tail.size }, yardstick);
    return change.measure === 'percentile' ? change : [];
  });
}

function valueChanges(
  samples: Both<Frequencies>,
  differences: ValueDifferences,
  yardstick: Yardstick,
  counts: Counts,
): Change[] {
  const cuts = differences.cuts.filter(counts);
  const middle = [differences.middle, ...cuts.filter(({ level }) => Math.abs(level - 0.5) <= MIDDLE)].filter(counts);
  const size = Math.max(...middle.map((each) => each.size));
  const medians = percentiles(samples, 50);
  if (middle.length > 0 && movedEnough(medians, yardstick)) {
    const centre = { what: 'centre', measure: 'percentile', at: 50, ...figures(medians), size } as const;
    return [centre, ...changesBesideCentre(samples, differences, yardstick, counts)];
  }
  const [lower, upper] = [clearest(cuts, false), clearest(cuts, true)];
  const outer = outerChanges(samples, [lower, upper], yardstick);
  // Ties can hold the median in place while both tails move one way.
  if (middle.length === 0 || (outer.length > 0 && lower?.sign !== upper?.sign)) return outer;
  const means = mapBoth(samples, (each) => momentsOf(each).mean);
  return [{ what: 'centre', measure: 'mean', ...figures(means), size }];
}

function withoutValue(frequencies: Frequencies, value: number): Frequencies {
  const index = lowerBound(frequencies.values, value);
  return frequencies.values[index] === value ? withoutValueAt(frequencies, index) : frequencies;
}

/** A pile that grows moves every percentile, so the other values are then judged without it. Chief first. */
export function changesOf(
  samples: Both<Frequencies>,
  found: { readonly values: ValueDifferences; readonly piles: readonly PileDifference[] },
  yardstick: Yardstick,
  counts: Counts,
): Change[] {
  const ofAll = valueChanges(samples, found.values, yardstick, counts).sort(bySize);
  // Where all values have moved, so has the most frequent one. Only a floor or a cap is then a change of its own.
  const [from, to] = percentiles(samples, 50);
  const moved = ofAll.some(({ what }) => what === 'centre') && Math.abs(to - from) >= yardstick.spread;
  const isEnd = ({ value, sign }: PileDifference): boolean => {
    const { values } = samples[sign > 0 ? 1 : 0];
    return value === values[0] || value === values[values.length - 1];
  };
  const piles = found.piles.filter((pile) => counts(pile) && (!moved || isEnd(pile)));
  if (piles.length === 0) return ofAll;
  const ofPiles = piles.map(({ value, shares, size }): Change => ({
    what: 'pile',
    measure: 'equal',
    at: value,
    ...figures(shares),
    size,
  }));
  const rest = mapBoth(samples, (each) => piles.reduce((left, { value }) => withoutValue(left, value), each));
  const others = rest.every(({ values }) => values.length > 0)
    ? valueChanges(rest, valueDifferences(rest, yardstick), yardstick, counts)
    : [];
  return [...ofPiles, ...others.map((change): Change => ({ ...change, withoutPile: true }))].sort(bySize);
}

export function missingChange({ shares, size }: ShareDifference): Change {
  return { what: 'missing', measure: 'missing', ...figures(shares), size };
}

export function bySize(a: { readonly size: number }, b: { readonly size: number }): number {
  return b.size - a.size;
}
