/** The moments of the rows once each block has been given a sign, centred and sphered anew. */
import type { Random } from '../basic/random';
import { REPLICATES_PER_PIECE } from '../inference/simulation';
import { padded, Workspace } from '../kernels/workspace';
import { squaredRowLengths } from '../linear/linearMap';
import { pairIndex } from '../linear/tensor';
import { dot } from '../linear/vectors';
import type { FlipRows, Flips } from './flips';
import type { PerMeasure } from './measures';
import { sumsLength } from './momentSums';
import { contractOnce, type Packed } from './packed';

/** A flip that leaves less than this share of the variance, as it can in two-valued data, has no skewness. */
const LEAST_VARIANCE = 1e-9;
/**
 * A floor on the studentising divisor, which can be 0: with three equally spaced values, no row influences the third
 * moment.
 */
const LEAST_DIVISOR = 1e-6;

/** Kᵢⱼₖ += mᵢHⱼₖ + mⱼHᵢₖ + mₖHᵢⱼ, for a symmetric H by `pairIndex`. */
function addSymmetrised({ dimension, values }: Packed, m: Float64Array, h: Float64Array): void {
  for (let i = 0, at = 0; i < dimension; i++) {
    const rowI = pairIndex(i, 0);
    for (let j = 0; j <= i; j++) {
      const rowJ = pairIndex(j, 0);
      const mi = m[i];
      const mj = m[j];
      const hij = h[rowI + j];
      for (let k = 0; k <= j; k++) values[at++] += mi * h[rowJ + k] + mj * h[rowI + k] + m[k] * hij;
    }
  }
}

/**
 * Turns the raw third moments of rows with the mean m and the second moments I into standardised ones, in place. Their
 * covariance is I − mmᵀ, so sphering is the map I + γmmᵀ and takes d³ steps, not d⁴. `h` is scratch, one per pair.
 */
function restandardise(third: Packed, m: Float64Array, h: Float64Array): void {
  const d = third.dimension;
  const square = dot(m, m);
  // Centring adds the symmetrised m ⊗ (⅔mmᵀ − I) (Franceschini and Loperfido, equation 6). h is the result's K(m, ·, ·).
  contractOnce(third, m, h);
  for (let i = 0, at = 0; i < d; i++) {
    for (let j = 0; j <= i; j++) h[at++] += 2 * (square - 1) * m[i] * m[j] - (i === j ? square : 0);
  }
  const v = new Float64Array(d);
  for (let i = 0; i < d; i++) for (let j = 0; j < d; j++) v[i] += m[j] * h[pairIndex(i, j)];
  const deviation = Math.sqrt(1 - square);
  const gamma = 1 / (deviation * (1 + deviation));
  const cube = (gamma * gamma * dot(v, m)) / 3;
  for (let i = 0, at = 0; i < d; i++) {
    for (let j = 0; j <= i; j++, at++) {
      const sphering = gamma * (h[at] + (gamma / 2) * (m[i] * v[j] + v[i] * m[j]) + cube * m[i] * m[j]);
      h[at] = sphering + (2 / 3) * m[i] * m[j] - (i === j ? 1 : 0);
    }
  }
  addSymmetrised(third, m, h);
}

/** Holds the sums and the rows of the `FlippedMoments` that was used last, from one replicate to the next. */
const sharedWorkspace = new Workspace();
let residentId: symbol | undefined;

/** Gives each block in turn its sign. */
export type Signs = Pick<Random, 'sign'>;

export class FlippedMoments {
  private readonly id = Symbol();
  private readonly mean: Float64Array;
  private readonly pairScratch: Float64Array;
  /** Of the rows that studentise: their squared distances from the centre, and their squared weights, scaled to add up to 1. */
  private readonly squares: Float64Array;
  private readonly shares: Float64Array;
  private positions: readonly number[] = [];

  constructor(private readonly flips: Flips) {
    const { dimension, rows, size } = flips;
    this.mean = new Float64Array(dimension);
    this.pairScratch = new Float64Array(pairIndex(dimension, 0));
    this.squares = rows ? squaredRowLengths(rows.offsets, new Float64Array(size)) : new Float64Array(0);
    const weights = rows?.weights;
    const sum = weights ? dot(weights, weights) : size;
    this.shares = this.squares.map((_, row) => (weights ? weights[row] ** 2 : 1) / sum);
  }

  private load(): void {
    const { dimension: d, blocks, sums, rows } = this.flips;
    const length = sumsLength(d);
    const [stride, rowStride] = [padded(length), padded(this.squares.length)];
    this.positions = sharedWorkspace.reserve(
      blocks * stride,
      REPLICATES_PER_PIECE * blocks,
      REPLICATES_PER_PIECE * stride,
      d * rowStride,
      d,
      rowStride,
    );
    const [tile, , , offsets] = this.positions;
    for (let block = 0; block < blocks; block++) {
      sharedWorkspace.heap.set(sums.subarray(block * length, (block + 1) * length), tile + block * stride);
    }
    rows?.offsets.forEach((column, i) => sharedWorkspace.heap.set(column, offsets + i * rowStride));
    residentId = this.id;
  }

  /** Sums the blocks under a few sets of signs at once, since reading them is most of the cost. */
  flip(sources: readonly Signs[]): void {
    if (residentId !== this.id) this.load();
    const { dimension, blocks, total } = this.flips;
    const [tile, signs, sums] = this.positions;
    const { heap, kernels } = sharedWorkspace;
    sources.forEach((source, set) => {
      for (let block = 0; block < blocks; block++) heap[signs + set * blocks + block] = source.sign() / total;
    });
    kernels.multiply(signs, sources.length, blocks, tile, padded(sumsLength(dimension)), sums);
  }

  /** The standardised third moments under one of the latest sets of signs, once; undefined where the rows are singular. */
  third(set: number): Packed | undefined {
    const { dimension } = this.flips;
    const length = sumsLength(dimension);
    const start = this.positions[2] + set * padded(length);
    const values = sharedWorkspace.heap.subarray(start, start + length);
    for (let i = 0; i < dimension; i++) this.mean[i] = values[length - 1 - dimension + i];
    if (1 - dot(this.mean, this.mean) < LEAST_VARIANCE) return undefined;
    const third = { dimension, values };
    restandardise(third, this.mean, this.pairScratch);
    return third;
  }

  /**
   * What studentises each measure of the set that `third` last took: the mean squared length of a sphered row's influence on the
   * moments that the measure squares. For a row z of length r, the influence on all third moments is the third Hermite
   * tensor, of squared length r⁶ − 6r⁴ + 3(d + 2)r², and that on the partial skewness vector is (r² − d − 2)z.
   *
   * The directional skewness shares Mardia's divisor. One for its own direction would be largest just where the data
   * is skewed, while a flip may peak in any direction, and that costs nearly all the power among many columns.
   */
  divisors({ blockOf }: FlipRows, set: number): PerMeasure<number> {
    const { mean, squares, shares } = this;
    const { dimension: d, blocks, total } = this.flips;
    const [, signs, , offsets, axis, products] = this.positions;
    const { heap, kernels } = sharedWorkspace;
    heap.set(mean, axis);
    kernels.multiply(axis, 1, d, offsets, padded(squares.length), products);
    const meanSquare = dot(mean, mean);
    const inflation = 1 / (1 - meanSquare);
    let second = 0;
    let fourth = 0;
    let sixth = 0;
    for (let row = 0; row < squares.length; row++) {
      const along = heap[signs + set * blocks + blockOf[row]] * total * heap[products + row] - meanSquare;
      const square = squares[row] - 2 * along - meanSquare + inflation * along * along;
      const term = shares[row] * square;
      second += term;
      fourth += term * square;
      sixth += term * square * square;
    }
    const mardia = Math.max(LEAST_DIVISOR, sixth - 6 * fourth + 3 * (d + 2) * second);
    const partial = Math.max(LEAST_DIVISOR, sixth - 2 * (d + 2) * fourth + (d + 2) ** 2 * second);
    return { mardia, partial, directional: mardia };
  }
}
