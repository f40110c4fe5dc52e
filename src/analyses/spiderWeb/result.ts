import type { SkippedGroup } from '../quantilePairs/groups';
import type { OddColumn } from '../quantilePairs/oddColumn';
import type { MaybeTransformed } from '../quantilePairs/transformed';
import type { WebResult } from '../quantilePairs/web';

export interface SampleWeb extends WebResult {
  /** Whether the lean can be seen and is beyond chance, allowing for the number of groups. */
  readonly clearLean: boolean;
  readonly oddColumn: OddColumn | null;
}

export interface GroupWeb extends SampleWeb {
  readonly name: string;
}

/** Where the rows taken together cannot be scaled, though some group can. */
interface NoWeb {
  readonly median: null;
  readonly rings: readonly [];
  readonly problem: string;
}

export type SpiderWebResult = (SampleWeb | NoWeb) &
  MaybeTransformed & {
    readonly groups: readonly GroupWeb[];
    readonly skipped: readonly SkippedGroup[];
  };
