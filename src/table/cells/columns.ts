/** From drafts to the columns of a table, with a note for whatever a reader of the results should know. */
import { range } from '../../shared/arrays';
import { formatCount, formatValue, listOf, plural, quoted } from '../../shared/format';
import { COMMA, POINT } from '../bytes/ascii';
import { levelCount, levelText, type Column, type Doubt, type NumberColumn, type TextColumn } from '../table';
import { isIdentifier } from './identifier';
import { holdsCodes, numbersIn, provenMark, type Conventions } from './plan';
import { fileMarkOf, spreadCells, type Draft, type NumberDraft, type TextDraft } from './settle';
import { isNumberText } from './written';

const DATE_OR_TIME =
  /^\d{1,4}([-/.])\d\d?\1\d{1,4}|^\d{4}-\d\d$|^\d\d?:\d\d|^\d\d?[ -][a-z]{3,9}[ -]\d{2,4}|^[a-z]{3,9} \d\d?, \d{4}/i;

function notationOf({ mark, tally }: NumberDraft): string[] {
  const { counts } = tally;
  return [
    ...(mark === COMMA && counts.comma + counts.unsureComma > 0 ? ['decimal commas'] : []),
    ...(counts.grouped > 0 ? ['thousands separators'] : []),
    ...tally.symbols,
    ...(counts.bracketed > 0 ? ['negatives in brackets'] : []),
  ];
}

function numberColumn(name: string, draft: NumberDraft): NumberColumn {
  const { values } = draft;
  const { counts, strays } = draft.tally;
  return {
    kind: 'number',
    name,
    values,
    missing: counts.missing,
    infinite: counts.infinite,
    stray: counts.stray,
    identifier: isIdentifier(name, values),
    strays,
    notation: notationOf(draft),
  };
}

function textContent(draft: TextDraft): TextColumn['holds'] {
  const { tally } = draft;
  if (tally && numbersIn(tally, draft.codes.length) >= Math.max(1, tally.counts.stray)) {
    if (holdsCodes(tally)) return 'codes with leading zeros';
    return tally.counts.stray > 0 ? 'numbers and words' : 'dates or times';
  }
  const cells = spreadCells(draft, 20);
  const most = (test: (cell: string) => boolean): boolean => 2 * cells.filter(test).length > cells.length;
  if (most((cell) => DATE_OR_TIME.test(cell))) return 'dates or times';
  return most(isNumberText) ? 'codes with leading zeros' : undefined;
}

function textColumn(name: string, draft: TextDraft): TextColumn {
  const { codes, levels, missing } = draft;
  return { kind: 'text', name, codes, levels, missing, holds: textContent(draft) };
}

function firstStray({ tally }: Draft): string {
  const [{ text, row }] = tally?.strays ?? [];
  return `${quoted(text)} in row ${formatCount(row)}`;
}

const MOST_LEVELS_COMPARED = 50;

/** "Setosa" beside "setosa" would make a group of its own. */
function lookalikeNote(column: TextColumn): string | undefined {
  const count = levelCount(column);
  if (count > Math.min(MOST_LEVELS_COMPARED, column.codes.length / 2)) return undefined;
  const texts = range(count).map((code) => levelText(column, code));
  const keys = texts.map((text) =>
    text
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s\p{Cc}\p{Cf}]|\.$/gu, ''),
  );
  const twin = keys.findIndex((key, code) => key.length > 2 && keys.indexOf(key) < code);
  if (twin < 0) return undefined;
  const row = formatCount(column.codes.indexOf(twin) + 1);
  return `${quoted(column.name)} has both ${quoted(texts[keys.indexOf(keys[twin])])} and, in row ${row}, ${quoted(texts[twin])}. They look alike, but count as different values.`;
}

function cellNote(column: Column, draft: Draft): string | undefined {
  if (!draft.tally) return column.kind === 'text' ? lookalikeNote(column) : undefined;
  const { counts, symbols } = draft.tally;
  const name = quoted(column.name);
  const bothMarks = counts.point > 0 && counts.comma > 0 ? ' It has both decimal points and decimal commas.' : '';
  if (column.kind === 'text') {
    if (column.holds === 'numbers and words') {
      const advice = bothMarks || ' If a word there means "missing", add it to the missing markers (--missing).';
      return `${name} was read as text: ${plural(counts.stray, 'cell is not a number', 'cells are not numbers')}, the first ${firstStray(draft)}.${advice}`;
    }
    const few = holdsCodes(draft.tally) && 20 * counts.padded < column.codes.length;
    return few
      ? `${name} was read as codes, not numbers: ${plural(counts.padded, 'cell has', 'cells have')} a leading zero.`
      : undefined;
  }
  const sentences: string[] = [];
  if (counts.stray > 0) {
    const cells = plural(counts.stray, 'cell that is not a number', 'cells that are not numbers');
    sentences.push(
      `${name} has ${cells}, left out: ${counts.stray > 1 ? 'the first is ' : ''}${firstStray(draft)}.${bothMarks}`,
    );
  }
  const somePercent = symbols.includes('%') && counts.signed < numbersIn(draft.tally, column.values.length);
  if (symbols.length > 1 || somePercent) {
    const mix = listOf(somePercent ? [...symbols, 'bare numbers'] : symbols);
    sentences.push(`${name} mixes ${mix}. The signs were ignored, and nothing was converted.`);
  }
  return sentences.join(' ') || undefined;
}

/** 998 beside 1.004 suggests that the point separates thousands. */
function hasBareHundreds({ tally, values }: NumberDraft): boolean {
  const bare = numbersIn(tally, values.length) - tally.counts.unsurePoint;
  return (
    bare > 0 && values.some((value) => Number.isInteger(value) && Math.abs(value) >= 100 && Math.abs(value) < 1000)
  );
}

/** The way an unsure cell was read, where the file leaves real doubt: "1,234 was read as 1234". */
function doubtfulReading(draft: Draft, conventions: Conventions, fileMark: number | undefined): string | undefined {
  if (draft.kind === 'text' || conventions.mark !== undefined || provenMark(draft.tally) !== undefined)
    return undefined;
  const { unsurePoint, unsureComma } = draft.tally.counts;
  if (unsurePoint + unsureComma === 0) return undefined;
  const written = unsureComma > unsurePoint ? COMMA : POINT;
  const asDecimal = written === draft.mark;
  const usual = draft.mark === POINT && conventions.likelyMark === POINT;
  const mixed = unsurePoint > 0 && unsureComma > 0;
  const plain = usual && !hasBareHundreds(draft);
  if (!mixed && (asDecimal ? plain || fileMark !== undefined : usual && fileMark !== undefined)) return undefined;
  return `1${String.fromCharCode(written)}234 was read as ${formatValue(asDecimal ? 1.234 : 1234)}`;
}

function markNotes(names: readonly string[], drafts: readonly Draft[], conventions: Conventions): string[] {
  const fileMark = fileMarkOf(drafts);
  const readings = drafts.map((draft) => doubtfulReading(draft, conventions, fileMark));
  return [...new Set(readings)].flatMap((reading) => {
    if (reading === undefined) return [];
    const where = listOf(names.filter((_, index) => readings[index] === reading).map(quoted));
    return `The decimal mark of ${where} is ambiguous: a number like ${reading}. If that is wrong, set the decimal mark (--decimal).`;
  });
}

const MOST_CELL_NOTES = 5;

export function finishColumns(
  names: readonly string[],
  drafts: readonly Draft[],
  conventions: Conventions,
  notes: string[],
  doubts: Doubt[] = [],
): Column[] {
  const columns = drafts.map((draft, index) =>
    draft.kind === 'number' ? numberColumn(names[index], draft) : textColumn(names[index], draft),
  );
  const cellNotes = columns.flatMap((column, index) => cellNote(column, drafts[index]) ?? []);
  doubts.push(...markNotes(names, drafts, conventions).map((text) => ({ text, fixes: [] })));
  notes.push(...markNotes(names, drafts, conventions), ...cellNotes.slice(0, MOST_CELL_NOTES));
  const more = cellNotes.length - MOST_CELL_NOTES;
  if (more > 0) notes.push(`${plural(more, 'more column has', 'more columns have')} odd cells: see the columns view.`);
  return columns;
}
