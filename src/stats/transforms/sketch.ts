/** What the search for a transform looks at: a few hundred quantiles of a column, and how lopsided they are. */
import type { Interval } from '../../shared/figures';
import { type Frequencies, indexAtRank, lowerBound, massOf } from '../column/frequencies';
import { momentsOf } from '../column/moments';
import { applied, type Transform } from './transform';

export interface Sketch {
  /** One for each group, without its outliers. */
  readonly parts: readonly Frequencies[];
  /** The same groups with their outliers. */
  readonly untrimmed: readonly Frequencies[];
  /** The range of all the values, including outliers, since a transform must be defined on them too. */
  readonly range: Interval;
  /** What the values are rounded to, or 0. */
  readonly step: number;
  /** 1 or 100, where the values are proportions or percentages. */
  readonly whole?: number;
}

/**
 * At most `most` bins, each as its median and its mass. Their edges are even in the logit of the rank, so that the
 * tails, which decide a skewness, are kept value by value.
 */
export function quantileBins(frequencies: Frequencies, most: number): Frequencies {
  const { values, cumulative } = frequencies;
  if (values.length <= most) return frequencies;
  const size = massOf(frequencies);
  const edges = [0];
  for (let bin = 1; bin < most; bin++) {
    const share = 1 / (1 + Math.max(size, most) ** (1 - (2 * bin) / most));
    const edge = lowerBound(cumulative, cumulative[0] + share * size);
    if (edge > edges[edges.length - 1] && edge < values.length) edges.push(edge);
  }
  edges.push(values.length);
  const middle = (start: number, bin: number): number => {
    const rank = (cumulative[start] + cumulative[edges[bin + 1]]) / 2 - cumulative[0] - 0.5;
    return values[Math.max(start, Math.min(edges[bin + 1] - 1, indexAtRank(frequencies, rank)))];
  };
  return {
    values: Float64Array.from(edges.slice(0, -1), middle),
    cumulative: Float64Array.from(edges, (edge) => cumulative[edge]),
  };
}

/** The frequencies after a transform. Transforms keep the order of the values, so nothing is sorted again. */
export function transformed(frequencies: Frequencies, transform: Transform | undefined): Frequencies {
  return transform ? { ...frequencies, values: applied(transform, frequencies.values) } : frequencies;
}

/** The means over the groups, by their sizes. Groups that are tiny or constant have no shape, and do not count. */
export function skewnessWithin(parts: readonly Frequencies[]): { skewness: number; lSkewness: number } {
  let [total, skewness, lSkewness] = [0, 0, 0];
  for (const part of parts) {
    if (part.values.length < 2 || massOf(part) < 3) continue;
    const [mass, moments] = [massOf(part), momentsOf(part)];
    total += mass;
    skewness += mass * moments.skewness;
    lSkewness += mass * moments.lSkewness;
  }
  return total > 0 ? { skewness: skewness / total, lSkewness: lSkewness / total } : { skewness, lSkewness };
}

/**
 * How lopsided the column is after a transform: its skewness, or a multiple of its L-skewness if that is larger. The
 * skewness alone can be cancelled by one value thrown far out on the short side, while the bulk leans as before. A
 * fitted constant can exploit that, so it gets a larger multiple. NaN if the transform loses a value or merges two.
 */
export function leanOf({ parts, range }: Sketch, transform?: Transform): number {
  if (transform && applied(transform, Float64Array.from(range)).some(Number.isNaN)) return NaN;
  const results = parts.map((part) => transformed(part, transform));
  if (results.some(({ values }, i) => isFlattened(parts[i].values, values))) return NaN;
  const { skewness, lSkewness } = skewnessWithin(results);
  const steady = (transform?.constant === 0 ? 3 : 4) * lSkewness;
  return Math.abs(skewness) >= Math.abs(steady) ? skewness : steady;
}

/** Whether values that differ by more than rounding error have become equal. */
function isFlattened(before: Float64Array, after: Float64Array): boolean {
  for (let i = 1; i < after.length; i++)
    if (after[i] <= after[i - 1] && before[i] - before[i - 1] > 1e-9 * (before[after.length - 1] - before[0]))
      return true;
  return false;
}
