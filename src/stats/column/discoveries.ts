import type { PValue } from '../inference/corrections';

/**
 * The indices of the p-values that count with a false discovery rate of at most `rate`. Benjamini and Hochberg (1995),
 * "Controlling the false discovery rate", Journal of the Royal Statistical Society B 57, 289–300.
 */
export function benjaminiHochberg(ps: readonly PValue[], rate: number): number[] {
  const tested = ps.flatMap((p, index) => (p === null ? [] : { p, index })).sort((a, b) => a.p - b.p);
  const last = tested.findLastIndex(({ p }, rank) => p <= (rate * (rank + 1)) / tested.length);
  return tested.slice(0, last + 1).map(({ index }) => index);
}
