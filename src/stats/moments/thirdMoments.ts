import { defineTask, type Work } from '../../shared/work';
import { type Covariance, covarianceFrom } from '../linear/covariance';
import type { Columns, LinearMap } from '../linear/linearMap';
import { matrixProduct } from '../linear/matrix';
import { type CentralMoments, centralMoments, momentSums, type MomentSums, rowsPerPiece } from './momentSums';
import { type Sphering, spheringOf } from '../linear/sphering';
import { type Tensor, transformTensor } from '../linear/tensor';
import { addUp } from '../linear/tiles';

/** Each piece gives back its sums, so their number is bounded to bound the memory. */
const MOST_PIECES = 64;

const momentSumsTask = defineTask(
  'moment sums',
  ({ columns, map, rows, weights }: { columns: Columns; map: LinearMap; rows: number; weights?: Float64Array }) =>
    (piece): MomentSums =>
      momentSums(columns, map, piece * rows, Math.min(columns[0].length, (piece + 1) * rows), weights),
);

async function totalSums(columns: Columns, map: LinearMap, work: Work, weights?: Float64Array): Promise<MomentSums> {
  const size = columns[0].length;
  const rows = Math.max(rowsPerPiece(map.matrix.length), Math.ceil(size / MOST_PIECES));
  return addUp(
    await work.map(momentSumsTask, { columns, map, rows, weights }, Math.ceil(size / rows), 'Summing third moments'),
  );
}

/** The third central moments of map(x), which is never stored. With a sphering they are the standardised ones. */
export async function thirdMoments(columns: Columns, map: LinearMap, work: Work): Promise<Tensor> {
  return centralMoments(await totalSums(columns, map, work), map.matrix.length).third;
}

/** Some columns of full rank with their symmetric sphering and its moments: what the skewness measures start from. */
export interface Standardised {
  readonly columns: Columns;
  readonly covariance: Covariance;
  readonly sphering: Sphering;
  /** The standardised third moments (Franceschini and Loperfido, equation 8). */
  readonly third: Tensor;
}

/**
 * Builds the result from the moments of the sphered columns. Rounding leaves nearly collinear columns not quite
 * sphered, so those are sphered a second time.
 */
export function standardisedFrom(
  data: Omit<Standardised, 'third'>,
  { second, third }: Pick<CentralMoments, 'second' | 'third'>,
): Standardised {
  const exact = second.every((row, i) => row.every((value, j) => Math.abs(value - (i === j ? 1 : 0)) < 1e-11));
  if (exact) return { ...data, third };
  const { covariance, sphering } = data;
  const { matrix } = spheringOf(covarianceFrom(covariance.size, covariance.means, second));
  const refined = { ...sphering, matrix: matrixProduct(matrix, sphering.matrix) };
  return { ...data, sphering: refined, third: transformTensor(third, matrix) };
}

/**
 * Spheres the columns and finds their third moments, in one pass. With `weights`, the covariance must be the weighted
 * one.
 */
export async function standardise(
  columns: Columns,
  covariance: Covariance,
  work: Work,
  weights?: Float64Array,
): Promise<Standardised> {
  const sphering = spheringOf(covariance);
  const sums = await totalSums(columns, sphering, work, weights);
  return standardisedFrom({ columns, covariance, sphering }, centralMoments(sums, columns.length));
}
