export interface BasicMoments {
  readonly mean: number;
  /** With divisor n. */
  readonly deviation: number;
  /** Fisher's third standardised moment (Franceschini and Loperfido, equation 1); null for a constant. */
  readonly skewness: number | null;
}

/** Sums offsets from the first value, so a constant's mean is exact and timestamps keep their digits. */
export function mean(values: ArrayLike<number>): number {
  const origin = values[0];
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] - origin;
  return origin + sum / values.length;
}

export function shapeOf(values: ArrayLike<number>): BasicMoments {
  const size = values.length;
  const centre = mean(values);
  let reach = 0;
  for (let i = 0; i < size; i++) reach = Math.max(reach, Math.abs(values[i] - centre));
  if (reach === 0) return { mean: centre, deviation: 0, skewness: null };
  // Measured in units of the farthest value, cubes neither overflow nor underflow.
  const unit = 1 / reach;
  let first = 0;
  let second = 0;
  let third = 0;
  for (let i = 0; i < size; i++) {
    const offset = (values[i] - centre) * unit;
    first += offset;
    second += offset * offset;
    third += offset * offset * offset;
  }
  const rest = first / size;
  const variance = second / size - rest * rest;
  const moment = third / size - 3 * rest * variance - rest ** 3;
  return { mean: centre, deviation: reach * Math.sqrt(variance), skewness: moment / variance ** 1.5 };
}
