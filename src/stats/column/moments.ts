import { normalTail } from '../inference/tails';
import { type Frequencies, massOf, quantileOf } from './frequencies';

/** One column's moments, with divisor n. The ratios are 0 for a constant, and where the values are too few. */
export interface ColumnMoments {
  readonly mean: number;
  readonly deviation: number;
  /** g1, the third standardised moment. */
  readonly skewness: number;
  /** g2, the fourth standardised moment less the normal's 3. */
  readonly excessKurtosis: number;
  /**
   * τ3 and τ4 from the unbiased L-moments: Hosking (1990), "L-moments: analysis and estimation of distributions using
   * linear combinations of order statistics", Journal of the Royal Statistical Society B 52, 105–124.
   */
  readonly lSkewness: number;
  readonly lKurtosis: number;
}

/** Central moments and their ratios (skewness, kurtosis), from the means of the first three or four powers. */
export function centralRatios([m, m2, m3, m4 = NaN]: readonly number[]): Omit<
  ColumnMoments,
  'lSkewness' | 'lKurtosis'
> {
  const variance = m2 - m * m;
  const third = m3 - 3 * m * variance - m ** 3;
  const fourth = m4 - 4 * m * third - 6 * m * m * variance - m ** 4;
  return {
    mean: m,
    deviation: Math.sqrt(variance),
    skewness: third / variance ** 1.5,
    excessKurtosis: fourth / variance ** 2 - 3,
  };
}

/** One pass, about the median and in units of the farthest value, so that no power overflows or loses its digits. */
export function momentsOf(frequencies: Frequencies): ColumnMoments {
  const { values, cumulative } = frequencies;
  const n = massOf(frequencies);
  const origin = quantileOf(frequencies, 0.5);
  const unit = Math.max(origin - values[0], values[values.length - 1] - origin);
  if (!(unit > 0)) return { mean: origin, deviation: 0, skewness: 0, excessKurtosis: 0, lSkewness: 0, lKurtosis: 0 };
  const base = cumulative[0];
  const scale = 1 / unit;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let s4 = 0;
  let r1 = 0;
  let r2 = 0;
  let r3 = 0;
  for (let i = 0; i < values.length; i++) {
    const x = (values[i] - origin) * scale;
    const mass = cumulative[i + 1] - cumulative[i];
    const first = mass * x;
    s1 += first;
    s2 += first * x;
    s3 += first * x * x;
    s4 += first * x * x * x;
    // The mean, over the ranks j (from 0) that share this value, of j, j(j − 1) and j(j − 1)(j − 2).
    const rank = cumulative[i] - base + (mass - 1) / 2;
    const spread = (mass * mass - 1) / 12;
    r1 += first * rank;
    r2 += first * (rank * (rank - 1) + spread);
    r3 += first * (rank - 1) * (rank * (rank - 2) + 3 * spread);
  }
  const central = centralRatios([s1, s2, s3, s4].map((sum) => sum / n));
  const m = central.mean;
  const [b1, b2, b3] = [r1 / (n * (n - 1)), r2 / (n * (n - 1) * (n - 2)), r3 / (n * (n - 1) * (n - 2) * (n - 3))];
  const lScale = 2 * b1 - m;
  return {
    ...central,
    mean: origin + m * unit,
    deviation: unit * central.deviation,
    lSkewness: n >= 3 ? (6 * b2 - 6 * b1 + m) / lScale : 0,
    lKurtosis: n >= 4 ? (20 * b3 - 30 * b2 + 12 * b1 - m) / lScale : 0,
  };
}

/**
 * How often `n` normal values are as skewed, either way. D'Agostino (1970), "Transformation to normality of the null
 * distribution of g1", Biometrika 57, 679–681. It agrees with SciPy's `skewtest`, and needs 8 values.
 */
export function normalSkewnessP(skewness: number, n: number): number {
  if (n < 8) return 1;
  const y = Math.abs(skewness) * Math.sqrt(((n + 1) * (n + 3)) / (6 * (n - 2)));
  const beta = (3 * (n * n + 27 * n - 70) * (n + 1) * (n + 3)) / ((n - 2) * (n + 5) * (n + 7) * (n + 9));
  const w2 = Math.sqrt(2 * (beta - 1)) - 1;
  return 2 * normalTail(Math.asinh(y * Math.sqrt((w2 - 1) / 2)) / Math.sqrt(Math.log(w2) / 2));
}

/**
 * How often `n` normal values have as large a kurtosis. Anscombe and Glynn (1983), "Distribution of the kurtosis
 * statistic b2 for normal samples", Biometrika 70, 227–234. It agrees with the upper tail of SciPy's `kurtosistest`.
 */
export function normalKurtosisP(excessKurtosis: number, n: number): number {
  if (n < 8 || excessKurtosis <= 0) return 1;
  const variance = (24 * n * (n - 2) * (n - 3)) / ((n + 1) ** 2 * (n + 3) * (n + 5));
  const x = (excessKurtosis + 6 / (n + 1)) / Math.sqrt(variance);
  const skew =
    ((6 * (n * n - 5 * n + 2)) / ((n + 7) * (n + 9))) * Math.sqrt((6 * (n + 3) * (n + 5)) / (n * (n - 2) * (n - 3)));
  const a = 6 + (8 / skew) * (2 / skew + Math.sqrt(1 + 4 / skew ** 2));
  return normalTail((1 - 2 / (9 * a) - Math.cbrt((1 - 2 / a) / (1 + x * Math.sqrt(2 / (a - 4))))) * Math.sqrt(4.5 * a));
}
