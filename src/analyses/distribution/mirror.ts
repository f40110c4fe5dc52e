/** Histograms on one set of bins, each with its mirror image about its own median. */
import { range } from '../../shared/arrays';
import type { Interval } from '../../shared/figures';
import { type Bins, binsFor, EDGE_NUDGE } from '../../stats/basic/histogram';
import { type Frequencies, lowerBound, massOf, quantileOf } from '../../stats/column/frequencies';
import type { Portrait } from './result';

const MOST_BINS = 50;
/** The bars reach this many times the distance between the outer deciles from the median: 8 normal deviations. */
const REACH = 3;
/** A mirror image may widen the frame by this share on either side. */
const MIRROR_ROOM = 0.5;

/** The lowest and the highest value but for those so far out that they would squeeze the rest into a bar or two. */
function bulkOf(frequencies: Frequencies): Interval {
  const { values } = frequencies;
  const [low, median, high] = [0.1, 0.5, 0.9].map((share) => quantileOf(frequencies, share));
  const reach = REACH * (high - low) || Infinity;
  const [first, last] = [values[0], values[values.length - 1]];
  if (last - first <= 1.5 * reach) return [first, last];
  return [values[lowerBound(values, median - reach)], values[lowerBound(values, median + reach) - 1]];
}

/** `step` is what the values were rounded to. */
export function commonBins(samples: readonly Frequencies[], step: number): Bins {
  const bulks = samples.map(bulkOf);
  const [low, high] = [Math.min(...bulks.flat()), Math.max(...bulks.flat())];
  // Groups that lie apart need finer bins than their sum would get.
  const size = samples.reduce((sum, sample) => sum + massOf(sample), 0) * Math.min(2, samples.length);
  const { start, width, count } = binsFor([low, high], size, step, MOST_BINS);
  const images = samples.flatMap((sample, i) => bulks[i].map((end) => 2 * quantileOf(sample, 0.5) - end));
  const more = (overhang: number): number => Math.ceil(Math.max(0, Math.min(MIRROR_ROOM * count, overhang / width)));
  const [before, after] = [more(start - Math.min(...images)), more(Math.max(...images) - start - count * width)];
  return { start: start - before * width, width, count: count + before + after };
}

export function mirroredHistogram(
  frequencies: Frequencies,
  { start, width, count }: Bins,
): Pick<Portrait, 'median' | 'histogram' | 'mirrored'> & { readonly beyond: number } {
  const { values, squares } = frequencies;
  const median = quantileOf(frequencies, 0.5);
  const edges = range(count + 1).map((bin) => start + (bin - EDGE_NUDGE) * width);
  const [own, images] = [edges, edges.map((edge) => 2 * median - edge)].map((places) =>
    places.map((place) => lowerBound(values, place)),
  );
  const size = massOf(frequencies);
  const percentages = (ends: readonly number[]): number[] =>
    range(count).map((bin) => (100 * Math.abs(massOf(frequencies, ends[bin], ends[bin + 1]))) / size);
  // Under survey weights a far value counts as one, however light.
  const beyond = squares ? values.length - (own[count] - own[0]) : size - massOf(frequencies, own[0], own[count]);
  return { median, histogram: { start, width, counts: percentages(own) }, mirrored: percentages(images), beyond };
}
