/**
 * Whether some marked rows share a trait that the other rows lack. The idea is that of Bailis and others (2017),
 * "MacroBase: prioritizing attention in fast data".
 */
import type { Weighting } from '../column/frequencies';
import { binomialTail } from '../inference/tails';

/** For each row: 1 if it is marked, 0 if it is not, and `ABSENT` if it takes no part. */
export type Marks = Int8Array;
export const ABSENT = -1;

/** A trait is held by at least this share of the marked rows, */
export const LEAST_SHARE = 0.5;
/** and is at least this many times as common among them as among the others, */
export const LEAST_RATIO = 3;
/** or its share among them is greater by this much, as that of a common trait can still be. */
export const LEAST_EXCESS = 0.5;
/** Two rows have something in common too easily. */
export const LEAST_ROWS = 3;

/** How the marked rows and the rows with a trait overlap. Shares follow counts and weights. */
export interface Overlap {
  /** The marked rows that have the trait, and all marked rows. With counts, a row stands for that many. */
  readonly rows: number;
  readonly among: number;
  /** The share with the trait: of the marked rows, of all rows, and of the rows that are not marked. */
  readonly share: number;
  readonly shareOfAll: number;
  readonly shareOfOthers: number;
  /** The share of all rows that is marked. */
  readonly marked: number;
  /** `among`, or under survey weights Kish's effective number of marked rows. */
  readonly size: number;
}

export function overlapOf(marks: Marks, has: (i: number) => boolean, weighting?: Weighting): Overlap {
  let all = 0;
  let allWith = 0;
  let marked = 0;
  let markedWith = 0;
  let squares = 0;
  let among = 0;
  let rows = 0;
  for (let i = 0; i < marks.length; i++) {
    if (marks[i] === ABSENT) continue;
    const weight = weighting ? weighting.values[i] : 1;
    const held = has(i) ? 1 : 0;
    all += weight;
    allWith += held * weight;
    if (marks[i] === 0) continue;
    marked += weight;
    markedWith += held * weight;
    squares += weight * weight;
    among++;
    rows += held;
  }
  const overlap = overlapOfCounts(markedWith, marked, allWith, all);
  return weighting?.kind === 'weights' ? { ...overlap, rows, among, size: marked ** 2 / squares } : overlap;
}

/** `rows` of the `among` marked ones have the trait, as have `allWith` of `all`. */
export function overlapOfCounts(rows: number, among: number, allWith: number, all: number): Overlap {
  return {
    share: rows / among,
    shareOfAll: allWith / all,
    shareOfOthers: Math.max(0, allWith - rows) / (all - among),
    marked: among / all,
    rows,
    among,
    size: among,
  };
}

/** The greatest share of the other rows that may have a trait which this share of the marked rows has. */
function mostAmongOthers(share: number): number {
  return Math.max(share / LEAST_RATIO, share - LEAST_EXCESS);
}

/** Whether the overlap is large enough to tell, be it chance or not. */
export function isLarge({ rows, share, shareOfOthers }: Overlap): boolean {
  return rows >= LEAST_ROWS && share >= LEAST_SHARE && shareOfOthers <= mostAmongOthers(share);
}

/**
 * How often rows marked at random overlap as much, where `inflation` rows are worth one independent row. The binomial
 * bounds the hypergeometric tail from above, and takes sizes that are not whole.
 */
export function overlapP({ share, shareOfAll, size }: Overlap, inflation = 1): number {
  return binomialTail((share * size) / inflation, size / inflation, shareOfAll);
}

/** The correlation of being marked with having the trait (phi), by which traits are ranked. */
export function strengthOf({ share, shareOfAll, shareOfOthers, marked }: Overlap): number {
  return (share - shareOfOthers) * Math.sqrt((marked * (1 - marked)) / (shareOfAll * (1 - shareOfAll)));
}

/**
 * The levels that hold at least half of these rows' weight are among the two returned (Misra and Gries's count, in one
 * pass and no memory). NaN is a level like any other.
 */
export function leadingLevels(levels: Float64Array, weights?: Float64Array): number[] {
  let first = 0;
  let second = 0;
  let firstLead = 0;
  let secondLead = 0;
  for (let at = 0; at < levels.length; at++) {
    const level = levels[at];
    let weight = weights ? weights[at] : 1;
    if (firstLead > 0 && Object.is(level, first)) firstLead += weight;
    else if (secondLead > 0 && Object.is(level, second)) secondLead += weight;
    else {
      const cancelled = Math.min(weight, firstLead, secondLead);
      firstLead -= cancelled;
      secondLead -= cancelled;
      weight -= cancelled;
      if (weight === 0) continue;
      if (firstLead === 0) {
        first = level;
        firstLead = weight;
      } else {
        second = level;
        secondLead = weight;
      }
    }
  }
  return [...(firstLead > 0 ? [first] : []), ...(secondLead > 0 ? [second] : [])];
}
