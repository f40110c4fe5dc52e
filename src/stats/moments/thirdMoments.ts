import { defineTask, rowPieces, rowsOfPiece, type Work } from '../../shared/work';
import type { Columns, LinearMap } from './linearMap';
import { centralMoments, momentSums, type MomentSums } from './momentSums';
import type { Tensor } from './tensor';

const summing = defineTask(
  'moment sums',
  ({ columns, map }: { columns: Columns; map: LinearMap }) =>
    (piece): MomentSums =>
      momentSums(columns, map, ...rowsOfPiece(piece, columns[0].length)),
);

/**
 * The third central moments of map(x), which is never stored. With a sphering as the map they are the standardised
 * third moments (Franceschini and Loperfido, equation 8).
 */
export async function thirdMoments(columns: Columns, map: LinearMap, work: Work): Promise<Tensor> {
  const [total, ...rest] = await work.map(summing, { columns, map }, rowPieces(columns[0].length));
  for (const sums of rest) for (let i = 0; i < total.length; i++) total[i] += sums[i];
  return centralMoments(total, map.matrix.length).third;
}

/** `thirdMoments` on this thread. */
export function thirdMomentsSync(columns: Columns, map: LinearMap): Tensor {
  return centralMoments(momentSums(columns, map, 0, columns[0].length), map.matrix.length).third;
}
