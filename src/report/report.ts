import type { Chart } from '../charts/chart';
import type { Request } from './request';

/** A view as plain data: the panel, the terminal and the HTML export all draw this. All strings are plain text. */
export interface Report {
  /** One plain sentence that answers the view's question. */
  readonly headline: string;
  readonly verdict: Verdict;
  /** Charts first, then numbers. */
  readonly blocks: readonly Block[];
  /** Every approximation, subsample, dropped row and dropped column. */
  readonly notes: readonly string[];
  /** The paragraphs of "How to read this". */
  readonly help: readonly string[];
}

/** `found`: a departure from symmetry. `clear`: no sign of one. `neutral`: a description, or no test was run. */
export type Verdict = 'found' | 'clear' | 'neutral';

export type Block =
  | { readonly kind: 'text'; readonly text: string }
  /** Something that could not be done, such as a group too small to draw. */
  | { readonly kind: 'warning'; readonly text: string }
  /** Side by side where there is room. `size` is each chart's share: about 220, 380 or 640 pixels. */
  | { readonly kind: 'charts'; readonly charts: readonly Chart[]; readonly size: 'small' | 'medium' | 'large' }
  | TableBlock
  /** Things to do, in order. */
  | { readonly kind: 'steps'; readonly steps: readonly Step[] }
  | { readonly kind: 'links'; readonly links: readonly Link[] }
  /** A folded section's charts are drawn when it is opened. */
  | { readonly kind: 'section'; readonly title: string; readonly folded?: boolean; readonly blocks: readonly Block[] };

export interface TableBlock {
  readonly kind: 'table';
  readonly title?: string;
  readonly columns: readonly { readonly label: string; readonly numeric?: boolean }[];
  readonly rows: readonly (readonly Cell[])[];
  readonly caption?: string;
}

export interface Step {
  readonly title: string;
  readonly text: string;
  readonly link?: Link;
}

export type Cell = string | Link | { readonly text: string; readonly strong: true };

export interface Link {
  readonly text: string;
  readonly action: Action;
}

export type Action =
  /** Selects a row, counted from 1, in the editor; `file` is 1 for the second file of a comparison. */
  | { readonly kind: 'row'; readonly row: number; readonly file?: number }
  /** Opens a view. What is not given stays as it is. */
  | ({ readonly kind: 'view' } & Pick<Request, 'analysis' | 'columns' | 'group' | 'where' | 'options'>)
  /** Opens one of the view's `datasets` as a new CSV. */
  | { readonly kind: 'dataset'; readonly id: string };
