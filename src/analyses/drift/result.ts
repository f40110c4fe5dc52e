import type { MetricOrigin, Trait } from '../../findings/result';
import type { TwoHistograms } from '../../shared/figures';
import type { ColumnRole } from '../../shared/roles';
import type { Change, ChangeKind } from '../../stats/drift/changes';
import type { Missable, Shift } from '../../stats/drift/shifts';
import type { Both } from '../../stats/drift/twoSamples';
import type { Decision } from '../../stats/inference/decision';
import type { Step } from '../compare/charts';
import type { Chosen } from '../selection/sample';

/** A column on one side. The figures are null where it has no value. */
export interface SideFigures {
  readonly count: number;
  /** The share of the rows without a value. */
  readonly missing: number;
  /** How many independent rows its values are worth. */
  readonly effectiveRows: number;
  readonly min: number | null;
  readonly median: number | null;
  readonly max: number | null;
}

/** Where the later file is the earlier one with a few edits. */
export interface Edits {
  /** How many values differ from the one in the same row. */
  readonly edited: number;
  /** How many more rows there are at the end. Negative where there are fewer. */
  readonly added: number;
}

/** One column, or one group of it, before and after. */
export interface Measured {
  /** Not corrected for the other columns. */
  readonly rawP: number;
  /** Chief first. */
  readonly changes: readonly Change[];
  /** It differs beyond chance, but by less than the least change. */
  readonly slight: boolean;
  readonly before: SideFigures;
  readonly after: SideFigures;
  readonly percentiles: readonly Shift[];
  /** Where no change is found: how far the median and a high percentile could have moved unnoticed. */
  readonly missable: readonly Missable[];
  /** The unit of the least change. */
  readonly spread: number;
  readonly edits?: Edits;
  readonly figures: { readonly histograms?: TwoHistograms };
}

export interface Compared extends Measured {
  readonly name: string;
  readonly changed: boolean;
  /** Of the clearest difference that is large enough to count, or 1. It is corrected for all that was compared. */
  readonly p: number;
  /** The kinds of the changes, chief first. */
  readonly what: readonly ChangeKind[];
  /** What has changed and by how much, in words. */
  readonly summary: string;
  /** What the later rows in a grown tail or pile have in common. */
  readonly traits: readonly Trait[];
}

/** With groups, its figures are of all rows together, and its verdict is that of its most changed group. */
export interface DriftColumn extends Compared {
  /** The user has accepted that it changes, so it leads no page and fails no build. */
  readonly accepted?: true;
  /** It has a true zero, so its changes are given in percent. */
  readonly relative: boolean;
  readonly metric?: MetricOrigin;
  readonly groups?: readonly Compared[];
}

/** A column of numbers, or a group, that one side lacks. */
export interface Unmatched {
  readonly name: string;
  readonly kind: 'column' | 'group';
  readonly only: 'before' | 'after';
  /** The other side has a column of that name, but not of numbers. */
  readonly textElsewhere?: true;
  readonly summary: string;
}

export interface LeftOut {
  readonly name: string;
  readonly as: ColumnRole | 'copy';
  /** For a constant that is another one afterwards. */
  readonly values?: Both<number>;
}

/** Marden's arrows for two columns, from some of their rows. */
export interface ArrowPair {
  readonly step: Step;
  readonly rows: Chosen;
  /** How many complete rows there are to draw from. */
  readonly available: number;
}

export interface DriftResult {
  readonly decision: Decision | null;
  readonly sides: Both<{ readonly name: string; readonly rows: number }>;
  /** Most changed first. */
  readonly columns: readonly DriftColumn[];
  readonly unmatched: readonly Unmatched[];
  readonly leftOut: readonly LeftOut[];
  readonly figures: { readonly arrows?: ArrowPair };
}
