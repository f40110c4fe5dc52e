import { range } from '../../shared/arrays';
import type { Interval } from '../../shared/figures';
import { leastPassing, walkCriticalValue, walkTail } from './walk';

export interface BandTest {
  /** Butler's statistic at the most favourable centre: the least k at which a horizontal line fits. */
  readonly statistic: number;
  /** The k of the band, and the level that it really has. */
  readonly critical: number;
  readonly level: number;
  /** Exact for a known centre, and so conservative. */
  readonly p: number;
  readonly rejected: boolean;
  /** The p-value with the band widened by half the rounding step each way; `p` where no step is given. */
  readonly roundedP: number;
  /** The heights at which a horizontal line fits; null if there are none. Kept within the range of the values. */
  readonly centres: Interval | null;
}

/** The symmetry function and its band at one quantile. The band is null where it is unbounded. */
export interface BandPoint {
  readonly quantile: number;
  readonly midpoint: number;
  readonly lower: number | null;
  readonly upper: number | null;
}

/** The index i at which `side`·(yᵢ + yⱼ) is least, among the pairs with j = n − 1 − i + side·k; −1 without pairs. */
function tightestIndex(sorted: Float64Array, k: number, side: 1 | -1): number {
  const total = sorted.length - 1 + side * k;
  let least = Infinity;
  let tightest = -1;
  for (let i = side > 0 ? k : 0; 2 * i <= total; i++) {
    const value = side * (sorted[i] + sorted[total - i]);
    if (value >= least) continue;
    least = value;
    tightest = i;
  }
  return tightest;
}

function edgeAt(sorted: Float64Array, i: number, shift: number): number | null {
  const partner = sorted.length - 1 - i + shift;
  return i >= 0 && partner >= 0 && partner < sorted.length ? (sorted[i] + sorted[partner]) / 2 : null;
}

/** The highest point of the lower edge and the lowest of the upper edge. */
function bandOpening(sorted: Float64Array, k: number): Interval {
  return [
    edgeAt(sorted, tightestIndex(sorted, k, -1), -k) ?? sorted[0],
    edgeAt(sorted, tightestIndex(sorted, k, 1), k) ?? sorted[sorted.length - 1],
  ];
}

/**
 * The band test of Doksum, Fenstad and Aaberge, rebuilt from Butler's statistic: symmetry stands if a horizontal
 * line fits between ½(yᵢ + yₙ₊₁₋ᵢ₋ₖ) and ½(yᵢ + yₙ₊₁₋ᵢ₊ₖ). `sorted` is ascending. Rounding to steps of
 * `roundingStep` moves each edge by half a step at most, so `roundedP` holds its level for the unrounded values.
 */
export function bandTest(sorted: Float64Array, alpha: number, roundingStep = 0): BandTest {
  const size = sorted.length;
  // 0.1 + 0.5 and 0.2 + 0.4 differ in binary, and must not tell against symmetry, even once they are centred.
  const spread = sorted[size - 1 - (size >> 2)] - sorted[size >> 2];
  const noise = 1e-9 * spread + 4 * Number.EPSILON * Math.max(-sorted[0], sorted[size - 1]);
  const leastK = (slack: number): number =>
    leastPassing(size, (k) => {
      const [low, high] = bandOpening(sorted, k);
      return low <= high + slack + noise;
    });
  const statistic = leastK(0);
  const critical = walkCriticalValue(size, alpha);
  const rejected = statistic > critical;
  const [low, high] = bandOpening(sorted, critical);
  const p = walkTail(size, statistic - 1);
  return {
    statistic,
    critical,
    level: walkTail(size, critical),
    p,
    rejected,
    roundedP: roundingStep > 0 ? walkTail(size, leastK(roundingStep) - 1) : p,
    centres: rejected ? null : [Math.min(low, high), high],
  };
}

const CURVE_POINTS = 120;

/** Blough's Figure 1 at a bounded number of quantiles, which include the two where the band is tightest. */
export function bandCurve(sorted: Float64Array, k: number): BandPoint[] {
  const last = sorted.length - 1;
  const even = range(CURVE_POINTS + 1).map((i) => Math.round((i * last) / CURVE_POINTS));
  const special = [tightestIndex(sorted, k, -1), tightestIndex(sorted, k, 1), k, last - k];
  const indices = [...new Set([...even, ...special])].filter((i) => i >= 0 && i <= last).sort((a, b) => a - b);
  return indices.map((i) => ({
    quantile: i / last,
    midpoint: (sorted[i] + sorted[last - i]) / 2,
    lower: edgeAt(sorted, i, -k),
    upper: edgeAt(sorted, i, k),
  }));
}

/**
 * The step to which tied values look rounded: the least gap between distinct values. It is 0 where there are no
 * ties, and where the gap exceeds twice `deviation` or there are only two values, as with flags and rare counts.
 */
export function roundingStepOf(sorted: Float64Array, deviation: number): number {
  let distinct = 1;
  let step = Infinity;
  for (let i = 1; i < sorted.length; i++) {
    const gap = sorted[i] - sorted[i - 1];
    if (gap === 0) continue;
    distinct++;
    if (gap < step) step = gap;
  }
  return distinct > 2 && distinct < sorted.length && step <= 2 * deviation ? step : 0;
}
