import type { Report } from '../report/report';
import { numberOption, type Options, type ValuesOf } from '../shared/options';
import type { Work } from '../shared/work';
import type { Decision } from '../stats/inference/decision';
import type { Table } from '../table/table';
import type { FaultyCells } from './faultyCells';
import type { Chosen, Selection } from './selection/sample';

/** A view that tests something returns its `decision`, which its report only words. */
export type ViewResult = object & { readonly decision?: Decision | null };

/** One view: what it needs, how to compute its result, and how to put that in words and charts. */
export interface Analysis<
  Declared extends Options = Options,
  Result extends ViewResult = ViewResult,
  Given extends Chosen = Selection,
> {
  readonly id: string;
  readonly title: string;
  /** The question that it answers, for `--help`. */
  readonly question: string;
  readonly needs: Needs;
  readonly options: Declared;
  /**
   * The result is what `--json` prints, less any `figures` key at any depth, which is for what only charts need.
   * It is plain JSON of a size that does not grow with the rows, and holds no NaN or infinity.
   */
  run(selection: Given, options: ValuesOf<Declared>, context: Context<Result>): Promise<Result>;
  report(result: Result, selection: Given, options: ValuesOf<Declared>): Omit<Report, 'notes'>;
  /** The report's headline alone, for a view whose whole report costs much more. */
  headline?(result: Result, selection: Given): string;
  /** The fields that the JSON holds in another form than the result does. */
  json?(result: Result, selection: Given): object;
  /** The cells of the file's table that the result finds at fault, for Problems and annotations. */
  faults?(table: Table, result: Result, selection: Given): FaultyCells;
  /** New columns, one value for each row of the selection, that open as a CSV aligned with the file's rows. */
  readonly datasets?: Readonly<Record<string, Dataset<Declared, Given>>>;
}

export type AnyAnalysis = Analysis<Options, ViewResult, Chosen>;

export interface Needs {
  /**
   * `pair`: exactly two columns, neither constant nor on one line.
   * `joint`: `least` or more, with constant and collinear ones left out.
   * `each`: numeric columns with their roles, as a `ColumnSelection`.
   * `table`: columns of any kind: a `ColumnSelection` with their `names` and the filter's rows, but no `columns`.
   */
  readonly columns: 'pair' | 'joint' | 'each' | 'table';
  /** For a view of `each` column that shows one of them: the panel lets the user pick only one. */
  readonly single?: boolean;
  /** For joint views; 1 unless given. */
  readonly least?: number;
  /** Where nothing is chosen and there are too many columns, take the first ones rather than refuse. */
  readonly trim?: boolean;
  /** A required group is picked for the user, and may be two files instead. */
  readonly group: 'none' | 'optional' | 'required';
  /**
   * For a view of `each` column that sets a before against an after, as a `SidesSelection`. The sides are two files,
   * which may be grouped as well, or two levels of the group.
   */
  readonly sides?: boolean;
}

export interface Context<Result> {
  readonly work: Work;
  /** Shows a result whose p-values are still null. Call it once the statistics are known, before simulating. */
  readonly preview: (result: Result) => void;
  /** States an approximation, a subsample or anything left out. It joins the notes of the report and the JSON. */
  readonly note: (text: string) => void;
  /** Says how something was computed, where that changes no conclusion. It is folded away, and stays in the JSON's notes. */
  readonly methodNote: (text: string) => void;
}

export interface Dataset<Declared extends Options, Given extends Chosen = Selection> {
  /** Its values are one for each row of the file, and stand beside the file's own columns. */
  readonly besideTable?: boolean;
  build(selection: Given, options: ValuesOf<Declared>, work: Work): Promise<readonly NewColumn[]>;
}

export interface NewColumn {
  readonly name: string;
  readonly values: Float64Array;
  /** Beside the table: the rows that have the values, as ascending indices, where that is not every row. */
  readonly at?: Int32Array;
}

/** Every view has these, so that one set of flags serves a script that runs them all. */
export const commonOptions = {
  replicates: numberOption({
    label: 'Replicates',
    help: 'How many simulated data sets stand behind each p-value; 0 skips the simulation.',
    default: 999,
    min: 0,
    max: 1_000_000,
    whole: true,
    advanced: true,
  }),
  seed: numberOption({
    label: 'Seed',
    help: 'The same data, options and seed always give the same result.',
    default: 1,
    min: 0,
    max: 2 ** 32 - 1,
    whole: true,
    advanced: true,
  }),
  alpha: numberOption({
    label: 'Level',
    help: 'A p-value at or below this level counts as evidence.',
    default: 0.05,
    min: 0.0001,
    max: 0.5,
    advanced: true,
  }),
};
