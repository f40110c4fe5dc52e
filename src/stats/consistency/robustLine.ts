import { gather } from '../../shared/arrays';
import { median } from '../order/order';
import { centreRows } from '../location/flipCentre';
import type { LineCoordinates } from './lines';
import { typicalSize } from './typicalSize';
import { affine } from '../linear/vectors';

const ROUNDS = 8;

/**
 * The line residual = intercept + slope·score through the bulk of the rows; level unless it may `tilt`.
 * Least squares, reweighted by the inverse square of a far row's distance as in Tyler's estimate of scatter.
 * Every replicate is refitted, which cancels this line's error, so a subset of many rows will do.
 */
export function robustLine(
  coordinates: LineCoordinates,
  tilt: boolean,
  seed: number,
): { intercept: number; slope: number } {
  const rows = centreRows(coordinates.scores.length, seed);
  const picked = gather(coordinates.scores, rows);
  const middle = median(picked);
  const scores = affine(picked, 1, middle);
  const residuals = gather(coordinates.residuals, rows);
  const reach = typicalSize(scores);
  const offsets = new Float64Array(rows.length);
  let [level, slope] = [median(residuals), 0];
  for (let round = 0; round < ROUNDS; round++) {
    for (let i = 0; i < rows.length; i++) offsets[i] = residuals[i] - level - slope * scores[i];
    const width = typicalSize(offsets);
    let [total, s, e, ss, se] = [0, 0, 0, 0, 0];
    for (let i = 0; i < rows.length; i++) {
      const weight = 1 / Math.max(2, (scores[i] / reach) ** 2 + (offsets[i] / width) ** 2);
      total += weight;
      s += weight * scores[i];
      e += weight * residuals[i];
      ss += weight * scores[i] * scores[i];
      se += weight * scores[i] * residuals[i];
    }
    if (tilt) slope = (se - (s * e) / total) / (ss - (s * s) / total);
    level = (e - slope * s) / total;
  }
  return { intercept: level - slope * middle, slope };
}
