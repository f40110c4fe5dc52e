/** Where things stand in a file, as an editor counts: lines and UTF-16 characters, both from 0. */
import { sharedInt32 } from '../shared/arrays';
import type { Store } from './bytes/store';
import type { Dialect } from './delimited/dialect';
import type { ReadOptions } from './readOptions';

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** A range for each row. */
export interface Spans {
  readonly startLines: Int32Array;
  readonly startCharacters: Int32Array;
  readonly endLines: Int32Array;
  readonly endCharacters: Int32Array;
}

/** Keys and list indices, from a JSON value down to one inside it. */
export type JsonPath = readonly (string | number)[];

/** What a table was read from, which is enough to go over its cells again. */
export interface TableOrigin {
  /** The bytes as they are stored. */
  readonly store: Store;
  /** They are an editor's text in UTF-8, whatever the file on disk is in. */
  readonly fromEditor: boolean;
  /** The options, with the encoding where the bytes alone do not tell it, and the sheet that was chosen. */
  readonly options: ReadOptions;
  /** Whether the places are those of a text that an editor shows. */
  readonly hasLines: boolean;
}

export interface Places {
  readonly origin?: TableOrigin;
  /** In the file's order. Where a file lists one column after another, a row stands at its first cell. */
  readonly rows: Spans;
  /** Each column's name, where the file gives it once. */
  readonly names: readonly (Range | undefined)[];
  /** How to find each column's cell: by its field or path within the row, or in a list of all its cells. */
  readonly cells:
    | { readonly by: 'field'; readonly dialect: Dialect; readonly fields: readonly number[] }
    | { readonly by: 'path'; readonly paths: readonly (JsonPath | undefined)[] }
    | { readonly by: 'span'; readonly spans: readonly (Spans | undefined)[] };
}

export function createSpans(rows: number): Spans {
  return {
    startLines: sharedInt32(rows),
    startCharacters: sharedInt32(rows),
    endLines: sharedInt32(rows),
    endCharacters: sharedInt32(rows),
  };
}

export function spanAt(spans: Spans, index: number): Range {
  return {
    start: { line: spans.startLines[index], character: spans.startCharacters[index] },
    end: { line: spans.endLines[index], character: spans.endCharacters[index] },
  };
}

export function placesBytes({ rows, cells, origin }: Places): number {
  const held = origin && 'bytes' in origin.store ? origin.store.size : 0;
  const lists = cells.by === 'span' ? new Set([rows, ...cells.spans]) : [rows];
  return [...lists].reduce((sum, spans) => sum + 4 * (spans?.startLines.byteLength ?? 0), held);
}

export function isBefore(a: Position, b: Position): boolean {
  return a.line < b.line || (a.line === b.line && a.character < b.character);
}

/** Both ends count, as they do for a word under the mouse. */
export function contains({ start, end }: Range, position: Position): boolean {
  return !isBefore(position, start) && !isBefore(end, position);
}
