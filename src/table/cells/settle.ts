/**
 * Columns are first read as their opening cells suggest. Here each is judged on all its cells, and read again
 * where the opening misled, so that a column's kind and decimal mark do not hang on the order of the rows.
 */
import { levelCount } from '../table';
import { emptyDraft, isBlank, sampleCells, type Draft, type NumberDraft } from './draft';
import { asDurations, hasClockStrays } from './durations';
import { holdsDates } from './identifier';
import { holdsNumbers, decimalMarkFor, planFor, provenMark, type Conventions, type CellPlan } from './plan';
import { lookAgain, needsSecondLook } from './secondLook';

/** Reads again the columns that have a plan. */
export type Rescan = (plans: readonly (CellPlan | undefined)[]) => Promise<readonly (Draft | undefined)[]>;

/** The decimal mark of a file whose columns agree on one. */
export function fileMarkOf(drafts: readonly Draft[]): number | undefined {
  const proven = drafts.map((draft) =>
    draft.kind === 'number' && holdsNumbers(draft.tally, draft.values.length) ? provenMark(draft.tally) : undefined,
  );
  const marks = [...new Set(proven)].filter((mark) => mark !== undefined);
  return marks.length === 1 ? marks[0] : undefined;
}

async function rereadColumns(
  drafts: readonly Draft[],
  rescan: Rescan,
  planOf: (draft: Draft, index: number) => CellPlan | undefined,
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
  const tried = await rereadColumns(first, rescan, (draft) => {
    if (draft.kind === 'number' || levelCount(draft) === 0) return undefined;
    const plan = planFor(sampleCells(draft, 100), conventions);
    return plan.kind === 'number' ? plan : undefined;
  });

  const withBestMarks = (drafts: readonly Draft[], fileMark?: number): Promise<readonly Draft[]> =>
    rereadColumns(drafts, rescan, (draft) => {
      if (draft.kind === 'text') return undefined;
      const mark = decimalMarkFor(draft.tally, conventions, fileMark) ?? draft.mark;
      return mark === draft.mark ? undefined : { kind: 'number', mark };
    });
  const ownMarks = await withBestMarks(tried, fileMarkOf(tried));
  const marked = await withBestMarks(ownMarks, fileMarkOf(ownMarks));

  const fileMark = fileMarkOf(marked);
  const again = marked.map((draft, index) => needsSecondLook(names[index], draft, conventions));
  const failed = (draft: Draft, index: number): draft is NumberDraft =>
    draft.kind === 'number' &&
    (again[index] || !holdsNumbers(draft.tally, draft.values.length) || holdsDates(names[index], draft.values));
  const known = marked.map((draft, index) => {
    if (!failed(draft, index)) return draft;
    if (isBlank(draft)) return emptyDraft(draft.values.length);
    return first[index].kind === 'text' ? first[index] : draft;
  });
  const held = marked.map(({ kind }, index) => kind === 'number' && !failed(marked[index], index));
  const texts = await rereadColumns(known, rescan, (draft, index) =>
    failed(draft, index) || (held[index] && hasClockStrays(draft)) ? { kind: 'text' } : undefined,
  );
  return texts.map((draft, index) => {
    const settled = { ...draft, tally: marked[index].tally } as Draft;
    if (settled.kind === 'number') return settled;
    const durations = asDurations(names[index], settled, conventions);
    // Numbers beside a stray clock stay numbers, unless the two turn out to be durations together.
    if (held[index]) return durations?.kind === 'number' ? durations : marked[index];
    return durations ?? (again[index] ? lookAgain(names[index], settled, conventions, fileMark) : settled);
  });
}
