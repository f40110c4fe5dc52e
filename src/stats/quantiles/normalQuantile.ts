/** Ranks and quantiles of the standard bivariate normal (Marden, appendix A.2). */

const SLOPE_AT_CENTRE = Math.sqrt(Math.PI / 8);

/** The length of the rank of a point at this distance from the centre: f of equation A.3, for two dimensions. */
export function normalRank(distance: number): number {
  const z = (distance * distance) / 2;
  // The series overflows further out, and here the asymptotic one is already exact to rounding.
  const far = z > 50;
  let sum = 1;
  for (let k = 0, term = 1; Math.abs(term) > 1e-17 * sum; k++) {
    term *= far ? (k * k - 0.25) / ((k + 1) * z) : ((k + 1.5) * z) / ((k + 2) * (k + 1));
    sum += term;
  }
  return far ? sum : SLOPE_AT_CENTRE * distance * Math.exp(-z) * sum;
}

const STEPS = 1024;
let table: Float64Array | undefined;

/**
 * f⁻¹(r) · √(1 − r²) / r at equal steps of r². Unlike f⁻¹ itself it is smooth and bounded, from 1.6 at the centre
 * to 1 at the rim, so it interpolates well, and it changes so slowly that plain iteration finds it.
 */
function tabulate(): Float64Array {
  const values = new Float64Array(STEPS + 1).fill(1);
  values[0] = 1 / SLOPE_AT_CENTRE;
  for (let step = 1; step < STEPS; step++) {
    const odds = Math.sqrt(step / (STEPS - step));
    let value = step < 2 ? values[0] : 2 * values[step - 1] - values[step - 2];
    for (let change = 1; Math.abs(change) > 1e-11; value += change) {
      const rank = normalRank(value * odds);
      change = (value * odds * Math.sqrt(1 - rank * rank)) / rank - value;
    }
    values[step] = value;
  }
  return values;
}

/** What a rank of this length, below 1, is multiplied by to give its normal quantile: f⁻¹(r) / r, to nine digits. */
export function normalStretch(length: number): number {
  table ??= tabulate();
  const position = length * length * STEPS;
  const i = Math.min(STEPS - 2, Math.max(1, Math.floor(position)));
  const t = position - i;
  const outer = (t * (t - 1) * ((t + 1) * table[i + 2] - (t - 2) * table[i - 1])) / 6;
  const inner = ((t + 1) * (t - 2) * ((t - 1) * table[i] - t * table[i + 1])) / 2;
  return (outer + inner) / Math.sqrt((1 - length) * (1 + length));
}
