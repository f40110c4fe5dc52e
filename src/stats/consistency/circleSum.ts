/** The spherical statistic in O(n log n), exact to rounding. */

/** Terms below exp(−NEGLIGIBLE) are left out. */
const NEGLIGIBLE = 30;

/** A row nearer the centre than this, in mean distances, is on it but for rounding, and has no angle. */
export const AT_CENTRE = 1e-12;

/**
 * On 0 ≤ δ ≤ π the kernel √(π/a)·cos δ·exp(−δ²/4a) is Σₘ weights[m]·cos(m·step·δ): the trapezoid rule on the
 * integral that defines it. The rule repeats the kernel every 2π/step, so the step keeps the next copy away.
 */
function cosineSeries(weight: number): { step: number; weights: Float64Array } {
  const step = (2 * Math.PI) / (Math.PI + Math.sqrt(4 * weight * NEGLIGIBLE));
  const length = 1 + Math.ceil((1 + Math.sqrt(NEGLIGIBLE / weight)) / step);
  const gaussian = (t: number): number => Math.exp(-weight * t * t);
  const weights = Float64Array.from({ length }, (_, m) => step * (gaussian(m * step - 1) + gaussian(m * step + 1)));
  weights[0] /= 2;
  return { step, weights };
}

/**
 * Tₐˢ = n·Dₐˢ of Einbeck and Meintanis (section 3.1) for unit clouds of one size.
 *
 * Each row is folded into the upper half circle. Two rows whose folded angles differ by δ ≥ 0 lie δ apart if they
 * came from the same half, and π − δ apart if not. So pairs within a half need only that half's totals of
 * ε·cos(t·angle) and ε·sin(t·angle), and pairs across the halves need the running totals in order of angle.
 */
export class CircleSum {
  private readonly step: number;
  private readonly weights: Float64Array;
  /** For each row: its folded angle, its residual, and 1 if it was folded. */
  private readonly rows: Float64Array;
  /** Each row's angle in the high bits and its index in the low ones, so that the native sort can order them. */
  private readonly keys: Float64Array;
  /** For each term: cosine and sine totals of the upper half, of the lower half, and of the pairs across. */
  private readonly totals: Float64Array;

  constructor(size: number, weight: number) {
    ({ step: this.step, weights: this.weights } = cosineSeries(weight));
    this.rows = new Float64Array(3 * size);
    this.keys = new Float64Array(size);
    this.totals = new Float64Array(6 * this.weights.length);
  }

  of(x: Float64Array, y: Float64Array): number {
    const indices = 2 ** Math.ceil(Math.log2(x.length));
    this.fold(x, y, indices);
    this.accumulate(indices);
    const { totals, weights, step } = this;
    let sum = 0;
    for (let m = 0, at = 0; m < weights.length; m++, at += 6) {
      const within = totals[at] ** 2 + totals[at + 1] ** 2 + totals[at + 2] ** 2 + totals[at + 3] ** 2;
      const halfTurn = m * step * Math.PI;
      sum += weights[m] * (within + 2 * (Math.cos(halfTurn) * totals[at + 4] + Math.sin(halfTurn) * totals[at + 5]));
    }
    return sum / x.length;
  }

  private fold(x: Float64Array, y: Float64Array, indices: number): void {
    const { rows, keys } = this;
    const stepsPerRadian = 2 ** 51 / indices;
    for (let i = 0; i < x.length; i++) {
      const distance = Math.sqrt(x[i] * x[i] + y[i] * y[i]);
      const turn = Math.atan2(y[i], x[i]);
      const folded = turn < 0 ? 1 : 0;
      const angle = turn + folded * Math.PI;
      rows[3 * i] = angle;
      rows[3 * i + 1] = distance > AT_CENTRE ? distance - 1 : 0;
      rows[3 * i + 2] = folded;
      keys[i] = Math.floor(angle * stepsPerRadian) * indices + i;
    }
    keys.sort();
  }

  private accumulate(indices: number): void {
    const { rows, keys, totals, step } = this;
    totals.fill(0);
    for (let k = 0; k < keys.length; k++) {
      const row = 3 * ((keys[k] - Math.floor(keys[k] / indices) * indices) | 0);
      const turnCos = Math.cos(step * rows[row]);
      const turnSin = Math.sin(step * rows[row]);
      const own = rows[row + 2] << 1;
      const other = 2 - own;
      let cos = rows[row + 1];
      let sin = 0;
      for (let at = 0; at < totals.length; at += 6) {
        const otherCos = totals[at + other];
        const otherSin = totals[at + other + 1];
        totals[at + 4] += cos * otherCos + sin * otherSin;
        totals[at + 5] += sin * otherCos - cos * otherSin;
        totals[at + own] += cos;
        totals[at + own + 1] += sin;
        const next = cos * turnCos - sin * turnSin;
        sin = sin * turnCos + cos * turnSin;
        cos = next;
      }
    }
  }
}
