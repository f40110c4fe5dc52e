import { twoSidedNormalTail } from '../inference/tails';
import type { MeasuredCircle } from './spherical';

/**
 * The p-value for "the rows favour no axis": Rayleigh's test on twice their angles about the spatial median, which
 * no tail can mislead. The circle of a long thin cloud is almost self-consistent, so Tₐˢ alone can miss one.
 * Standardised columns have been made equally wide, which leaves only the diagonals to test.
 */
export function roundnessP({ offsets, standardise }: MeasuredCircle): number {
  const { x, y } = offsets.pair;
  let [count, cosines, sines, sineSquares] = [0, 0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    const square = x[i] * x[i] + y[i] * y[i];
    if (square === 0) continue;
    const sine = (2 * x[i] * y[i]) / square;
    count++;
    cosines += (x[i] * x[i] - y[i] * y[i]) / square;
    sines += sine;
    sineSquares += sine * sine;
  }
  if (standardise) return twoSidedNormalTail(sines / Math.sqrt(sineSquares || 1));
  return Math.exp(-(cosines * cosines + sines * sines) / count);
}
