import type { Histogram } from '../../shared/figures';
import { extent } from './order';

/** The smallest of 1, 2 and 5 times a power of ten that is at least `width`. */
function roundWidth(width: number): number {
  const power = 10 ** Math.floor(Math.log10(width));
  return power * ([1, 2, 5].find((step) => step * power >= width) ?? 10);
}

/** Counts all values in at most about `mostBins` bins with round edges. Whole numbers sit mid-bin. */
export function histogramOf(
  values: ArrayLike<number>,
  mostBins = Math.min(60, 6 + 1.5 * Math.sqrt(values.length)),
): Histogram {
  const [min, max] = extent(values);
  if (!(max > min)) return { start: values.length > 0 ? min - 0.5 : 0, width: 1, counts: [values.length] };
  let width = roundWidth((max - min) / mostBins);
  let start = Math.floor(min / width) * width;
  if (width <= 1 && Array.prototype.every.call(values, Number.isInteger)) [start, width] = [min - 0.5, 1];
  // The nudge puts a rounded value that lies on an edge, such as 0.3 with bins of 0.1, in the bin it starts.
  const binOf = (value: number): number => Math.max(0, Math.floor((value - start) / width + 1e-9));
  const counts = new Int32Array(binOf(max) + 1);
  for (let i = 0; i < values.length; i++) counts[binOf(values[i])]++;
  return { start, width, counts: [...counts] };
}
