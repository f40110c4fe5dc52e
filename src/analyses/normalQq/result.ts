import type { Decision } from '../../stats/inference/decision';
import type { ArrowPlot } from '../../stats/quantiles/arrowPlot';
import type { ArrowResult } from '../quantilePairs/arrows';
import type { SkippedGroup } from '../quantilePairs/groups';
import type { OddColumn } from '../quantilePairs/oddColumn';

export interface SampleArrows extends ArrowResult {
  readonly oddColumn: OddColumn | null;
}

export interface GroupArrows extends SampleArrows {
  readonly name: string;
  /** The p-value of its mean arrow, corrected for the number of groups. */
  readonly correctedP: number | null;
}

/** Where the rows taken together cannot be scaled, though some group can. */
interface NoArrows {
  readonly meanArrow: { readonly statistic: null; readonly p: null };
  readonly problem: string;
}

export type NormalQqResult = (SampleArrows | NoArrows) & {
  /** About the groups where there are any, and else about all rows. */
  readonly decision: Decision | null;
  readonly groups: readonly GroupArrows[];
  readonly skipped: readonly SkippedGroup[];
  readonly examples: { readonly size: number; readonly figures: readonly ArrowPlot[] };
};
