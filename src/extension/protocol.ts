/** Every message between the extension and a panel's webview. The webview speaks first, with `ready`. */
import type { Controls, OptionControl, Request } from '../report/request';
import type { ReadingChange } from '../shared/readingChange';

/** All that a panel needs to come back after being hidden or reloaded. The webview stores it as it is given. */
export interface PanelState {
  readonly formatVersion: 1;
  /** URIs: the file or the data frame, and the second one of a comparison. */
  readonly files: readonly string[];
  readonly request: Request;
  /** When the files had these names, in milliseconds since 1970. */
  readonly asOf?: number;
}

export interface ViewTab {
  readonly id: string;
  readonly title: string;
  /** The tab that it stands under, with the other views that answer the same question. */
  readonly question: string;
}

export type ToWebview =
  /** A new run begins: messages of any earlier `run` are stale. Also answers `ready`, followed by what is known. */
  | {
      readonly type: 'start';
      readonly run: number;
      readonly state: PanelState;
      readonly fileNames: readonly string[];
      readonly views: readonly ViewTab[];
      /** The views that Back leads through, the nearest last. */
      readonly trail: readonly string[];
      /** Sentences on what was chosen in another view and cannot be used in this one. */
      readonly leftBehind: readonly string[];
      /** The overrides of how the file is read, shown in the `columns` view and wherever reading failed. */
      readonly reading: readonly OptionControl[];
    }
  | { readonly type: 'controls'; readonly run: number; readonly controls: Controls }
  | { readonly type: 'progress'; readonly run: number; readonly label: string; readonly fraction?: number }
  /** An `Outcome` as JSON. Not `final` while p-values are being simulated. */
  | { readonly type: 'outcome'; readonly run: number; readonly json: string; readonly final: boolean }
  | { readonly type: 'failed'; readonly run: number; readonly message: string }
  | { readonly type: 'cancelled'; readonly run: number };

/** What a panel says of a data frame's snapshot. */
export interface SnapshotNotice {
  readonly text: string;
  /** In milliseconds since 1970. The webview words it, as the extension may run in another time zone. */
  readonly takenAt: number;
  readonly warning?: string;
}

/** Sent only for a data frame, and belongs to no run. */
export interface SnapshotMessage {
  readonly type: 'snapshot';
  /** Absent where there is no snapshot, as after a restart. */
  readonly notice?: SnapshotNotice;
}

export interface ProjectNotice {
  /** The project's file has choices for this file, or has a fault. */
  readonly read: boolean;
  /** The user's own choices in words, where there are some that the project's file could keep. */
  readonly unkept?: string;
}

/** Belongs to no run. */
export interface ProjectMessage {
  readonly type: 'project';
  readonly notice: ProjectNotice;
}

/** What the user points at, which belongs to no run. */
export type RowMessage =
  /** The row that the editor's cursor is on, if any. */
  | { readonly type: 'cursor'; readonly at?: { readonly row: number; readonly file: number } }
  /** Answers `reveal` for a file that has no text to show. */
  | {
      readonly type: 'cells';
      readonly at: { readonly row: number; readonly file: number };
      readonly fileName: string;
      /** What a data frame calls the row: “index 17”. */
      readonly label?: string;
      readonly cells: readonly { readonly label: string; readonly value: string }[];
    };

export type FromWebview =
  | { readonly type: 'ready' }
  /** Replaces the whole request. Also sent unchanged, to run again after a cancel or a crash. */
  | { readonly type: 'request'; readonly request: Request }
  /** A tab or a link, which gives only what it changes. */
  | { readonly type: 'follow'; readonly link: Request }
  | { readonly type: 'back' }
  /** Opens a view of one of two files, in that file's own panel. */
  | { readonly type: 'openAlone'; readonly file: number; readonly link: Request }
  /** Before becomes after. */
  | { readonly type: 'swap' }
  /** Runs the command of that name on the file, or on the second of two. */
  | { readonly type: 'compareWith' | 'compareWithLastCommit' }
  | ({ readonly type: 'reading' } & ReadingChange)
  /** Moves the overrides into the project's file, or opens that file. */
  | { readonly type: 'keep' | 'openProject' }
  | { readonly type: 'copy'; readonly text: string }
  | { readonly type: 'open'; readonly text: string; readonly language: string }
  /** Adds a cell to the notebook of a data frame. */
  | { readonly type: 'insert'; readonly text: string; readonly language: string }
  /** Takes a new snapshot of a data frame. */
  | { readonly type: 'refresh' }
  | { readonly type: 'cancel' }
  | { readonly type: 'reveal'; readonly row: number; readonly file: number }
  | { readonly type: 'dataset'; readonly id: string }
  | { readonly type: 'export'; readonly format: 'json' | 'html' | 'command' }
  /** A chart as the webview rendered it: text for SVG and Vega-Lite, base64 for PNG. */
  | {
      readonly type: 'saveChart';
      readonly format: 'svg' | 'png' | 'vl.json';
      readonly title: string;
      readonly content: string;
    };
