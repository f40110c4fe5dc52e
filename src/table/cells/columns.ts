/** From drafts to the columns of a table. */
import { COMMA } from '../bytes/ascii';
import { DURATIONS, type Column, type Doubt, type NumberColumn, type TextColumn } from '../table';
import { cellDoubts, cellNotes } from './cellNotes';
import { sampleCells, type Draft, type NumberDraft, type TextDraft } from './draft';
import { durationDoubts, durationNotes } from './durations';
import { isIdentifier } from './identifier';
import { mayHoldMissingCode } from './likelyCodes';
import { markDoubts } from './markDoubts';
import { holdsCodes, numberCount, type Conventions } from './plan';
import { isDateOrTime, isNumberText } from './written';

function notationOf({ mark, tally, look, durations }: NumberDraft): string[] {
  if (durations) return [DURATIONS];
  const { counts } = tally;
  return [
    ...(mark === COMMA && counts.comma + counts.unsureComma > 0 ? ['decimal commas'] : []),
    ...(counts.grouped > 0 ? ['thousands separators'] : []),
    ...tally.symbols,
    ...(counts.bracketed > 0 ? ['negatives in brackets'] : []),
    ...(look?.unit ? [`the unit ${look.unit}`] : []),
    ...(look?.flags.length ? ['flags'] : []),
    ...(look?.magnitudes.length ? ['magnitudes such as k and M'] : []),
    ...(look && holdsCodes(tally) ? ['leading zeros'] : []),
  ];
}

function numberColumn(name: string, draft: NumberDraft): NumberColumn {
  const { values } = draft;
  const { counts, strays, extremes } = draft.tally;
  return {
    kind: 'number',
    name,
    values,
    missing: counts.missing,
    infinite: counts.infinite,
    stray: counts.stray,
    censored: counts.below + counts.above > 0 ? { below: counts.below, above: counts.above } : undefined,
    // Most columns have no missing code at either extreme. The others stay undefined for `withMissingCodes` to search.
    likelyCodes: draft.durations || (extremes && !mayHoldMissingCode(extremes)) ? [] : undefined,
    identifier: isIdentifier(name, values),
    strays,
    notation: notationOf(draft),
    commaMark: draft.mark === COMMA || undefined,
    durations: draft.durations?.written,
  };
}

function textContent(draft: TextDraft): TextColumn['holds'] {
  const { tally } = draft;
  if (tally && numberCount(tally, draft.levelIds.length) >= Math.max(1, tally.counts.stray)) {
    if (holdsCodes(tally)) return 'codes with leading zeros';
    return tally.counts.stray > 0 ? 'numbers and words' : 'dates or times';
  }
  const cells = sampleCells(draft, 20);
  const most = (test: (cell: string) => boolean): boolean => 2 * cells.filter(test).length > cells.length;
  if (most(isDateOrTime)) return 'dates or times';
  return most(isNumberText) ? 'codes with leading zeros' : undefined;
}

function textColumn(name: string, draft: TextDraft): TextColumn {
  const { levelIds, levels, missing } = draft;
  return { kind: 'text', name, levelIds, levels, missing, holds: textContent(draft) };
}

/** Says in `notes` what was left out or guessed, and in `doubts` what the user must not miss. */
export function finishColumns(
  names: readonly string[],
  drafts: readonly Draft[],
  conventions: Conventions,
  notes: string[],
  doubts: Doubt[] = [],
): Column[] {
  const read = drafts.map((draft, index) => ({
    draft,
    column: draft.kind === 'number' ? numberColumn(names[index], draft) : textColumn(names[index], draft),
  }));
  const doubted = [...markDoubts(names, drafts, conventions), ...cellDoubts(read), ...durationDoubts(names, drafts)];
  doubts.push(...doubted);
  notes.push(...doubted.map(({ text }) => text), ...cellNotes(read), ...durationNotes(names, drafts));
  return read.map(({ column }) => column);
}
