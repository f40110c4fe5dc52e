/** The sets of rows that a column's findings single out, each as a range of its values. */
import type { Interval } from '../shared/figures';
import type { Peak } from '../stats/column/clusters';
import { frequenciesOf, indexAtRank, massOf, type Weighting } from '../stats/column/frequencies';
import type { Finding } from './registry';
import type { Judgement, Trait } from './result';
import { isFarRows, isFault, isPeaks, isSkew, isTails, valuesFound } from './traits';

/** A tail is the outer 5% of the values, and at least so many rows. */
const TAIL = { share: 0.05, leastRows: 5 };
/** The outer 1% may have a trait of its own, so it is a set too where it has so many rows. */
const FAR_TAIL = { share: 0.01, leastRows: 10 };
/** In a longer column, the border of a tail is read from so many of its values. */
const MOST_SORTED = 50_000;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

export interface RowSet extends Pick<Trait, 'of' | 'side'> {
  /** Both ends belong to it. */
  readonly values: Interval;
  readonly except?: readonly number[];
}

const bits = new BigInt64Array(1);
const double = new Float64Array(bits.buffer);

/** The values above a border, from the very next number on. */
export function above(border: number): Interval {
  double[0] = border + 0;
  bits[0] += border < 0 ? -1n : 1n;
  return [double[0], Infinity];
}

function below(border: number): Interval {
  return [-Infinity, -above(-border)[0]];
}

/** The i-th of a sequence of indices that covers a length evenly, and falls in step with no period of the rows. */
export function spreadIndex(i: number, length: number): number {
  return Math.floor(((i * GOLDEN_RATIO) % 1) * length);
}

/** A column's values within some range, in order. */
interface Ordered {
  readonly size: number;
  /** The value at a rank, counted from 0. */
  readonly at: (rank: number) => number;
  readonly lowest: number;
  readonly highest: number;
}

function orderedIn(values: Float64Array, [low, high]: Interval, weighting?: Weighting): Ordered {
  const whole = weighting !== undefined || values.length <= MOST_SORTED;
  const some = new Float64Array(whole ? values.length : MOST_SORTED);
  for (let i = 0; i < some.length; i++) {
    const value = values[whole ? i : spreadIndex(i, values.length)];
    some[i] = value >= low && value <= high ? value : NaN;
  }
  const frequencies = frequenciesOf(some, weighting);
  const size = massOf(frequencies);
  const at = (rank: number): number => frequencies.values[indexAtRank(frequencies, Math.round(rank))];
  return { size, at, lowest: low, highest: high };
}

function sideOf(value: number, [low, high]: Interval): Trait['side'] {
  return value >= high ? 'high' : value <= low ? 'low' : 'middle';
}

/** Values that tie with the first one outside a tail stay outside, unless that would leave it empty. */
function tailsOf(sides: readonly ('high' | 'low')[], ordered: Ordered): RowSet[] {
  const { size, at, lowest, highest } = ordered;
  const depths = [Math.max(TAIL.leastRows, TAIL.share * size)];
  if (FAR_TAIL.share * size >= FAR_TAIL.leastRows) depths.push(FAR_TAIL.share * size);
  return sides.flatMap((side) =>
    depths.map((depth): RowSet => {
      const border = at(side === 'high' ? size - 1 - Math.round(depth) : depth);
      const values: Interval =
        side === 'high'
          ? [Math.min(highest, above(border)[0]), Infinity]
          : [-Infinity, Math.max(lowest, below(border)[1])];
      return { of: 'tail', side, values };
    }),
  );
}

/** Every cluster but the largest. */
function clustersIn(of: Finding, peaks: readonly Peak[]): RowSet[] {
  const largest = peaks.reduce((a, b) => (b.share > a.share ? b : a));
  return peaks.flatMap((peak, i): RowSet[] => {
    const side = i === 0 ? 'low' : i === peaks.length - 1 ? 'high' : 'middle';
    return peak === largest ? [] : [{ of, side, values: peak.range }];
  });
}

/** Whether a finding says that the column reaches far above its middle. */
export function hasHighTail({ findings, sizes }: Judgement): boolean {
  if (findings.some(isSkew) && (sizes?.body.skewness ?? 0) > 0) return true;
  return Boolean(sizes?.tails?.high) || Boolean(sizes?.outliers?.high);
}

/** `values` are those that were judged. A code for missing or a pile is a set of its own, and part of no other. */
export function singledOut(judged: Judgement, values: Float64Array, weighting?: Weighting): RowSet[] {
  const { findings, sizes, minimum, maximum } = judged;
  if (!sizes || minimum === null || maximum === null) return [];
  const { range, skewness } = sizes.body;
  const exact = findings.flatMap((of) =>
    valuesFound(judged, (finding) => finding === of).map(({ value }) => ({ of, value })),
  );
  const sets: RowSet[] = [];
  for (const of of findings.filter(isFarRows)) {
    if (maximum > range[1]) sets.push({ of, side: 'high', values: above(range[1]) });
    if (minimum < range[0]) sets.push({ of, side: 'low', values: below(range[0]) });
  }
  const peaks = findings.find(isPeaks);
  if (peaks && sizes.peaks) sets.push(...clustersIn(peaks, sizes.peaks));
  const long = findings.some(isSkew) ? [skewness > 0 ? ('high' as const) : ('low' as const)] : [];
  const heavy = (['high', 'low'] as const).filter((side) => findings.some(isTails) && sizes.tails?.[side]);
  if (long.length + heavy.length > 0) {
    const apart = (side: Trait['side']): boolean => exact.some(({ value }) => sideOf(value, range) === side);
    const codes = exact.some(({ of }) => isFault(of));
    // A pile at the short end counts among the rows of which the tail is 5%.
    const ends: Interval = [
      apart('low') && (codes || skewness <= 0) ? range[0] : minimum,
      apart('high') && (codes || skewness > 0) ? range[1] : maximum,
    ];
    sets.push(...tailsOf([...new Set([...long, ...heavy])], orderedIn(values, ends, weighting)));
  }
  const exactValues = exact.map(({ value }) => value);
  return [
    ...exact.map(({ of, value }): RowSet => ({ of, side: sideOf(value, range), values: [value, value] })),
    ...sets.map((set) => ({ ...set, except: exactValues })),
  ];
}
