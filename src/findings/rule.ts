/** What a rule is, and what it is given. Each finding is one rule in `rules/`, listed in `registry.ts`. */
import type { Link } from '../report/report';
import type { Interval, SmallLine } from '../shared/figures';
import type { ColumnRole, Quantity } from '../shared/roles';
import type { Frequencies, Weighting } from '../stats/column/frequencies';
import type { ColumnMoments } from '../stats/column/moments';
import type { Span } from '../stats/column/outliers';
import type { Table } from '../table/table';
import type { RowOrder } from './sorting';
import type { Timeline } from './timeline';

/** A smaller skewness is hard to see in a histogram, and changes nobody's choice of method. */
export const VISIBLE_SKEW = 0.5;

/**
 * What a finding says of a column's shape. Views ask for this, and never for a rule by its id.
 * `skew` is confirmed by the test of symmetry, and `likely-skew` is not. `pile`: many rows share one value.
 * `peaks`: the values fall into clusters. `far-rows`: a few rows lie apart, and may well be true. `tails`: many lie far out.
 * `curve`: the values follow a curve over time, and have no shape worth judging.
 */
export type Shape = 'skew' | 'likely-skew' | 'pile' | 'peaks' | 'far-rows' | 'tails' | 'curve';

/** A fault must say which cells are at fault, so that each gets an entry in Problems. */
export type Rule<Id extends string = string, Field extends string = string, Seen = unknown> = AnyRule<Id, Field, Seen> &
  ({ readonly kind: 'asymmetry' | 'caution' | 'layout' } | Required<Pick<AnyRule<Id, Field, Seen>, 'suspectCells'>>);

interface AnyRule<Id extends string, Field extends string, Seen> {
  /** Its name in the JSON and in `--fail-on`. */
  readonly id: Id;
  /** The key of `sizes` in the JSON that holds what it saw. Without one, `tell` gets undefined. */
  readonly field?: Field;
  /** Its name in words. */
  readonly label: string;
  /**
   * `fault`: a likely error in the file, which counts even in a column that is not judged.
   * `asymmetry`: a departure from symmetry. `caution`: no departure, but it calls for care.
   * `layout`: it follows from the order of the rows, so a page of several columns tells it once.
   */
  readonly kind: 'fault' | 'asymmetry' | 'caution' | 'layout';
  readonly shape?: Shape;
  /** Of a confirmed skew: 1 for the right, and −1 for the left. */
  readonly side?: 1 | -1;
  /** The reader warns of the same values above every view, unless the page tells this finding itself. */
  readonly readerWarns?: true;
  /** A value that views of several columns warn of where this rule sees it, since they show no findings. */
  readonly jointWarning?: { readonly value: number; readonly fix: string; text(names: string): string };
  /** Findings are listed and told in descending order of this. */
  readonly priority: number;
  /**
   * Its own test runs at this share of alpha, divided among the page's columns and groups. The shares are set so that
   * all rules together speak in at most a tenth of clean files (docs/calibration.md).
   */
  readonly share?: number;
  /** It also applies to columns of a few values. */
  readonly discrete?: boolean;
  /** It also applies once an earlier rule has found a curve. */
  readonly onCurves?: boolean;
  /**
   * `wanted`: it calls for a transform. `postponed`: it must be settled before any transform.
   * `hindered`: it stays after a transform, and may make one useless. `mended`: the skew's transform deals with it too.
   */
  readonly transform?: 'wanted' | 'postponed' | 'hindered' | 'mended';
  /** What it takes out of the body, to follow "without": "the pile". */
  readonly removes?: string;
  /** How many of the rows that it singles out are listed, and why each is. */
  readonly rows?: { readonly most: number; why(row: FarRow): string };
  /** What it saw would not count in this column alone, so other columns with the finding are named first. */
  isWeak?(seen: Seen): boolean;
  /** How far it changes the column's figures, in the unit of `weights.ts`. By default, as far as the body's shape does. */
  weigh?(seen: Seen, subject: Subject): number;
  /** The exact values that it is about, such as a code or the value of a pile. A pile gives its share of the rows. */
  values?(seen: Seen): readonly { readonly value: number; readonly share?: number }[];
  /** How alike neighbouring rows are, for a finding of the kind `layout`. */
  likeness?(seen: Seen): Likeness;
  /** The cells to mark in Problems and in annotations. Values that the user has said are true are never marked. */
  suspectCells?(seen: Seen, body: Body): SuspectCells;
  /** Looks at one column, or one group of it. `level` is its share of alpha. */
  detect(evidence: Evidence, level: number): Detection<Seen> | undefined;
  /** The last word on a detection, once every column has been tested. */
  confirm?(seen: Seen, standing: Standing): boolean;
  tell(seen: Seen, subject: Subject): Telling;
}

export interface Likeness {
  readonly autocorrelation: number;
  /** The rows are in order of time. */
  readonly timed: boolean;
}

export interface SuspectCells {
  /** Never asked of the `values` of the column's other findings. */
  readonly includes: (value: number) => boolean;
  /** To follow the value and its column: "is far above the other values." */
  readonly message: (value: number) => string;
}

/** Keeps a rule's id and field as literal types. */
export function defineRule<Id extends string, Seen, Field extends string = never>(
  rule: Rule<Id, Field, Seen>,
): Rule<Id, Field, Seen> {
  return rule;
}

export interface ColumnSample {
  /** In the file's order, with NaN for gaps. */
  readonly values: Float64Array;
  /** Their rows, counted from 1. */
  readonly rows: Int32Array;
  readonly weighting?: Weighting;
  readonly order: RowOrder;
  /** Of the table's rows, in a series or a panel. */
  readonly timeline?: Timeline;
  /** No column gives the time, and the order of the rows may not stand for it. */
  readonly untimed?: boolean;
  /** The values are changes from one time to the next. */
  readonly areChanges?: boolean;
  readonly likelyCodes: readonly number[];
  /** Values that the user has said are true. */
  readonly trueValues: readonly number[];
  /** Present for a measurement or a discrete column. */
  readonly quantity?: Quantity;
  readonly table: Table;
}

export interface Evidence {
  readonly sample: ColumnSample;
  /** The column has only a few different values. */
  readonly discrete: boolean;
  readonly alpha: number;
  /** How many columns and groups are examined for the same page. */
  readonly samples: number;
  readonly all: Frequencies;
  /** The values that the earlier rules have left. */
  readonly body: Frequencies;
  /** The values that the test of symmetry takes: the body and the outliers. */
  readonly tested: Frequencies;
  /** How many rows are worth one independent row. */
  readonly inflation: number;
  /** Present once a rule has found that the column is a curve. */
  readonly curve?: CurveFigures;
  /** Both are cached. `triples` gives the z of the test of symmetry, or 0 for too few values. */
  readonly moments: (part: Frequencies) => ColumnMoments;
  readonly triples: (part: Frequencies) => number;
}

export interface Detection<Seen> {
  readonly seen: Seen;
  /** The part of the body that later rules get. */
  readonly keep?: Span;
  /** A value inside the body that later rules do not get. */
  readonly drop?: number;
  /** What is not kept stays in the test of symmetry. */
  readonly stillTested?: boolean;
  /** The rows outside this part of the body are singled out; by default those that are not kept. */
  readonly near?: Span;
  readonly inflation?: number;
  /** The column is a curve, so it takes no part in the test of symmetry. */
  readonly curve?: CurveFigures;
}

export interface CurveFigures {
  /** Of the values without the spikes. */
  readonly range: Interval;
  /** The largest first. Their distances are from the curve, in standard deviations of its noise. */
  readonly spikes: readonly FarRow[];
  readonly line: SmallLine;
}

/** How a sample's test of symmetry came out among the others of its page. */
export interface Standing {
  readonly alpha: number;
  /** Corrected for the page's other tests. Null where the sample takes no part in the verdict. */
  readonly p: number | null;
  /** Uncorrected, and without the values that rules have taken out of the test. */
  readonly ownP: number;
  /** It is one of several columns that pass together at a false discovery rate of alpha. */
  readonly backed: boolean;
  /** The rules of higher priority that were confirmed. */
  readonly found: readonly Rule[];
}

/** A row that a finding singles out. */
export interface FarRow {
  /** Counted from 1. */
  readonly row: number;
  readonly value: number;
  /** From the median, in robust standard deviations; negative below it. */
  readonly distance: number;
  /** Rows that rules took out, such as a pile, put it on the other side of the whole column's median. */
  readonly ofRest?: true;
  /** The rule's id. */
  readonly finding: string;
}

/** The values that are left once every rule has run. Skew is judged, and mended, on these. */
export interface Body {
  /** Of all the values. */
  readonly share: number;
  readonly range: Interval;
  readonly mean: number;
  readonly median: number;
  readonly quartiles: Interval;
  /** With divisor n. */
  readonly deviation: number;
  readonly skewness: number;
  readonly excessKurtosis: number;
}

/** The figures of all of a sample's values that sentences quote. */
export interface Whole {
  readonly mean: number;
  readonly median: number;
  readonly deviation: number;
  readonly skewness: number;
  readonly range: Interval;
  /** The shares of the rows at the lowest and at the highest value. */
  readonly ends: Interval;
  /** The outermost percentiles that its size supports: `percent` from each end, where 0 gives the ends themselves. */
  readonly tails: { readonly percent: number; readonly at: Interval };
  /** A value that holds a large share of the rows, an end before any other, and the skewness of the others. */
  readonly common?: { readonly value: number; readonly share: number; readonly skewnessWithout: number };
  /** Where most rows sit on a few preferred points: how many those are, and their share of the rows. */
  readonly points?: { readonly count: number; readonly share: number };
  /** The share of the values under `SMALL_P`. */
  readonly small: number;
}

/** A column of p-values is described by its share under this. */
export const SMALL_P = 0.05;

/** The column, or the group of it, that a finding is told of. */
export interface Subject {
  /** The column's name and role. */
  readonly name: string;
  readonly role: ColumnRole;
  readonly quantity?: Quantity;
  readonly count: number;
  readonly rawP: number | null;
  readonly whole: Whole;
  readonly body: Body;
  /** "the pile and the outliers", where leaving those out changes the skewness; else empty. */
  readonly without: string;
  /** What the column's other findings take out of the body: "the pile". Empty where they take nothing. */
  readonly withoutOthers: string;
  /** Neighbouring rows are alike. */
  readonly dependent: boolean;
  /** The rows that this finding singles out, farthest first. */
  readonly rows: readonly FarRow[];
  /** What nearly all of those rows share, to follow "those rows": "have “status” = 0". */
  readonly trait?: string;
}

/** A rule states what it saw, with its figures. It puts advice as a condition, and names no model. */
export interface Telling {
  /** For the table of columns, with its figure: "96% zeros". By default the rule's label. */
  readonly chip?: string;
  /** To follow a number of columns: "have many zeros". A headline counts the columns that share it. */
  readonly ofSeveral: string;
  /** Takes its place where all the columns counted have this one too. */
  readonly ofSeveralExactly?: string;
  /** To follow the first of several columns' names, where `ofSeveral` says too little without figures. */
  readonly example?: string;
  /** To follow the column's name in a headline: "is strongly skewed to the right". */
  readonly brief: string;
  /** The same with its figures, for a full sentence. */
  readonly clause: string;
  /** The figures for a step, to follow the column's name, where the step's title makes `clause` repeat itself. */
  readonly fact?: string;
  /** One more short sentence, for the headline of the column's own page. */
  readonly consequence: string;
  /** The same for a model's residuals, where that differs. */
  readonly forResiduals?: string;
  /** The title of a step. Columns that get the same title share the step. */
  readonly title: (names: string) => string;
  /** Absent where the facts say all. */
  readonly advice?: string;
  readonly links?: readonly Link[];
}
