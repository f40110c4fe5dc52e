/**
 * The skewness and kurtosis that SPSS, Excel and pandas print. Joanes and Gill (1998), "Comparing measures of sample
 * skewness and kurtosis", The Statistician 47, 183–189, call them G1 and G2.
 */

export interface AdjustedSkewness {
  readonly skewness: number;
  /** Its standard error in normal data. */
  readonly se: number;
  readonly z: number;
}

/** G1 from g1. Null for fewer than 3 values. */
export function adjustedSkewness(g1: number, n: number): AdjustedSkewness | null {
  if (n < 3) return null;
  const skewness = (g1 * Math.sqrt(n * (n - 1))) / (n - 2);
  const se = Math.sqrt((6 * n * (n - 1)) / ((n - 2) * (n + 1) * (n + 3)));
  return { skewness, se, z: skewness / se };
}

/** G2 from g2. Null for fewer than 4 values. */
export function adjustedKurtosis(g2: number, n: number): number | null {
  return n < 4 ? null : (((n + 1) * g2 + 6) * (n - 1)) / ((n - 2) * (n - 3));
}
