import type { Chart } from '../charts/chart';
import type { TwoHistograms } from '../shared/figures';
import type { ReadingChange } from '../shared/readingChange';
import type { ColumnsBlock } from './columnTable';
import type { Request } from './request';

/** A view as plain data: the panel, the terminal and the HTML export all draw this. All strings are plain text. */
export interface Report {
  /** What the data does and what follows from that, in at most two short sentences. */
  readonly headline: string;
  /** The statistic and the p-value behind the headline, shown below it. */
  readonly detail?: string;
  readonly verdict: Verdict;
  /** Charts first, then numbers. */
  readonly blocks: readonly Block[];
  /** Every approximation, subsample, dropped row and dropped column. */
  readonly notes: readonly string[];
  /** Notes on how it was computed, which change nothing for the reader. They stand under a fold. */
  readonly method?: readonly string[];
  /** The view itself tells of the likely codes for missing, so the reader's warning is not shown above it. */
  readonly tellsCodes?: boolean;
  /** The paragraphs of "How to read this". */
  readonly help: readonly string[];
}

/** `found`: a departure from symmetry. `clear`: no sign of one. `neutral`: a description, or no test was run. */
export type Verdict = 'found' | 'clear' | 'neutral';

export type Block =
  /** `drawn`: it speaks of a picture or a control, so the terminal leaves it out. */
  | { readonly kind: 'text'; readonly text: string; readonly drawn?: boolean; readonly links?: readonly Link[] }
  /** Something doubtful or not done, such as a group too small to draw, with what would mend it. */
  | { readonly kind: 'warning'; readonly text: string; readonly links?: readonly Link[] }
  /** A guess that the page rests on, with the menus that change it. The text is empty where they say it all. */
  | { readonly kind: 'guess'; readonly text: string; readonly menus: readonly Menu[]; readonly links?: readonly Link[] }
  /** Text to take elsewhere, shown as it is with a way to copy it. With a VS Code language id, also to open it, and if `insertable` to make it a cell of the table's notebook. */
  | { readonly kind: 'snippet'; readonly text: string; readonly language?: string; readonly insertable?: boolean }
  /** Side by side where there is room. `size` is each chart's share: about 220, 380 or 640 pixels. `links` has one for each chart. */
  | {
      readonly kind: 'charts';
      readonly charts: readonly Chart[];
      readonly size: 'small' | 'medium' | 'large';
      readonly links?: readonly Link[];
    }
  | TableBlock
  | ColumnsBlock
  | ChangesBlock
  /** Things to do, in order. `first` is the number of the first, where they go on from an earlier list. */
  | { readonly kind: 'steps'; readonly steps: readonly Step[]; readonly first?: number }
  | { readonly kind: 'links'; readonly links: readonly Link[] }
  /** A folded section's charts are drawn when it is opened. The terminal prints any `brief` in the section's place, or nothing if that is empty. */
  | {
      readonly kind: 'section';
      readonly title: string;
      readonly folded?: boolean;
      readonly brief?: string;
      readonly blocks: readonly Block[];
    };

export interface TableBlock {
  readonly kind: 'table';
  readonly title?: string;
  readonly columns: readonly { readonly label: string; readonly numeric?: boolean }[];
  readonly rows: readonly (readonly Cell[])[];
  readonly caption?: string;
  /** Its headings sort it. The rows come sorted by this column, and the last `footRows` stay at the foot. */
  readonly sortable?: { readonly column: number; readonly descending: boolean; readonly footRows?: number };
}

/** Columns before and after, most changed first. A click on a row unfolds its `blocks`. */
export interface ChangesBlock {
  readonly kind: 'changes';
  /** The names of the two sides. */
  readonly sides: readonly [before: string, after: string];
  readonly rows: readonly ChangeRow[];
  readonly caption?: string;
}

export interface ChangeRow {
  readonly name: string;
  readonly group?: string;
  /** `found`: it has changed. `caution`: it differs, but that could be chance. */
  readonly tone: 'found' | 'caution' | 'plain';
  /** What has changed, and by how much. */
  readonly text: string;
  /** Stands under the text in small type. */
  readonly below?: string;
  /** The medians before and after. */
  readonly medians: readonly [before: string, after: string];
  readonly picture?: TwoHistograms;
  /** Unfolded from the start. The terminal prints only such a row's blocks. */
  readonly open?: boolean;
  readonly blocks: readonly Block[];
}

export interface Step {
  readonly title: string;
  readonly text: string;
  readonly links?: readonly Link[];
}

export type Cell = string | Link | Menu | NumberCell | { readonly text: string; readonly strong: true };

/** A figure that its table can be sorted by. `below` stands under it in small type, as its interval does. */
export interface NumberCell {
  readonly text: string;
  readonly value: number;
  readonly below?: string;
}

/** A drop-down list that shows `text`. Picking one of its choices follows that link. */
export interface Menu {
  readonly text: string;
  /** What is being chosen, for those who cannot see the table around it. */
  readonly label: string;
  readonly choices: readonly Link[];
}

export interface Link {
  readonly text: string;
  readonly action: Action;
}

export type Action =
  /** Selects a row, counted from 1, in the editor; `file` is 1 for the second file of a comparison. */
  | { readonly kind: 'row'; readonly row: number; readonly file?: number }
  /** Opens a view. What is not given stays as it is. */
  | ({ readonly kind: 'view' } & Request)
  /** Changes how the file is read, which is remembered for the file. */
  | ({ readonly kind: 'reading' } & ReadingChange)
  | { readonly kind: 'copy'; readonly text: string }
  /** Opens text in a new editor. `language` is a VS Code language id. */
  | { readonly kind: 'open'; readonly text: string; readonly language: string }
  /** Adds code as a new cell to the notebook that the table came from, without running it. */
  | { readonly kind: 'insert'; readonly text: string; readonly language: string }
  /** Opens one of the view's `datasets` as a new CSV. */
  | { readonly kind: 'dataset'; readonly id: string };
