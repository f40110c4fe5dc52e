/** The one place where a view's tests become its verdict. */
import { bonferroni, holm, type PValue } from './corrections';

/** Tests of one kind, such as one for each column. They are corrected together, by Holm's method. */
export interface TestSet {
  readonly ps: readonly PValue[];
  /** Its part of the level, relative to the other sets; 1 unless given. */
  readonly share?: number;
}

export interface Decision {
  readonly rejected: boolean;
  /** Corrected for all that the headline rests on. */
  readonly p: number;
  /** The tests would often miss a departure that is plain to see, so "no evidence" means little. */
  readonly lowPower: boolean;
}

/** Each set's p-values, corrected within the set and for its part of the level. An empty set takes no part. */
export function corrected(families: readonly TestSet[]): PValue[][] {
  const total = families.reduce((sum, { ps, share = 1 }) => sum + (ps.length > 0 ? share : 0), 0);
  return families.map(({ ps, share = 1 }) => holm(ps).map((p) => p && bonferroni(p, total / share)));
}

/** Rejects if any test does once corrected. Null where nothing was tested. */
export function decide(families: readonly TestSet[], alpha: number, lowPower = false): Decision | null {
  const p = corrected(families)
    .flat()
    .reduce<number>((least, each) => Math.min(least, each ?? Infinity), Infinity);
  return p === Infinity ? null : { rejected: p <= alpha, p, lowPower };
}
