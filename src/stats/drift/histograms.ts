/** Two samples in the same bins, for the small picture beside a column's name. */
import { range } from '../../shared/arrays';
import type { TwoHistograms } from '../../shared/figures';
import { binsFor, EDGE_NUDGE } from '../basic/histogram';
import { roundingStep } from '../basic/rounding';
import { drawnSpan } from '../column/bodyHistogram';
import { type Frequencies, indexAtRank, lowerBound, massOf, quantileOf } from '../column/frequencies';
import { type Both, mapBoth } from './twoSamples';

const MOST_BINS = 32;
/** This share of the rows at each end may lie outside the picture. */
const OUTER_SHARE = 0.005;
/** Positive values get a log scale if the median lies in this lowest part of their range. */
const LOW_MEDIAN = 0.15;
/** Values that are rounded to more than this share of their median would leave gaps among the narrow bins of a log scale. */
const MOST_LOG_STEP = 0.03;

function valueAt(frequencies: Frequencies, level: number): number {
  return frequencies.values[indexAtRank(frequencies, level * (massOf(frequencies) - 1))];
}

function edgesOf(samples: readonly Frequencies[]): { edges: number[]; log: boolean } {
  const low = Math.min(...samples.map((each) => valueAt(each, OUTER_SHARE)));
  const high = Math.max(...samples.map((each) => valueAt(each, 1 - OUTER_SHARE)));
  const size = Math.min(...samples.map((each) => massOf(each)));
  const median = Math.min(...samples.map((each) => quantileOf(each, 0.5)));
  const step = Math.max(...samples.map(({ values }) => roundingStep(values)));
  if (low > 0 && high > 10 * low && median - low < LOW_MEDIAN * (high - low) && step <= MOST_LOG_STEP * median) {
    const count = Math.min(MOST_BINS, Math.ceil(6 + Math.sqrt(size)));
    return { edges: range(count + 1).map((i) => low * ((high / low) * (1 + 1e-6)) ** (i / count)), log: true };
  }
  const bodies = samples.map((each) => {
    const [start, end] = drawnSpan(each);
    return [each.values[start], each.values[end - 1]];
  });
  const ends = [Math.min(...bodies.map(([start]) => start)), Math.max(...bodies.map(([, end]) => end))];
  // Two values get thin bars, or they would look like a flat distribution.
  const { start, width, count } = binsFor(ends, size, ends[1] - ends[0] <= step ? step / 6 : step, MOST_BINS);
  return { edges: range(count + 1).map((i) => start + (i - EDGE_NUDGE) * width), log: false };
}

/** Values beyond the bins are counted in the outermost ones. Undefined where neither sample has a value. */
export function twoHistograms(samples: Both<Frequencies>): TwoHistograms | undefined {
  const present = samples.filter(({ values }) => values.length > 0);
  if (present.length === 0) return undefined;
  const { edges, log } = edgesOf(present);
  const last = edges.length - 1;
  const shares = mapBoth(samples, (each) => {
    const starts = edges.map((edge, i) =>
      i === 0 ? 0 : i === last ? each.values.length : lowerBound(each.values, edge),
    );
    return range(last).map((bin) => massOf(each, starts[bin], starts[bin + 1]) / massOf(each) || 0);
  });
  const least = Math.min(...present.map(({ values }) => values[0]));
  const most = Math.max(...present.map(({ values }) => values[values.length - 1]));
  const rounded = (edge: number): number => (Math.abs(edge) < 1e-6 * (edges[1] - edges[0]) ? 0 : edge);
  return { ends: [Math.max(least, rounded(edges[0])), Math.min(most, rounded(edges[last]))], log, shares };
}
