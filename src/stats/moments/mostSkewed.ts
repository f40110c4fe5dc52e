/**
 * The direction of greatest skewness: the maximum of K(c, c, c) on the unit sphere (Franceschini and Loperfido,
 * equation 10). The cubic has many local maxima, so the shifted power method climbs from many starts at once.
 */
import { range } from '../../shared/arrays';
import { Random } from '../basic/random';
import { leastSkewedDirections } from './leastSkewed';
import { combine, complementOf, identity, type Matrix, matrixProduct } from '../linear/matrix';
import { distance, dot, scaled, unitVector, type Vector } from '../linear/vectors';
import { contractTwice, packingOf, pack, type Packed, partialVector } from './packed';
import { packedLength, type Tensor, transformTensor } from '../linear/tensor';
import { LANES, scratch, spareLength } from '../kernels/workspace';

/** A unit sphered direction, and the skewness of the scores along it. */
export interface Projection {
  readonly direction: Vector;
  readonly skewness: number;
}

/** Up to `LANES` directions as a tile. Spare lanes repeat earlier ones. */
function tileOf(directions: Matrix): Float64Array {
  const tile = new Float64Array(directions[0].length * LANES);
  for (let at = 0; at < tile.length; at++)
    tile[at] = directions[(at % LANES) % directions.length][Math.floor(at / LANES)];
  return tile;
}

/** The same on every call, so that a search is a function of the tensor alone. */
function randomDirections(dimension: number, count: number): number[][] {
  const random = new Random(0, 'starting directions');
  return range(count).map(() => unitVector([...random.normals(dimension)]));
}

function inTiles(directions: Matrix): Float64Array[] {
  const count = Math.ceil(directions.length / LANES);
  return range(count).map((i) => tileOf(directions.slice(i * LANES, (i + 1) * LANES)));
}

/** Climbs one tensor. It holds the scratch space while it is in use. */
class Climber {
  private readonly dimension: number;
  private readonly positions: readonly number[];

  constructor({ dimension, values }: Packed) {
    const { places, pairs } = packingOf(dimension);
    this.dimension = dimension;
    this.positions = scratch.reserve(dimension * pairs, dimension * LANES, LANES, spareLength(dimension));
    // Row k holds the coefficients of K(c, c, eₖ) on the products cᵢcⱼ with i ≥ j.
    const { heap } = scratch;
    for (let k = 0, at = 0, to = this.positions[0]; k < dimension; k++) {
      for (let i = 0; i < dimension; i++) {
        for (let j = 0; j < i; j++) heap[to++] = 2 * values[places[at++]];
        heap[to++] = values[places[at++]];
      }
    }
  }

  /** Climbs from a tile of starts, and gives the greatest skewness reached. */
  climb(starts: Float64Array, steps: number): number {
    const [unfolded, directions, values, spare] = this.positions;
    const { heap, kernels } = scratch;
    heap.set(starts, directions);
    kernels.climb(unfolded, this.dimension, directions, steps, values, spare);
    let best = 0;
    for (let lane = 0; lane < LANES; lane++) best = Math.max(best, Math.abs(heap[values + lane]));
    return best;
  }

  /** Where the latest climbs ended, each turned so that its skewness is positive. */
  ends(): Projection[] {
    const [, directions, values] = this.positions;
    const { heap } = scratch;
    return range(LANES).map((lane) => {
      const direction = range(this.dimension).map((i) => heap[directions + i * LANES + lane]);
      return {
        direction: scaled(direction, heap[values + lane] < 0 ? -1 : 1),
        skewness: Math.abs(heap[values + lane]),
      };
    });
  }
}

/** With more columns than this, a random start is too far from any skewed direction to find it in a short climb. */
const MOST_RANDOMLY_SEARCHED = 20;
const LONE_STEPS = 3;
const QUICK_STEPS = 30;

/** The power method from one start. Without the kernel's shift it reaches a clear peak in very few steps. */
function climbAlone(third: Packed, start: Vector): number {
  let direction = unitVector(start);
  for (let step = 0; ; step++) {
    const gradient = contractTwice(third, direction);
    const skewness = dot(gradient, direction);
    if (step === LONE_STEPS) return Math.abs(skewness);
    direction = unitVector([...gradient]);
  }
}

/**
 * A search of fixed effort for simulations, which give the data and each replicate the same. It climbs from the
 * partial skewness vector and, unless the columns are many, from 31 random directions. It gives the greatest skewness found.
 */
export function quickSearch(dimension: number): (third: Packed, partial: Vector) => number {
  if (dimension === 1 || dimension > MOST_RANDOMLY_SEARCHED) return climbAlone;
  const tiles = inTiles(randomDirections(dimension, 2 * LANES));
  return (third, partial) => {
    unitVector(partial).forEach((value, i) => (tiles[0][i * LANES] = value));
    const climber = new Climber(third);
    return tiles.reduce((best, tile) => Math.max(best, climber.climb(tile, QUICK_STEPS)), 0);
  };
}

/** 64 random starts for each dimension, and fewer from about 30 dimensions on, where each start is expensive. */
function startsFor(tensor: Tensor, packed: Packed): Matrix {
  const d = tensor.dimension;
  const partial = partialVector(packed);
  const count = Math.min(64 * d, Math.max(128, Math.round(1e7 / packedLength(d))));
  const singularVectors = leastSkewedDirections(tensor, d);
  return [...(partial.some(Boolean) ? [unitVector(partial)] : []), ...singularVectors, ...randomDirections(d, count)];
}

const STEPS = 40;
/** With more columns than this, only the starts that stand highest after a few steps climb on. */
const MOST_FULLY_CLIMBED = 30;
const TRIAL_STEPS = 8;
const MOST_POLISHES = 100;

function bySkewness(a: Projection, b: Projection): number {
  return b.skewness - a.skewness;
}

/** The highest ends, leaving out those that are on their way to the same peak as a higher one. */
function distinctBest(ends: Projection[]): Projection[] {
  const kept: Projection[] = [];
  for (const end of ends.sort(bySkewness)) {
    if (kept.every((other) => distance(end.direction, other.direction) > 0.05) && kept.push(end) === LANES) break;
  }
  return kept;
}

/** The global maximum: a short climb from each of many starts, then the best climb on until the highest stands still. */
export function mostSkewedDirection(tensor: Tensor): Projection {
  const packed = pack(tensor);
  const starts = startsFor(tensor, packed);
  const climber = new Climber(packed);
  const climb = (tile: Float64Array, steps = STEPS): Projection[] => {
    climber.climb(tile, steps);
    return climber.ends();
  };
  const climbAll = (from: Matrix, steps?: number): Projection[] => inTiles(from).flatMap((tile) => climb(tile, steps));
  const promising = (ends: Projection[]): Matrix =>
    ends
      .sort(bySkewness)
      .slice(0, 4 * LANES)
      .map(({ direction }) => direction);
  let leaders = distinctBest(
    climbAll(tensor.dimension > MOST_FULLY_CLIMBED ? promising(climbAll(starts, TRIAL_STEPS)) : starts),
  );
  for (let round = 0; round < MOST_POLISHES; round++) {
    const before = leaders;
    leaders = climb(tileOf(before.map((leader) => leader.direction))).slice(0, before.length);
    const top = Math.max(...leaders.map((leader) => leader.skewness));
    // A climb that could not overtake the best at its present pace need not converge.
    const settled = (leader: Projection, i: number): boolean =>
      distance(leader.direction, before[i].direction) < 1e-12 ||
      leader.skewness + 1000 * (leader.skewness - before[i].skewness) < top - 1e-9;
    if (leaders.every(settled)) break;
  }
  return leaders.sort(bySkewness)[0];
}

/** The most skewed projection, then the most skewed of those uncorrelated with it, and so on (section 3). */
export function mostSkewedProjections(tensor: Tensor, count: number): Projection[] {
  const projections: Projection[] = [];
  for (let basis: Matrix = identity(tensor.dimension), rest = tensor; ;) {
    const { direction, skewness } = mostSkewedDirection(rest);
    if (projections.push({ direction: combine(direction, basis), skewness }) === count) return projections;
    const complement = complementOf(direction);
    basis = matrixProduct(complement, basis);
    rest = transformTensor(rest, complement);
  }
}
