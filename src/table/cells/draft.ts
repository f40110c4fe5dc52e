/** A column's cells as they were read, before it has a name and notes. */
import { sharedBytes, sharedInt32 } from '../../shared/arrays';
import { levelText, type Levels, type WrittenDurations } from '../table';
import type { CellTally } from './numberSink';
import type { SuffixReading } from './suffixes';

/** The units, flags, magnitudes and leading zeros that `secondLook.ts` found in a column. */
export interface SecondLook extends Omit<SuffixReading, 'powers'> {
  /** What whole numbers with leading zeros were taken for, unless the user said. */
  readonly padded?: 'numbers' | 'codes' | 'unsure';
}

/** What cells such as 01:12:09 were taken for. A column of "likely times" stays text; the others become seconds. */
export interface DurationReading {
  readonly meaning: 'durations' | 'likely durations' | 'likely times';
  /** Where all cells have two parts, as 3:41 has: one example, and whether it was read as hours and minutes. */
  readonly pair?: { readonly text: string; readonly inHours: boolean };
  readonly written?: WrittenDurations;
}

export interface NumberDraft {
  readonly kind: 'number';
  readonly mark: number;
  readonly values: Float64Array;
  readonly tally: CellTally;
  readonly look?: SecondLook;
  readonly durations?: DurationReading;
}

export interface TextDraft {
  readonly kind: 'text';
  readonly levelIds: Int32Array;
  readonly levels: Levels;
  readonly missing: number;
  /** What reading it as numbers found, where that was tried. */
  readonly tally?: CellTally;
  readonly look?: SecondLook;
  readonly durations?: DurationReading;
}

export type Draft = NumberDraft | TextDraft;

export function emptyDraft(rows: number): TextDraft {
  const levels = { bytes: sharedBytes(0), offsets: sharedInt32(1) };
  return { kind: 'text', levelIds: sharedInt32(rows).fill(-1), levels, missing: rows };
}

/** Filled cells from all over a text column. */
export function sampleCells(draft: TextDraft, most: number): string[] {
  const { levelIds, missing } = draft;
  const step = Math.ceil((levelIds.length - missing) / most);
  const cells: string[] = [];
  for (let row = 0, wait = 0; row < levelIds.length; row++) {
    if (levelIds[row] < 0 || wait-- > 0) continue;
    cells.push(levelText(draft, levelIds[row]));
    wait = step - 1;
  }
  return cells;
}

/** Whether every cell is missing, however it is read. */
export function isBlank(draft: Draft): boolean {
  if (draft.kind === 'text') return draft.missing === draft.levelIds.length;
  return draft.tally.counts.missing === draft.values.length && draft.tally.markers.length === 0;
}
