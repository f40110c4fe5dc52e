import { range } from '../../shared/arrays';
import { largestIndices } from '../order/order';
import { Random } from '../basic/random';
import { squaredRowLengths } from '../linear/linearMap';
import { dot, unitVector } from '../linear/vectors';
import { lowestPoint, evaluate, localSearch, pickRows, searchRowLimit, shortlist, type SearchPoint } from './search';
import { locationInterval, Projector } from './width';

/** Q is driven by extremes, so searches start from the farthest rows, and from the skewness vector E(z′z z). */
function startingDirections({ columns, scores }: Projector, count: number): number[][] {
  const lengths = squaredRowLengths(columns, scores);
  const farthest = largestIndices(lengths, count - 1).map((row) => columns.map((column) => column[row]));
  return [columns.map((column) => dot(column, lengths)), ...farthest].map(unitVector);
}

interface Ascent extends SearchPoint {
  /** A vector along which Q grows. */
  readonly slope: readonly number[];
}

/**
 * Q is a difference of two midpoints. The outer one, a mean of two rows, gives the slope; the rows of the inner
 * one change too often to be a guide.
 */
function ascentAt(projector: Projector, direction: readonly number[]): Ascent {
  const { columns, scores } = projector;
  const sorted = projector.sorted(direction);
  const interval = locationInterval(sorted);
  const last = sorted.length - 1;
  let i = 0;
  while (i < last && !interval.includes((sorted[i] + sorted[last - i]) / 2)) i++;
  const sign = (sorted[i] + sorted[last - i]) / 2 === interval[1] ? 1 : -1;
  const bottom = scores.indexOf(sorted[i]);
  const top = scores.indexOf(sorted[last - i]);
  const slope = columns.map((column) => sign * (column[bottom] + column[top]));
  return { direction, value: interval[1] - interval[0], slope };
}

/** Steps of shrinking length up the slope; the widest direction met on the way. */
function climb(projector: Projector, start: Ascent, steps: number): Ascent {
  let widest = start;
  for (let step = 0, here = start; step < steps; step++) {
    const { direction, slope } = here;
    const along = dot(slope, direction);
    const across = dot(slope, slope) - along * along;
    if (across < 1e-12) break;
    const stride = 0.6 / (step + 2) / Math.sqrt(across);
    const next = direction.map((weight, i) => weight + stride * (slope[i] - along * weight));
    here = ascentAt(projector, unitVector(next));
    if (here.value > widest.value) widest = here;
  }
  return widest;
}

/**
 * The largest Q that a short, fixed search finds in sphered rows: two steps from each of eight starts, then eight
 * more from the best. It uses no axes and no random numbers, so it treats the data and every replicate alike.
 */
export function quickWidest(projector: Projector): SearchPoint {
  if (projector.columns.length === 1) return ascentAt(projector, [1]);
  const tried = startingDirections(projector, 8).map((start) => climb(projector, ascentAt(projector, start), 2));
  const widest = tried.reduce((a, b) => (b.value > a.value ? b : a));
  return climb(projector, widest, 8);
}

/** Every row where they are few; else the farthest ones, which settle the extremes, and a random share. */
function rowsToSearch(all: Projector, random: Random): Int32Array {
  const size = all.scores.length;
  const limit = searchRowLimit(all.columns.length);
  if (size <= limit) return random.subset(size, size);
  const farthest = largestIndices(squaredRowLengths(all.columns, all.scores), limit >> 1);
  return Int32Array.from(new Set([...farthest, ...random.subset(size, limit >> 1)]));
}

/** The maximum of Q over all rows of sphered columns (Blough, section 4), by a long search from many starts. */
export function widestDirection(sphered: readonly Float64Array[], seed: number): SearchPoint {
  const all = new Projector(sphered);
  if (sphered.length === 1) return quickWidest(all);
  const random = new Random(seed, 'widest direction');
  const some = new Projector(pickRows(sphered, rowsToSearch(all, random)));
  const narrowness = (direction: readonly number[]): number => -some.width(direction);
  const starts = [
    ...startingDirections(some, 24),
    ...range(8).map(() => unitVector([...random.normals(sphered.length)])),
  ];
  const climbed = starts.map((start) => evaluate(narrowness, climb(some, ascentAt(some, start), 20).direction));
  const roughly = shortlist(climbed, 8).map((found) => localSearch(narrowness, found, 100, random));
  const finalists = shortlist(roughly, 3).map((found) => localSearch(narrowness, found, 600, random, 0.1));
  const onAllRows = [...finalists, quickWidest(some)].map(({ direction }) => ({
    direction,
    value: -all.width(direction),
  }));
  const { direction, value } = lowestPoint(onAllRows);
  return { direction, value: -value };
}
