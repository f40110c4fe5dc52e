import type { Histogram } from '../../shared/figures';
import { extent } from '../order/order';
import { roundingStep } from './rounding';

const MOST_BINS = 60;

/** The smallest of 1, 2 and 5 times a power of ten that is at least `width`. */
function roundWidth(width: number): number {
  const power = 10 ** Math.floor(Math.log10(width));
  return power * ([1, 2, 5].find((step) => step * power >= width) ?? 10);
}

export interface Bins {
  readonly start: number;
  readonly width: number;
  readonly count: number;
}

/** The nudge puts a value that lies on an edge, such as 0.3 with bins of 0.1, in the bin it starts. */
export const EDGE_NUDGE = 1e-9;

function binOf(value: number, start: number, width: number): number {
  return Math.max(0, Math.floor((value - start) / width + EDGE_NUDGE));
}

/**
 * Bins for `size` values from `min` to `max`: more for more values, up to about `mostBins`. Where the values were
 * rounded to a `step`, each bin holds the same number of possible values, since unequal bins make false spikes.
 */
export function binsFor([min, max]: readonly number[], size: number, step: number, mostBins = MOST_BINS): Bins {
  if (!(max > min)) return { start: size > 0 ? min - 0.5 : 0, width: 1, count: 1 };
  const least = (max - min) / Math.min(mostBins, 6 + 1.5 * Math.sqrt(size));
  let width = roundWidth(least);
  let start = Math.floor(min / width) * width;
  const steps = width / step;
  // Next to one extreme value, all the others can look like a single value, and the distance to it like a rounding
  // step.
  if (steps < 100 && step <= (max - min) * (1 + 1e-6)) {
    const whole = Math.abs(steps - Math.round(steps)) < 1e-6;
    if (!whole) width = step * Math.ceil(least / step - 1e-6);
    if (!whole || steps < 10) start = min - step / 2 - (whole ? step * Math.floor((min - start) / step + 1e-6) : 0);
  }
  return { start, width, count: binOf(max, start, width) + 1 };
}

/** Counts all values, none of which may be NaN. */
export function histogramOf(values: ArrayLike<number>, mostBins = MOST_BINS): Histogram {
  const { start, width, count } = binsFor(extent(values), values.length, roundingStep(values), mostBins);
  const counts = new Int32Array(count);
  for (let i = 0; i < values.length; i++) counts[binOf(values[i], start, width)]++;
  return { start, width, counts: [...counts] };
}
