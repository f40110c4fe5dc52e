/** The bounded summaries of data that charts are drawn from, whatever the number of rows. */

export type Point = readonly [x: number, y: number];
export type Interval = readonly [low: number, high: number];

/** Equal bins from `start`. */
export interface Histogram {
  readonly start: number;
  readonly width: number;
  readonly counts: readonly number[];
}

/** The values that lie past one end of a histogram. */
export interface Beyond {
  readonly count: number;
  readonly farthest: number;
}

/** The bars of a column's body. Far values are counted instead of drawn. */
export interface BodyHistogram extends Histogram {
  /** The lowest and the highest value within the bars. */
  readonly drawn?: Interval;
  readonly below?: Beyond;
  readonly above?: Beyond;
}

/** Two samples in the same bins, as shares of each. */
export interface TwoHistograms {
  readonly ends: Interval;
  /** The bins are equal on a log scale. */
  readonly log: boolean;
  readonly shares: readonly [before: readonly number[], after: readonly number[]];
}

/** The small picture of a curve: a line, or one for each of a few units. Both coordinates run from 0 to 100, y upwards. */
export interface SmallLine {
  readonly lines: readonly (readonly Point[])[];
}

/** What ties a mark to a row of the user's file: a click selects the row, and the tooltip describes it. */
export interface RowMark {
  /** Counted from 1. */
  readonly row: number;
  /** 1 for the second file of a comparison. */
  readonly file?: number;
  /** Plain text, a fact a line. */
  readonly tip: string;
}

export interface CloudPoint extends RowMark {
  readonly x: number;
  readonly y: number;
  readonly group?: string;
}

/** A scatter of rows: every point where they are few, else a density grid under a bounded set of points. */
export interface Cloud {
  readonly size: number;
  readonly x: Interval;
  readonly y: Interval;
  readonly points: readonly CloudPoint[];
  /** The grid covers `x` by `y` with `across` cells each way; only cells that hold rows are listed. */
  readonly density?: {
    readonly across: number;
    readonly cells: readonly (readonly [column: number, row: number, count: number])[];
  };
}

/** An arrow that belongs to the row at `index` of a sample. */
export interface RowArrow {
  readonly index: number;
  readonly from: Point;
  readonly to: Point;
}

/** A spider web: the spatial median, and rings of quantiles that run anticlockwise from angle 0. */
export interface Web {
  readonly median: Point;
  readonly rings: readonly { readonly radius: number; readonly points: readonly Point[] }[];
}

/** The rows that project onto one part of a circle or a line. */
export interface Stretch {
  /** Where along the curve. */
  readonly place: number;
  readonly count: number;
  /** Their mean residual. */
  readonly mean: number;
  /** Two standard errors of that mean, were it truly 0. */
  readonly margin: number;
}
