/** Rows made ready for sign flips: moved to the centre of the flips, dealt into blocks and summed. */
import { gather } from '../../shared/arrays';
import type { Work } from '../../shared/work';
import { MOST_BLOCKS } from '../inference/blocks';
import type { SimulationPlan } from '../inference/simulation';
import type { Covariance } from '../linear/covariance';
import { type Columns, type LinearMap, mapColumnsSync } from '../linear/linearMap';
import { type Matrix, matrixProduct } from '../linear/matrix';
import { type Sphering, spheringOf, weightsOf } from '../linear/sphering';
import { transformTensor } from '../linear/tensor';
import { dot, type Vector } from '../linear/vectors';
import { centreRows, flipCentre } from '../location/flipCentre';
import { type BlockSums, blockSums, centralMoments, sumsLength, totalOf } from './momentSums';
import { standardise, type Standardised, standardisedFrom } from './thirdMoments';

export interface FlipPlan extends SimulationPlan {
  /** With more rows than this, they are dealt at random into this many blocks, which flip whole. */
  readonly blocks?: number;
}

/** Studentising reads every row in every replicate. Beyond this many, the plain measures have the same power. */
export const MOST_STUDENTISED_ROWS = 5000;

export interface FlipRows {
  readonly offsets: Columns;
  readonly blockOf: Int32Array;
  readonly weights?: Float64Array;
}

/** In coordinates whose origin is the centre of the flips, and whose second moments about it are the identity. */
export interface Flips extends BlockSums {
  readonly size: number;
  /** The weight of all the rows: their number, unless they are weighted. */
  readonly total: number;
  /** The centre, in the coordinates of the symmetric sphering. */
  readonly centre: Vector;
  /** Present where the measures are studentised. */
  readonly rows?: FlipRows;
}

/** How many blocks to use. Every replicate reads all their sums, so these are kept to 6 MB up to 50 columns. */
function affordableBlocks(dimension: number): number {
  return Math.max(32, Math.min(MOST_BLOCKS, Math.floor(750_000 / sumsLength(dimension))));
}

/** (I + ccᵀ)^power, where I + ccᵀ holds the second moments of sphered rows about the point c. */
function stretch(c: Vector, power: number): Matrix {
  const square = dot(c, c);
  const factor = square > 0 ? Math.expm1(power * Math.log1p(square)) / square : 0;
  return c.map((a, i) => c.map((b, j) => Number(i === j) + factor * a * b));
}

export interface FlipCoordinates extends Pick<Flips, 'total' | 'centre'> {
  readonly map: LinearMap;
}

/** The coordinates in which rows are flipped. With `weights`, the covariance must be the weighted one. */
export function flipCoordinates(
  columns: Columns,
  covariance: Covariance,
  sphering: Sphering,
  seed: number,
  weights?: Float64Array,
): FlipCoordinates {
  const rows = centreRows(columns[0].length, seed);
  const some = columns.map((column) => gather(column, rows));
  const total = weights?.reduce((sum, weight) => sum + weight) ?? columns[0].length;
  const centre = flipCentre(mapColumnsSync(some, sphering, some), total, weights && gather(weights, rows));
  const { means, deviations, correlations } = covariance;
  const along = weightsOf(centre, sphering);
  const origin = means.map((mean, i) => mean + deviations[i] * dot(correlations[i], along));
  return { total, centre, map: { origin, matrix: matrixProduct(stretch(centre, -1 / 2), sphering.matrix) } };
}

/**
 * Deals the rows into blocks and sums each, in one pass. A row of weight w adds w times its products to its block's
 * sums.
 */
export async function dealFlips(
  columns: Columns,
  { map, ...coordinates }: FlipCoordinates,
  { seed, blocks = affordableBlocks(columns.length) }: FlipPlan,
  work: Work,
  weights?: Float64Array,
): Promise<Flips> {
  const size = columns[0].length;
  const { blockOf, ...sums } = await blockSums(columns, map, { blocks, seed, weights }, work);
  const rows = size <= MOST_STUDENTISED_ROWS ? { offsets: mapColumnsSync(columns, map), blockOf, weights } : undefined;
  return { ...sums, ...coordinates, size, rows };
}

/** `standardise`, and the flips if the plan has replicates, from a single pass over the rows. */
export async function standardiseWithFlips(
  columns: Columns,
  covariance: Covariance,
  plan: FlipPlan,
  work: Work,
  weights?: Float64Array,
): Promise<{ readonly data: Standardised; readonly flips?: Flips }> {
  if (plan.replicates === 0) return { data: await standardise(columns, covariance, work, weights) };
  const sphering = spheringOf(covariance);
  const coordinates = flipCoordinates(columns, covariance, sphering, plan.seed, weights);
  const flips = await dealFlips(columns, coordinates, plan, work, weights);
  const { second, third } = centralMoments(totalOf(flips), columns.length);
  const back = stretch(flips.centre, 1 / 2);
  const sphered = { second: matrixProduct(matrixProduct(back, second), back), third: transformTensor(third, back) };
  return { data: standardisedFrom({ columns, covariance, sphering }, sphered), flips };
}
