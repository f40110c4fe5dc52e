/** What a simulation study is, and the pieces that all studies share. */
import type { Random } from '../../src/stats/basic/random';

export const LEVEL = 0.05;
export const REPLICATES = 99;

/** One setting, simulated many times. Each run gives a few numbers. */
export interface Cell {
  /** Names the cell within its study, and seeds its data. */
  readonly key: string;
  readonly runs: number;
  run(random: Random, seed: number): Promise<number[]> | number[];
  /** Whether these outputs miss a bound, or come within so many standard errors of it, and so call for more runs. */
  doubtful?(outputs: Outputs, errors: number): boolean;
}

/** A row for each run. */
export type Outputs = readonly (readonly number[])[];

/** The numbers of rows that the table of headline rates has a column for. */
export const SIZES = [25, 50, 200, 2000];

export interface Findings {
  /** Lines for the table of headline rates: the view, the data, then a figure for each of `SIZES`. */
  readonly headlines?: readonly (readonly string[])[];
  /** A short table for the study's own place in the page. */
  readonly markdown?: string;
  /** Every figure, for the terminal alone. */
  readonly log?: string;
  /** The bounds that were missed. */
  readonly misses: readonly string[];
}

/** Each file in `studies/` exports a list of these as `studies`. */
export interface Study {
  readonly name: string;
  readonly cells: readonly Cell[];
  /** `quick` says that the cells had only a part of their runs. */
  judge(outputsOf: (cell: Cell) => Outputs, quick: boolean): Findings;
}

export function rateOf(outputs: Outputs, output: number): number {
  return outputs.reduce((sum, run) => sum + run[output], 0) / outputs.length;
}

export function standardError(rate: number, runs: number): number {
  return Math.sqrt((rate * (1 - rate)) / runs);
}

export function percent(rate: number): string {
  return (100 * rate).toFixed(1);
}
