import type { Histogram, Point, RowArrow } from '../../shared/figures';
import type { Decision } from '../../stats/inference/decision';
import type { TestResult } from '../../stats/inference/test';
import type { WebSummary } from '../../stats/quantiles/web';
import type { SkippedGroup } from '../quantilePairs/groups';

export interface GroupSummary extends Omit<WebSummary, 'ring'> {
  readonly name: string;
  readonly size: number;
  /** The geometric quantiles at (0, 0), (0.5, 0), (0, 0.5), (−0.5, 0) and (0, −0.5). */
  readonly quantiles: readonly Point[];
  readonly figures: Pick<WebSummary, 'ring'>;
}

/** Its statistic is the mean distance between the two groups' ranks. */
export interface GapTest extends TestResult {
  readonly figures?: Histogram;
}

/** From one group to another, in the file's units. */
export interface PairArrows {
  readonly from: string;
  readonly to: string;
  readonly meanArrow: Point;
  readonly medianShift: Point;
  /** The second group's spread over the first's, for each column; null where the first has no spread. */
  readonly spreadRatio: readonly (number | null)[];
  readonly leanChange: Point;
  /** The arrows that start at rows of the first group, and those that end at rows of the second. */
  readonly figures: readonly [readonly RowArrow[], readonly RowArrow[]];
}

export interface PairResult extends PairArrows {
  /** Do the groups differ at all? */
  readonly test: GapTest;
  /** Do they differ once each is centred on its spatial median? */
  readonly centredTest: GapTest;
}

export interface CompareResult {
  readonly decision: Decision | null;
  /** Each group with the next in the order. */
  readonly pairs: readonly PairResult[];
  /** Of all pairs, neighbours or not, the one that differs most. */
  readonly differMost: PairResult;
  /** The pairs that differ most, with their rank gaps at the places that all groups share. */
  readonly largestGaps: readonly { readonly from: string; readonly to: string; readonly gap: number }[];
  /** The share of the variance of the rows' rank scores that lies between the groups. */
  readonly statistic: number;
  /** The p-value of one test of whether any of the groups differ. */
  readonly p: number | null;
  readonly scale: 'none' | 'robust';
  readonly groups: readonly GroupSummary[];
  readonly skipped: readonly SkippedGroup[];
}
