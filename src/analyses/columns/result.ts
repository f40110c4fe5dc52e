import type { Fact, Stray, TextColumn } from '../../table/table';
import type { JudgedColumn } from '../../findings/result';
import type { LevelShare } from '../selection/levels';

interface Counts {
  readonly name: string;
  /** The cells that hold a value, and all the others. */
  readonly count: number;
  readonly missing: number;
}

export interface NumberSummary extends Counts, JudgedColumn {
  readonly kind: 'number';
  /** How many of the file's missing cells are infinities, and how many are stray words. */
  readonly infinite: number;
  readonly stray: number;
  readonly strays: readonly Stray[];
  readonly identifier: boolean;
  readonly notation: readonly string[];
}

export interface TextSummary extends Counts {
  readonly kind: 'text';
  readonly mean: null;
  readonly skewness: null;
  readonly distinct: number;
  readonly commonest: readonly LevelShare[];
  readonly holds: TextColumn['holds'];
}

export type Summary = NumberSummary | TextSummary;

export interface ColumnsResult {
  readonly columns: readonly Summary[];
  readonly reading: readonly Fact[];
  /** The first column that is shown, and the one after the last. */
  readonly figures: { readonly page: readonly [start: number, end: number] };
}
