import type { BodyHistogram, Interval, SmallLine } from '../shared/figures';
import type { ColumnRole, Quantity } from '../shared/roles';
import type { Finding, Sightings } from './registry';
import type { Body, FarRow, Whole } from './rule';

/** The figures behind the findings. But for the body, each is present only with its finding. */
export type Sizes = { readonly body: Body } & Sightings;

/** The statistics of all of a sample's values. They are null where it has none; the skewness also for a constant. */
export interface Description {
  readonly count: number;
  readonly mean: number | null;
  readonly median: number | null;
  /** With divisor n. */
  readonly deviation: number | null;
  readonly minimum: number | null;
  readonly maximum: number | null;
  readonly skewness: number | null;
}

export interface UnitsAllowed {
  /** What the rows share: a unit or, among changes, a time. */
  readonly by: 'unit' | 'time';
  /** How many of those have a value. */
  readonly count: number;
  /** The intraclass correlation. */
  readonly correlation: number;
  /** How many rows are worth one independent row to the test of symmetry. */
  readonly inflation: number;
  /** The likeness is beyond chance, and would mislead a test that takes rows as independent. */
  readonly alike: boolean;
}

/** What is found in one column, or in one group of it. */
export interface Judgement extends Description {
  /** The triples test of all its values. */
  readonly rawP: number | null;
  /** Where each value is repeated on so many neighbouring rows. Tests and findings count it once. */
  readonly replicates?: number;
  /** In a panel, where the rows of a unit are alike, or `p` allows for them. */
  readonly units?: UnitsAllowed;
  /** Corrected for all the tests of the overview, and for serial rows or units. Null where it takes no part in the verdict. */
  readonly p: number | null;
  /** In order of priority. */
  readonly findings: readonly Finding[];
  /** Absent where it is set aside or constant. */
  readonly sizes?: Sizes;
  /** `binned`: it has too many different values for the exact sums of the triples test. */
  readonly figures: {
    readonly histogram?: BodyHistogram;
    /** Of a curve, to be shown in place of the histogram. */
    readonly line?: SmallLine;
    /** Present with `sizes`. */
    readonly whole?: Whole;
    readonly farRows: readonly FarRow[];
    readonly binned?: boolean;
  };
}

export interface JudgedGroup extends Judgement {
  readonly name: string;
  /** In the JSON, where the group is a metric of a long table: what pages and flags call it. */
  readonly listedAs?: string;
}

/** Where a metric of a long table stands. `column` and `level` identify it in any file of the same form. */
export interface MetricOrigin {
  /** The column that pools it with the others. */
  readonly column: string;
  /** Its name in the key's column, followed by its unit where that name comes with several. */
  readonly level: string;
  /** What its rows hold: the key, and any such unit. Null stands for an empty cell. */
  readonly cells: readonly { readonly column: string; readonly value: string | number | null }[];
}

/** What the rows that a finding singles out have in common: "171 of the 200 highest have path = /pay". It is an association. */
export interface Trait {
  /** Which rows: `tail` is the outer 5% of a skewed column. */
  readonly of: 'tail' | Finding;
  /** Where those rows lie among the column's values. */
  readonly side: 'high' | 'low' | 'middle';
  /** The least and the greatest of their values. */
  readonly range: Interval;
  /** With groups, the one that they are singled out in. "All rows" are then that group's. */
  readonly group?: string;
  /** The other column, or the column of time. It is `row` where only the order of the rows tells the time. */
  readonly column: string;
  /** The level that they share; null for a blank. For a stretch of time, its start. */
  readonly value: string | number | null;
  /** The end of a stretch of time, which belongs to it. */
  readonly until?: string | number;
  /** How many of the rows singled out have the trait. */
  readonly rows: number;
  /** How many rows are singled out. */
  readonly among: number;
  /** The share with the trait: of the rows singled out, of all rows, and of the others. They follow counts and weights. */
  readonly share: number;
  readonly shareOfAll: number;
  readonly shareOfOthers: number;
  /** The correlation of being singled out with having the trait, from 0 to 1. */
  readonly strength: number;
  /** Corrected for all the levels, columns and sets of rows that were tried. */
  readonly p: number;
  readonly figures: TraitFigures;
}

/** A level, or a slice of time, with its share of the rows singled out and of the other rows. */
export interface TraitBar {
  readonly label: string;
  readonly share: number;
  readonly shareOfOthers: number;
  /** It is the trait. */
  readonly own: boolean;
}

export interface TraitFigures {
  /** The trait beside the other levels of its column, or beside the times before and after. */
  readonly bars: readonly TraitBar[];
  /** The share of all rows that is singled out. */
  readonly marked: number;
  /** Some rows have no value in the trait's column. */
  readonly blanks: boolean;
  /** The ends of a stretch in words, where the table has timestamps. */
  readonly ends?: readonly string[];
}

/** How much of a column's variance lies between the groups of another. */
export interface Account {
  /** The adjusted R², without the column's faults and outliers. */
  readonly share: number;
  /** The groups with the lowest and the highest median, but for very small ones. */
  readonly medians: readonly { readonly group: string; readonly median: number }[];
}

/** The column whose groups take another's shape away, or else account for over half of it. */
export interface Split extends Account {
  readonly group: string;
  /** The skew and the clusters are gone within the groups. */
  readonly settles: boolean;
}

/** With groups, the statistics and `rawP` are still of all its values, but `p` and `findings` are of the groups' shapes. */
export interface JudgedColumn extends Judgement {
  readonly name: string;
  readonly role: ColumnRole;
  /** Present where it is a metric of a long table, and not a column of the file. */
  readonly metric?: MetricOrigin;
  /** Why it has that role. */
  readonly roleReason: string;
  /** Present for a measurement or a discrete column. */
  readonly quantity?: Quantity;
  /** The column of which it is a multiple, a log or a rounding. Only that one is judged. */
  readonly copyOf?: string;
  /** Whether it takes part in the verdict. */
  readonly judged: boolean;
  /** It was set aside on a doubtful guess, and its values are skewed. No all-clear may pass over it. */
  readonly skewedAside?: true;
  /** Those of its findings that the user has accepted. Absent where there is none. */
  readonly accepted?: readonly Finding[];
  /** Strongest first. Absent where none was looked for. */
  readonly traits?: readonly Trait[];
  readonly split?: Split;
  readonly groups?: readonly JudgedGroup[];
  /** The mean skewness of the groups' bodies, by their sizes. */
  readonly skewnessWithin?: number;
}
