import type { Decision } from '../../stats/inference/decision';
import type { SectorArrow } from '../../stats/quantiles/sectorArrows';
import type { OddColumn } from '../quantilePairs/oddColumn';
import type { Pictures } from '../quantilePairs/pictures';
import type { PowerPair } from '../quantilePairs/powerSearch';

/** The pair under two powers, from every row. */
export interface Stage {
  readonly powers: readonly number[];
  /** What is added to each column before its power is taken. */
  readonly shifts: readonly number[];
  /** The formulas of the two columns. */
  readonly columns: readonly string[];
  readonly meanArrow: number;
  readonly p: number | null;
  readonly figures: Pictures & { readonly powers: PowerPair };
}

export interface GridCell {
  readonly powers: readonly number[];
  /** null, with a `problem`, where the cell has no arrows. */
  readonly meanArrow: number | null;
  readonly p: number | null;
  readonly problem?: string;
  readonly figures: readonly SectorArrow[];
}

export interface TransformResult {
  /** Whether the pair departs from normal as it is. */
  readonly decision: Decision | null;
  /** These three use every row. `after` is the best, unless other powers were asked for. */
  readonly best: Stage;
  readonly before: Stage;
  readonly after: Stage;
  readonly oddColumn: OddColumn | null;
  /** How many rows the grid is computed on. */
  readonly gridRows: number;
  readonly grid: readonly GridCell[];
}
