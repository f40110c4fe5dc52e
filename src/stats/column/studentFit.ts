export interface StudentFit {
  readonly scale: number;
  readonly meanLogDensity: number;
}

const ROUNDS = 15;

/** The log of the density of Student's t at 0, for whole degrees of freedom. */
function logPeak(freedom: number): number {
  // Γ((ν + 1)/2) / Γ(ν/2), by its recurrence from ν = 1.
  let ratio = 1 / Math.sqrt(Math.PI);
  for (let nu = 1; nu < freedom; nu++) ratio = nu / 2 / ratio;
  return Math.log(ratio / Math.sqrt(freedom * Math.PI));
}

/** The scale of a Student's t about 0, by maximum likelihood (EM). The points' own scale must be near 1. */
export function studentFit(points: Float64Array, freedom: number): StudentFit {
  const squares = new Float64Array(points.length);
  for (let i = 0; i < squares.length; i++) squares[i] = Math.min(points[i] * points[i], 1e200);
  let variance = 1;
  for (let round = 0; round < ROUNDS; round++) {
    let sum = 0;
    for (let i = 0; i < squares.length; i++) sum += squares[i] / (freedom + squares[i] / variance);
    variance = ((freedom + 1) * sum) / squares.length;
  }
  let logs = 0;
  for (let i = 0; i < squares.length; i++) logs += Math.log1p(squares[i] / (freedom * variance));
  const decay = (((freedom + 1) / 2) * logs) / squares.length;
  return { scale: Math.sqrt(variance), meanLogDensity: logPeak(freedom) - Math.log(variance) / 2 - decay };
}
