/** The percentiles of an amount, with intervals that allow for its weights and for rows that are alike. */
import type { JudgedColumn } from '../../../findings/result';
import { hasCurve } from '../../../findings/traits';
import { range } from '../../../shared/arrays';
import { massOf, quantileOf, type Weighting } from '../../../stats/column/frequencies';
import { effectiveSize } from '../../../stats/describe/exceedances';
import { percentileInterval, topShareOf } from '../../../stats/describe/percentiles';
import type { DistributionOptions } from '../options';
import type { Part } from '../part';
import type { Measures } from '../result';
import type { Basis } from './basis';
import type { Percentile, Percentiles, TailCurve } from './result';

const USUAL = [50, 90, 95, 99];
/** From this size, three rows lie beyond it. */
const FARTHEST = { percent: 99.9, leastRows: 3000 };
const TOP = { share: 0.01, leastRows: 100 };
/** A curve has a point each time that the share of rows beyond it falls by a factor of 10^(1/12). */
const POINTS_A_DECADE = 12;

/** Amounts get percentiles, and so do counts of many values, unless they are curves. Any column does on request. */
export function wantsPercentiles(column: JudgedColumn, { percentiles }: DistributionOptions): boolean {
  const { role, quantity } = column;
  const usual = role === 'measurement' && (quantity === 'amount' || quantity === 'count') && !hasCurve(column);
  return usual || percentiles !== undefined;
}

export function percentileDefinition(weighting?: Weighting): string {
  const plain = 'Percentiles are interpolated between ranks, as by NumPy, R (type 7) and Excel’s PERCENTILE.INC.';
  if (weighting?.kind !== 'weights')
    return weighting ? `${plain} Each row is repeated as often as its count says.` : plain;
  return `${plain} Each row fills a share of the ranks equal to its share of the weight, so the median has half of the weight on each side.`;
}

/** The part has a value. */
export function percentilesOf({ frequencies }: Part, basis: Basis, options: DistributionOptions): Percentiles {
  const { alpha, percentiles: asked } = options;
  const size = massOf(frequencies);
  const percents = asked ?? [...USUAL, ...(size >= FARTHEST.leastRows ? [FARTHEST.percent] : [])];
  const withheld = basis.kind === 'wanders' || basis.kind === 'few-units';
  const sizeAt = (value: number): number =>
    Math.min(size, ...basis.blockings.map((blocked) => effectiveSize(blocked, value, alpha)));
  // A few far rows may happen to stand apart. Runs cost them at least the root of what they cost the median.
  const mostEffective = Math.sqrt(size * sizeAt(quantileOf(frequencies, 0.5)));
  const percentileAt = (percent: number): Percentile => {
    const value = quantileOf(frequencies, percent / 100);
    if (withheld) return { percent, value, interval: null };
    const effective = Math.min(sizeAt(value), mostEffective);
    return { percent, value, interval: percentileInterval(frequencies, percent / 100, alpha, effective) };
  };
  const { values } = frequencies;
  const hasTotal = size >= TOP.leastRows && values[0] >= 0 && values[values.length - 1] > 0;
  return {
    percentiles: [...new Set(percents)].sort((a, b) => a - b).map(percentileAt),
    percentileBasis: basis.kind,
    topShare: hasTotal ? topShareOf(frequencies, TOP.share) : null,
  };
}

/** A page has one interval for the median: that of the 50th percentile, wherever the measures give one. */
export function withPercentiles(measures: Measures, found: Percentiles): Measures {
  const { intervals } = measures;
  const middle = found.percentiles.find(({ percent }) => percent === 50);
  const median = middle && !intervals.withheld ? middle.interval : intervals.median;
  return { ...measures, ...found, intervals: { ...intervals, median } };
}

/** It ends at the highest value, which stands where one row in all is left. */
export function tailCurveOf({ name, frequencies }: Part): TailCurve {
  const size = massOf(frequencies);
  const steps = Math.max(0, Math.ceil(POINTS_A_DECADE * Math.log10(size / 2)));
  const points = range(steps).map((step) => {
    const share = 1 - 0.5 * 10 ** (-step / POINTS_A_DECADE);
    return { percent: 100 * share, value: quantileOf(frequencies, share) };
  });
  const highest = { percent: 100 * (1 - 1 / Math.max(2, size)), value: frequencies.values.at(-1) ?? 0 };
  return { name, size, points: [...points, highest] };
}
