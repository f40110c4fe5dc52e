/**
 * The calibrated test of central symmetry. Were the data symmetric, a row would be as likely as its mirror image
 * through the centre, so flipping rows at random shows how large the measures get by chance, whatever the tails.
 */
import { gather } from '../../shared/arrays';
import type { Work } from '../../shared/work';
import type { Random } from '../basic/random';
import { defineSimulation, simulate, simulatedP } from '../inference/simulation';
import type { Covariance } from '../linear/covariance';
import { flipCentre } from '../location/flipCentre';
import { centreRows, type FlipPlan, LEAST_VARIANCE } from './flipPlan';
import { MOST_BLOCKS } from '../inference/blocks';
import { type Columns, type LinearMap, mapColumnsSync } from '../linear/linearMap';
import { multiply } from '../linear/matrix';
import { dot, type Vector } from '../linear/vectors';
import { measurer, type PerMeasure, perMeasure } from './measures';
import { type BlockSums, blockSums, sumsLength } from './momentSums';
import { layoutOf, type Packed } from './packed';
import { spheringOf, weightsOf } from '../linear/sphering';
import { pairIndex } from '../linear/tensor';
import { padded, Workspace } from '../kernels/workspace';

/** The blocks' sums take 24 MB at most up to 80 columns, since a replicate reads them all. */
function affordableBlocks(dimension: number): number {
  return Math.max(32, Math.min(MOST_BLOCKS, Math.floor(3e6 / sumsLength(dimension))));
}

/** The map to coordinates whose origin is the spatial median, and whose second moments about it are the identity. */
function flipCoordinates(columns: Columns, covariance: Covariance, seed: number): LinearMap {
  const sphering = spheringOf(covariance);
  const rows = centreRows(covariance.size, seed);
  const some = columns.map((column) => gather(column, rows));
  const centre = flipCentre(mapColumnsSync(some, sphering, some), covariance.size);
  const weights = weightsOf(centre, sphering);
  const { means, deviations, correlations } = covariance;
  // About the centre c the second moments are I + ccᵀ, whose inverse root is I − ccᵀ/(t(1 + t)).
  const t = Math.sqrt(1 + dot(centre, centre));
  const root = centre.map((a, i) => centre.map((b, j) => (i === j ? 1 : 0) - (a * b) / (t * (1 + t))));
  return {
    origin: means.map((mean, i) => mean + deviations[i] * dot(correlations[i], weights)),
    matrix: multiply(root, sphering.matrix),
  };
}

/** Kᵢⱼₖ += mᵢHⱼₖ + mⱼHᵢₖ + mₖHᵢⱼ, for a symmetric H by `pairIndex`. */
function addSymmetrised({ dimension, values }: Packed, m: Vector, h: Float64Array): void {
  for (let i = 0, at = 0; i < dimension; i++) {
    const rowI = pairIndex(i, 0);
    for (let j = 0; j <= i; j++) {
      const rowJ = pairIndex(j, 0);
      for (let k = 0; k <= j; k++) values[at++] += m[i] * h[rowJ + k] + m[j] * h[rowI + k] + m[k] * h[rowI + j];
    }
  }
}

/**
 * Turns the raw third moments of data with mean m and second moments I into its standardised ones, in place. The
 * covariance is I − mmᵀ, so sphering is the map I + γmmᵀ and takes d³ steps, not d⁴. `h` is scratch, one per pair.
 */
function restandardise(third: Packed, m: Vector, h: Float64Array): void {
  const { dimension: d, values } = third;
  const { places, pairs } = layoutOf(d);
  // Equation 6 of Franceschini and Loperfido.
  for (let i = 0, at = 0; i < d; i++) for (let j = 0; j <= i; j++) h[at++] = (2 / 3) * m[i] * m[j] - (i === j ? 1 : 0);
  addSymmetrised(third, m, h);

  h.fill(0);
  for (let k = 0, at = 0; k < d; k++) for (let pair = 0; pair < pairs; pair++) h[pair] += m[k] * values[places[at++]];
  const v = m.map((_, i) => m.reduce((sum, value, j) => sum + value * h[pairIndex(i, j)], 0));
  const s = Math.sqrt(1 - dot(m, m));
  const gamma = 1 / (s * (1 + s));
  const cube = (gamma * gamma * dot(v, m)) / 3;
  for (let i = 0, at = 0; i < d; i++) {
    for (let j = 0; j <= i; j++, at++) {
      h[at] = gamma * (h[at] + (gamma / 2) * (m[i] * v[j] + v[i] * m[j]) + cube * m[i] * m[j]);
    }
  }
  addSymmetrised(third, m, h);
}

/** The blocks' sums stay here from one replicate to the next. */
const resident = new Workspace();
let residentSums: Float64Array | undefined;

interface Flips extends BlockSums {
  readonly size: number;
}

/** Gives the function from the blocks' signs to the measures; undefined where the flipped data is singular. */
function flipper(flips: Flips): (signOf: () => number) => PerMeasure<number> | undefined {
  const { dimension, blocks, sums, size } = flips;
  const length = sumsLength(dimension);
  const stride = padded(length);
  const measure = measurer(dimension);
  const pairScratch = new Float64Array(pairIndex(dimension, 0));
  return (signOf) => {
    const [tile, weights, total] = resident.reserve(blocks * stride, blocks, stride);
    const { heap, kernels } = resident;
    for (let block = 0; block < blocks && residentSums !== sums; block++) {
      heap.set(sums.subarray(block * length, (block + 1) * length), tile + block * stride);
    }
    residentSums = sums;
    for (let block = 0; block < blocks; block++) heap[weights + block] = signOf() / size;
    kernels.multiply(weights, 1, blocks, tile, stride, total);
    const means: number[] = [];
    for (let at = total + length - 1 - dimension; means.length < dimension; at++) means.push(heap[at]);
    if (1 - dot(means, means) < LEAST_VARIANCE) return undefined;
    const third = { dimension, values: heap.subarray(total, total + length) };
    restandardise(third, means, pairScratch);
    return measure(third);
  };
}

const flipping = defineSimulation('sign flips', (flips: Flips) => {
  const flip = flipper(flips);
  return (random: Random) => {
    // The data itself is not singular, so it is compared with the flips that are not.
    for (;;) {
      const measures = flip(() => random.sign());
      if (measures) return measures;
    }
  };
});

export interface FlipTest {
  readonly p: PerMeasure<number | null>;
  /** What the replicates were compared with. Its directional skewness comes from their short search. */
  readonly observed?: PerMeasure<number>;
  /** The null distributions. */
  readonly replicates: PerMeasure<readonly number[]>;
  /** As many as there are rows where rows flipped singly; 0 without replicates. */
  readonly blocks: number;
}

/**
 * Tests Mardia's, partial and directional skewness at once, by flipping rows or blocks of rows through the spatial
 * median of the sphered data. Each replicate is centred and sphered anew, and is searched as hard as the data is.
 */
export async function flipTest(
  columns: Columns,
  covariance: Covariance,
  plan: FlipPlan,
  work: Work,
): Promise<FlipTest> {
  if (plan.replicates === 0) return { p: perMeasure(() => null), replicates: perMeasure(() => []), blocks: 0 };
  const { seed, blocks = affordableBlocks(columns.length) } = plan;
  const map = flipCoordinates(columns, covariance, seed);
  const flips = { ...(await blockSums(columns, map, { blocks, seed }, work)), size: covariance.size };
  // The spatial median is at most √d from the mean, so the unflipped data is far from singular.
  const observed = flipper(flips)(() => 1) as PerMeasure<number>;
  const simulated = await simulate(flipping, flips, plan, work);
  const replicates = perMeasure((measure) => simulated.map((measures) => measures[measure]));
  const p = perMeasure((measure) => simulatedP(observed[measure], replicates[measure]));
  return { p, observed, replicates, blocks: flips.blocks };
}
