/** A histogram that far values cannot crush: it draws the body, and counts what lies beyond either end. */
import type { Beyond, BodyHistogram } from '../../shared/figures';
import { type Frequencies, histogramOfFrequencies, indexAtRank, massOf, partOf } from './frequencies';
import type { Span } from './outliers';

/** With fewer rows, every value is drawn. */
const LEAST_ROWS = 6;
/** Every value is also drawn if the values span at most this many steps, as small counts do. */
const MOST_STEPS = 20;
/**
 * A gap ends the body if it is `widths` times as wide as the body so far, and that holds at least `values` different
 * values.
 */
const GAP = { widths: 8, values: 3 };
/** The core is what remains without this share of the rows, and at least one row, at each end. */
const OUTER_SHARE = 0.05;
/** A tail that runs on for more than `longest` widths of the core is drawn for `drawn` widths. */
const TAIL = { longest: 2, drawn: 1 };

/** The indices of the lowest and the highest value that remain without a share of the rows at each end. */
function middleOf(frequencies: Frequencies, share: number): [low: number, high: number] {
  const size = massOf(frequencies);
  const outer = Math.max(1, Math.floor(share * size));
  return [indexAtRank(frequencies, outer), indexAtRank(frequencies, size - 1 - outer)];
}

/**
 * Grows a span outwards from the quartiles, always across the smaller gap, until the gaps on both sides are too wide.
 * That leaves out even a frequent −999.
 */
function withinGaps(frequencies: Frequencies): Span {
  const { values } = frequencies;
  let [low, high] = middleOf(frequencies, 0.25);
  while (low > 0 || high < values.length - 1) {
    const below = low > 0 ? values[low] - values[low - 1] : Infinity;
    const above = high < values.length - 1 ? values[high + 1] - values[high] : Infinity;
    if (high - low + 1 >= GAP.values && Math.min(below, above) > GAP.widths * (values[high] - values[low])) break;
    if (low > 0 && below <= above) low--;
    else high++;
  }
  return [low, high + 1];
}

function withinTails(frequencies: Frequencies): Span {
  const { values } = frequencies;
  const last = values.length - 1;
  let [low, high] = middleOf(frequencies, OUTER_SHARE);
  // Where nearly all rows hold one value, the core is taken among the different values, and holds that one.
  if (low === high) {
    const outer = Math.ceil(OUTER_SHARE * values.length);
    [low, high] = [Math.min(low, outer), Math.max(high, last - outer)];
  }
  const width = values[high] - values[low];
  if (!(width > 0)) return [0, values.length];
  let [start, end] = [0, last];
  if (values[low] - values[0] > TAIL.longest * width) while (values[low] - values[start] > TAIL.drawn * width) start++;
  if (values[last] - values[high] > TAIL.longest * width) while (values[end] - values[high] > TAIL.drawn * width) end--;
  return [start, end + 1];
}

function isDrawnWhole(frequencies: Frequencies): boolean {
  if (massOf(frequencies) < LEAST_ROWS) return true;
  const { values } = frequencies;
  const range = values[values.length - 1] - values[0];
  return values.every((value, i) => i === 0 || MOST_STEPS * (value - values[i - 1]) >= range);
}

/** The values worth drawing. They are all of them unless some would squeeze the rest into a few bars. */
export function drawnSpan(frequencies: Frequencies): Span {
  if (isDrawnWhole(frequencies)) return [0, frequencies.values.length];
  const [from, to] = withinGaps(frequencies);
  const near = partOf(frequencies, from, to);
  const [start, end] = isDrawnWhole(near) ? [0, to - from] : withinTails(near);
  return [from + start, from + end];
}

/** A histogram of the values in `drawnSpan`, with counts of those beyond it. There must be at least one value. */
export function bodyHistogram(frequencies: Frequencies, mostBins?: number): BodyHistogram {
  const { values } = frequencies;
  const [start, end] = drawnSpan(frequencies);
  const beyond = (from: number, to: number, farthest: number): Beyond => ({
    count: Math.max(1, Math.round(massOf(frequencies, from, to))),
    farthest,
  });
  return {
    ...histogramOfFrequencies(partOf(frequencies, start, end), mostBins),
    drawn: [values[start], values[end - 1]],
    ...(start > 0 && { below: beyond(0, start, values[0]) }),
    ...(end < values.length && { above: beyond(end, values.length, values[values.length - 1]) }),
  };
}
