/** Whether a column has two or more peaks, and where. */
import { binomialTail } from '../inference/tails';
import { dip, dipP } from './dip';
import { type Frequencies, massOf, unroundedPoints } from './frequencies';

export interface Peak {
  readonly at: number;
  /** Of the values between the valleys on either side of it. */
  readonly share: number;
}

const LEAST_ROWS = 12;
const GRID = 200;
/** Peaks are told apart by a valley at most this high, against the lower of them. */
const VALLEY = 0.7;
const LEAST_SHARE = 0.07;

/** The peaks of a Gaussian kernel estimate that stand clear of each other. */
function peaksOf(points: Float64Array): Peak[] {
  const at = (share: number): number => points[Math.round(share * (points.length - 1))];
  const width = Math.min((at(0.9) - at(0.1)) / 2.56, (at(0.75) - at(0.25)) / 0.8) * 0.7 * points.length ** -0.2;
  const start = at(0.01) - 2 * width;
  const step = (at(0.99) + 2 * width - start) / GRID;
  const density = Array.from({ length: GRID + 1 }, (_, cell) =>
    points.reduce((sum, point) => sum + Math.exp(-(((start + cell * step - point) / width) ** 2) / 2), 0),
  );
  const [tops, valleys] = [[0], [] as number[]];
  for (let cell = 1, lowest = 0; cell <= GRID; cell++) {
    const top = tops[tops.length - 1];
    if (density[cell] < density[lowest]) lowest = cell;
    else if (density[lowest] < VALLEY * Math.min(density[top], density[cell])) {
      valleys.push(lowest);
      tops.push((lowest = cell));
    } else if (density[cell] > density[top]) tops[tops.length - 1] = lowest = cell;
  }
  const below = [
    0,
    ...valleys.map((cell) => points.filter((point) => point < start + cell * step).length),
    points.length,
  ];
  return tops
    .map((cell, i) => ({ at: start + cell * step, share: (below[i + 1] - below[i]) / points.length }))
    .filter(({ share }) => share >= LEAST_SHARE);
}

/** How often uniform values thin out towards their ends as much as these do. */
function taperP(points: Float64Array): number {
  const last = points.length - 1;
  const outer = Math.max(2, Math.round(0.05 * last));
  return binomialTail(last - 2 * outer, last - 1, (points[last - outer] - points[outer]) / (points[last] - points[0]));
}

/**
 * The peaks, ascending, if the dip test finds more than one at the level and they are plain to see. `size` rows are
 * independent. The dip's p-value is that of uniform data, and is about its root for a peak that tapers off, so values
 * that are plainly not uniform are held to the root of the level.
 */
export function clustersOf(frequencies: Frequencies, level: number, size = massOf(frequencies)): Peak[] | undefined {
  if (size < LEAST_ROWS || frequencies.values.length < 2) return undefined;
  const points = unroundedPoints(frequencies);
  const p = dipP(dip(points), size);
  const root = Math.sqrt(level);
  const peaks = p <= level || (p <= 1.4 * root && taperP(points) <= root / 3) ? peaksOf(points) : [];
  return peaks.length > 1 ? peaks : undefined;
}
