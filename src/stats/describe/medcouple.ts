/**
 * Brys, Hubert and Struyf (2004), "A robust measure of skewness", Journal of Computational and Graphical Statistics 13,
 * 996–1017: the median of (a − b)/(a + b) over all pairs of a distance a above the median and b below it.
 *
 * One sweep over the sorted values weighs the pairs up to any trial value. A few sweeps, and never more than about a
 * hundred, narrow a bracket until its pairs can be listed.
 */
import { type Frequencies, lowerBound, massOf, quantileOf } from '../column/frequencies';

/** A trial value, with the mass of the pairs up to it, and how many pairs of different values those are. */
interface Cut {
  readonly at: number;
  readonly mass: number;
  readonly cells: number;
}

interface Pairs {
  readonly frequencies: Frequencies;
  readonly median: number;
  /** The values before `lowEnd` lie below the median, and those from `highStart` above it. */
  readonly lowEnd: number;
  readonly highStart: number;
  /** The mass of the pairs that hold the median itself and score −1, and 0. */
  readonly lowest: number;
  readonly zeros: number;
}

const MOST_LISTED = 2000;
/**
 * With many values, a coarse version of this size gives the first bracket. A bracket that misses only costs more
 * sweeps.
 */
const COARSE_VALUES = 2000;
const GUESS_ERROR = 5e-4;

/** A pair scores at most `at` where a ≤ b × this. */
function ratioAt(at: number): number {
  return (1 + at) / (1 - at);
}

function cutAt(
  { frequencies: { values, cumulative }, median, lowEnd, highStart, lowest, zeros }: Pairs,
  at: number,
): Cut {
  const ratio = ratioAt(at);
  const base = cumulative[highStart];
  let mass = lowest + (at >= 0 ? zeros : 0);
  let cells = 0;
  for (let i = lowEnd - 1, j = highStart; i >= 0; i--) {
    const reach = (median - values[i]) * ratio;
    while (j < values.length && values[j] - median <= reach) j++;
    mass += (cumulative[i + 1] - cumulative[i]) * (cumulative[j] - base);
    cells += j - highStart;
  }
  return { at, mass, cells };
}

/** The scores between two cuts, ascending, with their masses. */
function scoresBetween(
  { frequencies, median, lowEnd, highStart, zeros }: Pairs,
  low: Cut,
  high: Cut,
): [number, number][] {
  const { values } = frequencies;
  const scores: [number, number][] = low.at < 0 && high.at >= 0 && zeros > 0 ? [[0, zeros]] : [];
  const [from, to] = [ratioAt(low.at), ratioAt(high.at)];
  for (let i = lowEnd - 1, first = highStart; i >= 0; i--) {
    const b = median - values[i];
    while (first < values.length && values[first] - median <= b * from) first++;
    for (let j = first; j < values.length && values[j] - median <= b * to; j++) {
      const a = values[j] - median;
      scores.push([(a - b) / (a + b), massOf(frequencies, i, i + 1) * massOf(frequencies, j, j + 1)]);
    }
  }
  return scores.sort(([a], [b]) => a - b);
}

/** The score at which the mass passes `target`, or the midpoint of two where it falls exactly between them. */
function scoreAt(pairs: Pairs, target: number, low: Cut, high: Cut): number {
  if (target < low.mass) return -1;
  if (target > high.mass) return 1;
  const between = (): number => {
    const nudge = Math.max(1e-9, 4 * Number.EPSILON * target);
    return (scoreAt(pairs, target - nudge, low, high) + scoreAt(pairs, target + nudge, low, high)) / 2;
  };
  if (target === low.mass || target === high.mass) return between();
  for (let halve = false; high.cells - low.cells > MOST_LISTED;) {
    const width = high.at - low.at;
    if (width < 1e-15) return low.at < 0 && high.at >= 0 ? 0 : high.at;
    // Aiming a little past the target, seen from the nearer end, brings the farther end close.
    const share = (target - low.mass) / (high.mass - low.mass);
    const margin = Math.min(0.05, width / 4 + 2 / Math.sqrt(high.cells - low.cells));
    const aim = share < 0.5 ? share + margin : share - margin;
    const cut = cutAt(pairs, low.at + width * (halve ? 0.5 : aim));
    if (cut.mass === target) return between();
    if (cut.mass < target) low = cut;
    else high = cut;
    halve = !halve && high.at - low.at > 0.6 * width;
  }
  const scores = scoresBetween(pairs, low, high);
  let mass = low.mass;
  const index = scores.findIndex((score) => (mass += score[1]) >= target);
  const [score] = scores.at(index) ?? [high.at];
  return mass === target ? (score + (scores.at(index + 1)?.[0] ?? score)) / 2 : score;
}

/** Runs of neighbouring values, each as its middle one. */
function coarsened({ values, cumulative }: Frequencies): Frequencies {
  const at = (run: number): number => Math.floor((run * values.length) / COARSE_VALUES);
  return {
    values: Float64Array.from({ length: COARSE_VALUES }, (_, run) => values[at(run + 0.5)]),
    cumulative: Float64Array.from({ length: COARSE_VALUES + 1 }, (_, run) => cumulative[at(run)]),
  };
}

export function medcouple(frequencies: Frequencies): number {
  const { values, cumulative, squares = cumulative } = frequencies;
  const median = quantileOf(frequencies, 0.5);
  const lowEnd = lowerBound(values, median);
  const highStart = lowEnd + Number(values[lowEnd] === median);
  const [below, tied, above] = [
    massOf(frequencies, 0, lowEnd),
    massOf(frequencies, lowEnd, highStart),
    massOf(frequencies, highStart),
  ];
  // Of the pairs of k values on the median, k score 0, and the others −1 and 1 in equal numbers.
  const zeros = squares[highStart] - squares[lowEnd];
  const lowest = tied * below + (tied * tied - zeros) / 2;
  const pairs = { frequencies, median, lowEnd, highStart, lowest, zeros };
  const target = ((below + tied) * (above + tied)) / 2;
  let low = { at: -1, mass: lowest, cells: 0 };
  let high = { at: 1, mass: lowest + zeros + below * above, cells: lowEnd * (values.length - highStart) };
  if (values.length > 10 * COARSE_VALUES) {
    const guess = medcouple(coarsened(frequencies));
    for (const at of [guess - GUESS_ERROR, guess + GUESS_ERROR].filter((each) => Math.abs(each) < 1)) {
      const cut = cutAt(pairs, at);
      if (cut.mass < target) low = cut;
      if (cut.mass > target && at < high.at) high = cut;
    }
  }
  return scoreAt(pairs, target, low, high);
}
