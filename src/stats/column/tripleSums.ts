/**
 * With G(t) the mass below t less the mass above it, the triples that hold x and y score in all
 * G((x + y)/2) − G(2x − y) − G(2y − x). So one pass over the pairs gives every sum that the triples test needs.
 */
import { scratch } from '../kernels/workspace';
import { type Frequencies, indexAtRank, massOf, quantileOf } from './frequencies';

/** No bin spans a gap wider than this share of the middle 98% of the values. */
const WIDEST_GAP = 1 / 64;
/** Near an end, a bin holds at most this share of the mass beyond it. */
const END_SHARE = 1 / 12;
const CELLS_A_BIN = 16;

/** The doubles of a bin's record, as the kernel has them. In a bin of one value, low, mean and high are equal. */
const [LOW, MEAN, HIGH, MASS, SQUARE, BALANCE, BY_ROW, RECORD] = [0, 1, 2, 3, 4, 5, 6, 8];

export interface TripleSums {
  /** Of the scores of all triples. */
  readonly total: number;
  /** Of the squared sums of the triples that hold each pair of rows. */
  readonly pairSquares: number;
  /** For each bin: its mass, its sum of squared weights, and the sum of the triples that hold one of its rows. */
  readonly mass: number[];
  readonly square: number[];
  readonly byRow: number[];
  /** The highest value in each bin. */
  readonly highest: number[];
}

/**
 * Where each bin ends. Bins have about equal mass; a common value gets its own, and none spans a wide gap. They shrink
 * towards the ends, where the density changes too fast for a bin's mass to be spread evenly.
 */
function binEnds(frequencies: Frequencies, most: number): number[] {
  const { values, cumulative } = frequencies;
  const size = massOf(frequencies);
  const target = size / most;
  const [first, last] = [0.01, 0.99].map((share) => indexAtRank(frequencies, share * size));
  const wide = (values[last] - values[first]) * WIDEST_GAP;
  const ends: number[] = [];
  for (let i = 1, full = cumulative[0]; i < values.length; i++) {
    const apart =
      cumulative[i + 1] - cumulative[i] >= target || (values[i] - values[i - 1] > wide && i > first && i <= last);
    if (cumulative[i] < full && !apart) continue;
    ends.push(i);
    const depth = Math.min(massOf(frequencies, 0, i), massOf(frequencies, i));
    full = cumulative[i] + Math.min(target, depth * END_SHARE);
  }
  return [...ends, values.length];
}

/**
 * The sums that the triples test needs. With up to `most` different values, each gets its own bin and the sums are
 * exact.
 */
export function tripleSumsOf(frequencies: Frequencies, most: number): TripleSums {
  const { values, cumulative, squares = cumulative } = frequencies;
  const ends = values.length > most ? binEnds(frequencies, most) : undefined;
  const [count, size] = [(ends ?? values).length, massOf(frequencies)];
  const third = CELLS_A_BIN * count;
  const [bins, grid, sums] = scratch.reserve(RECORD * (count + 1), 1.5 * third, 2);
  const { heap, kernels } = scratch;
  heap.fill(0, bins, grid);
  for (let bin = 0, start = 0; bin < count; bin++) {
    const at = bins + RECORD * bin;
    const end = ends ? ends[bin] : bin + 1;
    const mass = cumulative[end] - cumulative[start];
    let excess = 0;
    for (let i = start + 1; i < end; i++) excess += (values[i] - values[start]) * (cumulative[i + 1] - cumulative[i]);
    heap[at + LOW] = values[start];
    heap[at + MEAN] = Math.min(values[end - 1], values[start] + (excess && excess / mass));
    heap[at + HIGH] = values[end - 1];
    heap[at + MASS] = mass;
    heap[at + SQUARE] = squares[end] - squares[start];
    heap[at + BALANCE] = 2 * (cumulative[start] - cumulative[0]) - size;
    start = end;
  }
  // A last, empty bin at infinity ends every search.
  const last = bins + RECORD * count;
  heap[last + LOW] = heap[last + HIGH] = Infinity;
  heap[last + BALANCE] = size;
  // Values closer than this are equal: 0.1 + 0.3 − 2 × 0.2 is not 0.
  const [lower, upper] = [quantileOf(frequencies, 0.25), quantileOf(frequencies, 0.75)];
  const tolerance = 1e-10 * (upper - lower) + 8 * Number.EPSILON * Math.max(-lower, upper);
  kernels.tripleSums(bins, count, tolerance, grid, third, sums);
  const field = (offset: number): number[] => {
    const list = [];
    for (let at = bins + offset; at < last; at += RECORD) list.push(heap[at]);
    return list;
  };
  return {
    total: heap[sums],
    pairSquares: heap[sums + 1],
    mass: field(MASS),
    square: field(SQUARE),
    byRow: field(BY_ROW),
    highest: field(HIGH),
  };
}
