import { defineTask, type Work } from '../../shared/work';
import { type Covariance, covarianceFrom } from '../linear/covariance';
import type { Columns, LinearMap } from '../linear/linearMap';
import { multiply } from '../linear/matrix';
import { centralMoments, momentSums, type MomentSums, rowsPerPiece } from './momentSums';
import { type Sphering, spheringOf } from '../linear/sphering';
import { type Tensor, transformTensor } from '../linear/tensor';
import { addUp } from '../linear/tiles';

/** Each piece gives back its sums, so their number is bounded to bound the memory. */
const MOST_PIECES = 64;

const summing = defineTask(
  'moment sums',
  ({ columns, map, rows }: { columns: Columns; map: LinearMap; rows: number }) =>
    (piece): MomentSums =>
      momentSums(columns, map, piece * rows, Math.min(columns[0].length, (piece + 1) * rows)),
);

async function totalSums(columns: Columns, map: LinearMap, work: Work): Promise<MomentSums> {
  const size = columns[0].length;
  const rows = Math.max(rowsPerPiece(map.matrix.length), Math.ceil(size / MOST_PIECES));
  return addUp(await work.map(summing, { columns, map, rows }, Math.ceil(size / rows), 'Summing third moments'));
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

/** One pass over the rows. */
export async function standardise(columns: Columns, covariance: Covariance, work: Work): Promise<Standardised> {
  const sphering = spheringOf(covariance);
  const { size, means, second, third } = centralMoments(await totalSums(columns, sphering, work), columns.length);
  const exact = second.every((row, i) => row.every((value, j) => Math.abs(value - (i === j ? 1 : 0)) < 1e-11));
  if (exact) return { columns, covariance, sphering, third };
  // Nearly collinear columns magnify the rounding in their covariance. Sphering once more removes it.
  const { matrix } = spheringOf(covarianceFrom(size, means, second));
  const refined = { ...sphering, matrix: multiply(matrix, sphering.matrix) };
  return { columns, covariance, sphering: refined, third: transformTensor(third, matrix) };
}
