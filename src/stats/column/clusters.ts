/** Whether a column has two or more peaks, and where. */
import type { Interval } from '../../shared/figures';
import { binomialTail } from '../inference/tails';
import { median } from '../order/order';
import { dip, dipP } from './dip';
import { type Frequencies, lowerBound, massOf, partOf, unroundedPoints } from './frequencies';
import { hasPreferredPoints, pointsOf } from './preferred';

export interface Peak {
  readonly at: number;
  /** The least and the greatest of its values. The clusters meet at the deepest valleys between their peaks. */
  readonly range: Interval;
  /** Of the values in that range. */
  readonly share: number;
}

const LEAST_ROWS = 12;
const GRID = 200;
/** Peaks are told apart by a valley at most this high, against the lower of them. */
const VALLEY = 0.7;
const LEAST_SHARE = 0.05;
/** A cluster with less than this share of the rows, or among preferred points, needs a valley this deep, or it is only a bump. */
const SMALL = { share: 0.2, valley: 0.25 };
/** A peak where one value holds more than this share of the rows is a favourite number, not a cluster. */
const MOST_ON_ONE_VALUE = 0.75;
/** The kernel's width as a share of the usual robust one (Silverman's rule has 0.9), and of the step between heaps. */
const KERNEL_WIDTH = 0.7;
/** Beyond so many widths the kernel is under a millionth of its peak. */
const KERNEL_REACH = 5.5;

/** The step between the commonest values, where people round some answers further than others: to fives, say. */
function heapingStep(frequencies: Frequencies): number {
  const heaps = pointsOf(frequencies).map((i) => frequencies.values[i]);
  return heaps.length < 4 ? 0 : median(heaps.slice(1).map((value, i) => value - heaps[i]));
}

/** The peaks of a Gaussian kernel estimate that stand clear of each other. */
function peaksOf(frequencies: Frequencies, points: Float64Array): Peak[] {
  const at = (share: number): number => points[Math.round(share * (points.length - 1))];
  const usual = Math.min((at(0.9) - at(0.1)) / 2.56, (at(0.75) - at(0.25)) / 0.8) * points.length ** -0.2;
  const width = KERNEL_WIDTH * Math.max(usual, heapingStep(frequencies));
  const start = at(0.01) - 2 * width;
  const step = (at(0.99) + 2 * width - start) / GRID;
  const density = new Float64Array(GRID + 1);
  for (let cell = 0; cell <= GRID; cell++) {
    const x = start + cell * step;
    const end = lowerBound(points, x + KERNEL_REACH * width);
    for (let i = lowerBound(points, x - KERNEL_REACH * width); i < end; i++)
      density[cell] += Math.exp(-0.5 * ((x - points[i]) / width) ** 2);
  }
  const [tops, valleys] = [[0], [] as number[]];
  for (let cell = 1, lowest = 0; cell <= GRID; cell++) {
    const top = tops[tops.length - 1];
    if (density[cell] < density[lowest]) lowest = cell;
    else if (density[lowest] < VALLEY * Math.min(density[top], density[cell])) {
      valleys.push(lowest);
      tops.push((lowest = cell));
    } else if (density[cell] > density[top]) tops[tops.length - 1] = lowest = cell;
  }
  const edges = [-Infinity, ...valleys.map((cell) => start + cell * step), Infinity];
  const preferred = hasPreferredPoints(frequencies);
  const peaks = tops.filter((cell, i) => {
    const share = (lowerBound(points, edges[i + 1]) - lowerBound(points, edges[i])) / points.length;
    const part = partOf(
      frequencies,
      ...([i, i + 1].map((at) => lowerBound(frequencies.values, edges[at])) as [number, number]),
    );
    const favourite = part.values.some((_, at) => massOf(part, at, at + 1) > MOST_ON_ONE_VALUE * massOf(part));
    const shallowest = Math.max(...valleys.slice(Math.max(0, i - 1), i + 1).map((valley) => density[valley]));
    const bump = (preferred || share < SMALL.share) && shallowest > SMALL.valley * density[cell];
    return share >= LEAST_SHARE && !favourite && !bump;
  });
  // A favourite number that is as high as a peak beside it fills the valley between them.
  const filled = (cell: number, i: number): boolean =>
    tops.some((top) => top > peaks[i] && top < cell && density[top] >= Math.min(density[peaks[i]], density[cell]));
  if (peaks.slice(1).some(filled)) return [];
  const { values } = frequencies;
  const borders = peaks.slice(1).map((cell, i) => {
    const between = valleys.filter((valley) => valley > peaks[i] && valley < cell);
    return lowerBound(values, start + step * between.reduce((a, b) => (density[b] < density[a] ? b : a)));
  });
  return peaks.map((cell, i) => {
    const [first, end] = [borders[i - 1] ?? 0, borders[i] ?? values.length];
    const share = massOf(frequencies, first, end) / massOf(frequencies);
    const [low, high] = [values[first], values[end - 1]];
    return { at: Math.max(low, Math.min(high, start + cell * step)), range: [low, high], share };
  });
}

/** How often uniform values thin out towards their ends as much as these do. */
function taperP(points: Float64Array): number {
  const last = points.length - 1;
  const outer = Math.max(2, Math.round(0.05 * last));
  return binomialTail(last - 2 * outer, last - 1, (points[last - outer] - points[outer]) / (points[last] - points[0]));
}

/**
 * About how often a single peak leaves a stretch empty while as wide a stretch on either side holds so many values.
 * The dip hardly sees a small cluster, however far off it lies.
 */
function gapP(points: Float64Array): number {
  let most = 0;
  for (let i = 1; i < points.length; i++) {
    const gap = points[i] - points[i - 1];
    while (points[i - 2 - most] >= points[i - 1] - gap && points[i + 1 + most] <= points[i] + gap) most++;
  }
  // The greater of two bounds: for a gap anywhere in a flat density, and for one at the foot of a steep density.
  return Math.max(points.length * (4 / 9) ** most, 20 / 2 ** most);
}

/**
 * The peaks, ascending, if the dip test or a gap shows more than one and they are plain to see. `size` is the number of
 * independent rows. The dip's p-value assumes uniform data. For a peak that tapers off it is about the square root of
 * the true p-value, so clearly tapering values are tested at the square root of the level.
 */
export function clustersOf(frequencies: Frequencies, level: number, size = massOf(frequencies)): Peak[] | undefined {
  if (size < LEAST_ROWS || frequencies.values.length < 2) return undefined;
  const points = unroundedPoints(frequencies);
  // The dip is at least half of one point's share. The size is capped so that this minimum is never significant.
  const p = dipP(dip(points), Math.min(size, 50 * points.length));
  const root = Math.sqrt(level);
  const several =
    p <= level ||
    (p <= 1.4 * root && taperP(points) <= root / 3) ||
    (size >= points.length / 2 && gapP(points) <= level / 3);
  const peaks = several ? peaksOf(frequencies, points) : [];
  return peaks.length > 1 ? peaks : undefined;
}
