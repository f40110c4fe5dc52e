/** Corrections for many tests. Each holds the chance of any false alarm to the level, however the tests are related. */

export type PValue = number | null;

/** Corrects the p-value of one of `tests` tests, or of a test that gets the share 1 / `tests` of the level. */
export function bonferroni(p: number, tests: number): number {
  return Math.min(1, p * tests);
}

/**
 * Holm (1979), "A simple sequentially rejective multiple test procedure", Scandinavian Journal of Statistics 6, 65–70.
 * A null is no test, and does not count.
 */
export function holm(ps: readonly PValue[]): PValue[] {
  const tested = ps.flatMap((p, index) => (p === null ? [] : { p, index })).sort((a, b) => a.p - b.p);
  const corrected: PValue[] = ps.map(() => null);
  let floor = 0;
  tested.forEach(({ p, index }, rank) => {
    corrected[index] = floor = Math.max(floor, bonferroni(p, tested.length - rank));
  });
  return corrected;
}

/**
 * A simulated p-value is at least 1 / (replicates + 1), which a correction for `tests` tests may lift above the level.
 * With this many replicates the corrected p reaches half the level, so that one stray replicate cannot hide an effect.
 */
export function replicatesToReach(alpha: number, tests: number): number {
  return Math.ceil((2 * tests) / alpha - 1e-9) - 1;
}
