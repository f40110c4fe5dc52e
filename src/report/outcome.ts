import type { Report } from './report';
import type { Envelope } from './request';

/** A view, finished or with its p-values still to come. */
export interface Outcome {
  /** The view's title. */
  readonly title: string;
  readonly envelope: Envelope;
  readonly report: Report;
  /** How many columns the first file has, analysed or not. */
  readonly fileColumns?: number;
  /** Present where some of the input's columns are metrics of a long table: how many, and how many it has. */
  readonly metrics?: { readonly used: number; readonly all: number };
  /** The command line that repeats it, as arguments to follow the view's id and the files. */
  readonly flags: readonly string[];
}
