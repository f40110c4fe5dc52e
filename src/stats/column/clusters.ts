/** Whether a column has two or more peaks, and where. */
import { dip, dipP } from './dip';
import { type Frequencies, indexAtRank, massOf } from './frequencies';

export interface Clusters {
  readonly p: number;
  /** Ascending, each with the share of the values between the valleys on either side of it. */
  readonly peaks: readonly { readonly at: number; readonly share: number }[];
}

const LEAST_ROWS = 12;
const MOST_POINTS = 1000;
const GRID = 200;
/** Peaks are told apart by a valley at most this high, against the lower of them. */
const VALLEY = 0.7;
const LEAST_SHARE = 0.07;

/** Evenly spaced quantiles. Tied values are spread over the step to their nearer neighbour, or each would be a peak. */
function unrounded(frequencies: Frequencies, count: number): Float64Array {
  const { values, cumulative } = frequencies;
  const stride = massOf(frequencies) / count;
  return Float64Array.from({ length: count }, (_, point) => {
    const rank = (point + 0.5) * stride;
    const i = indexAtRank(frequencies, rank - 0.5);
    const step = Math.min(values[i] - (values[i - 1] ?? -Infinity), (values[i + 1] ?? Infinity) - values[i]);
    return values[i] + step * ((cumulative[0] + rank - cumulative[i]) / massOf(frequencies, i, i + 1) - 0.5);
  });
}

/** The peaks of a Gaussian kernel estimate that stand clear of each other. */
function peaksOf(points: Float64Array): Clusters['peaks'] {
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

/** The peaks, if the dip test finds more than one at the level and they are plain to see. `size` rows are independent. */
export function clustersOf(frequencies: Frequencies, level: number, size = massOf(frequencies)): Clusters | undefined {
  if (size < LEAST_ROWS || frequencies.values.length < 2) return undefined;
  const points = unrounded(frequencies, Math.min(MOST_POINTS, Math.round(massOf(frequencies))));
  const p = dipP(dip(points), size);
  const peaks = p <= level ? peaksOf(points) : [];
  return peaks.length > 1 ? { p, peaks } : undefined;
}
