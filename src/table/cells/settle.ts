/**
 * Columns are first read as their opening cells suggest. Here each is judged on all its cells, and read again
 * where the opening misled, so that a column's kind and decimal mark do not hang on the order of the rows.
 */
import { sharedBytes, sharedInt32 } from '../../shared/arrays';
import { levelCount, levelText, type Levels } from '../table';
import { holdsDates } from './identifier';
import type { CellTally } from './numberSink';
import { holdsNumbers, markFor, planFor, provenMark, type Conventions, type Plan } from './plan';

export interface NumberDraft {
  readonly kind: 'number';
  readonly mark: number;
  readonly values: Float64Array;
  readonly tally: CellTally;
}

export interface TextDraft {
  readonly kind: 'text';
  readonly codes: Int32Array;
  readonly levels: Levels;
  readonly missing: number;
  /** What reading it as numbers found, where that was tried. */
  readonly tally?: CellTally;
}

export type Draft = NumberDraft | TextDraft;

/** Reads again the columns that have a plan. */
export type Rescan = (plans: readonly (Plan | undefined)[]) => Promise<readonly (Draft | undefined)[]>;

export function emptyDraft(rows: number): TextDraft {
  const levels = { bytes: sharedBytes(0), offsets: sharedInt32(1) };
  return { kind: 'text', codes: sharedInt32(rows).fill(-1), levels, missing: rows };
}

/** Filled cells from all over a text column. */
export function spreadCells(draft: TextDraft, most: number): string[] {
  const { codes, missing } = draft;
  const step = Math.ceil((codes.length - missing) / most);
  const cells: string[] = [];
  for (let row = 0, wait = 0; row < codes.length; row++) {
    if (codes[row] < 0 || wait-- > 0) continue;
    cells.push(levelText(draft, codes[row]));
    wait = step - 1;
  }
  return cells;
}

/** The decimal mark of a file whose columns agree on one. */
export function fileMarkOf(drafts: readonly Draft[]): number | undefined {
  const proven = drafts.map((draft) =>
    draft.kind === 'number' && holdsNumbers(draft.tally, draft.values.length) ? provenMark(draft.tally) : undefined,
  );
  const marks = [...new Set(proven)].filter((mark) => mark !== undefined);
  return marks.length === 1 ? marks[0] : undefined;
}

async function revise(
  drafts: readonly Draft[],
  rescan: Rescan,
  planOf: (draft: Draft, index: number) => Plan | undefined,
): Promise<readonly Draft[]> {
  const plans = drafts.map(planOf);
  if (plans.every((plan) => plan === undefined)) return drafts;
  return (await rescan(plans)).map((draft, index) => draft ?? drafts[index]);
}

export async function settleColumns(
  names: readonly string[],
  first: readonly Draft[],
  rescan: Rescan,
  conventions: Conventions,
): Promise<Draft[]> {
  const tried = await revise(first, rescan, (draft) => {
    if (draft.kind === 'number' || levelCount(draft) === 0) return undefined;
    const plan = planFor(spreadCells(draft, 100), conventions);
    return plan.kind === 'number' ? plan : undefined;
  });

  const remark = (drafts: readonly Draft[], fileMark?: number): Promise<readonly Draft[]> =>
    revise(drafts, rescan, (draft) => {
      if (draft.kind === 'text') return undefined;
      const mark = markFor(draft.tally, conventions, fileMark) ?? draft.mark;
      return mark === draft.mark ? undefined : { kind: 'number', mark };
    });
  const ownMarks = await remark(tried, fileMarkOf(tried));
  const marked = await remark(ownMarks, fileMarkOf(ownMarks));

  const failed = (draft: Draft, index: number): draft is NumberDraft =>
    draft.kind === 'number' &&
    (!holdsNumbers(draft.tally, draft.values.length) || holdsDates(names[index], draft.values));
  const known = marked.map((draft, index) => {
    if (!failed(draft, index)) return draft;
    if (draft.tally.counts.missing === draft.values.length) return emptyDraft(draft.values.length);
    return first[index].kind === 'text' ? first[index] : draft;
  });
  const settled = await revise(known, rescan, (draft, index) => (failed(draft, index) ? { kind: 'text' } : undefined));
  return settled.map((draft, index) => ({ ...draft, tally: marked[index].tally }) as Draft);
}
