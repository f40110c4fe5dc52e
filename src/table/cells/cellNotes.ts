/** What a reader of the results should know of the cells: which were left out, and which were not plain numbers. */
import { range } from '../../shared/arrays';
import { formatCount, formatPercent, listOf, plural, quoted } from '../../shared/format';
import { missingFix } from '../missingCodes';
import { levelCount, levelText, type Column, type Doubt, type TextColumn } from '../table';
import type { Draft } from './draft';
import { limitSide } from './limit';
import { holdsCodes, numberCount } from './plan';

interface ReadColumn {
  readonly column: Column;
  readonly draft: Draft;
}

function firstStray({ tally }: Draft): string {
  const [{ text, row }] = tally?.strays ?? [];
  return `${quoted(text)} in row ${formatCount(row)}`;
}

const MOST_LEVELS_COMPARED = 50;

/** Warns of levels that look alike, such as "Setosa" and "setosa", since each would become a separate group. */
function lookalikeNote(column: TextColumn): string | undefined {
  const count = levelCount(column);
  if (count > Math.min(MOST_LEVELS_COMPARED, column.levelIds.length / 2)) return undefined;
  const texts = range(count).map((levelId) => levelText(column, levelId));
  const keys = texts.map((text) =>
    text
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s\p{Cc}\p{Cf}]|\.$/gu, ''),
  );
  const twin = keys.findIndex((key, levelId) => key.length > 2 && keys.indexOf(key) < levelId);
  if (twin < 0) return undefined;
  const row = formatCount(column.levelIds.indexOf(twin) + 1);
  return `${quoted(column.name)} has both ${quoted(texts[keys.indexOf(keys[twin])])} and, in row ${row}, ${quoted(texts[twin])}. They look alike, but count as different values.`;
}

function mixedUnitsText({ look }: Draft): string | undefined {
  return look?.mixed.length ? listOf(look.mixed.map((unit) => unit || 'bare numbers')) : undefined;
}

const MOST_WORDS_OFFERED = 3;
/** A column of numbers and words with fewer different values than this more likely names groups. */
const FEWEST_MEASURED_LEVELS = 10;

/** The words that alone keep a column of numbers from being read as one. */
function blockingWords({ column, draft }: ReadColumn): string[] {
  if (column.kind !== 'text' || column.holds !== 'numbers and words' || mixedUnitsText(draft)) return [];
  const words = new Set(draft.tally?.strays.map(({ text }) => text).filter((text) => !limitSide(text)));
  const few = words.size <= MOST_WORDS_OFFERED && levelCount(column) >= FEWEST_MEASURED_LEVELS;
  return few && ![...words].some((word) => /\d/.test(word)) ? [...words] : [];
}

function cellNote({ column, draft }: ReadColumn): string | undefined {
  if (draft.kind === 'number' && draft.tally.counts.stray + draft.tally.counts.signed === 0) return undefined;
  const name = quoted(column.name);
  const mix = mixedUnitsText(draft);
  if (mix) {
    return column.kind === 'text'
      ? `${name} was read as text, since it mixes ${mix}. Convert its cells to one unit to analyse it.`
      : undefined;
  }
  if (!draft.tally) return column.kind === 'text' ? lookalikeNote(column) : undefined;
  const { counts, symbols } = draft.tally;
  const bothMarks = counts.point > 0 && counts.comma > 0 ? ' It has both decimal points and decimal commas.' : '';
  if (column.kind === 'text') {
    if (column.holds === 'numbers and words') {
      const advice = bothMarks || ' If a word there means "missing", add it to the missing markers (--missing).';
      return `${name} was read as text: ${plural(counts.stray, 'cell is not a number', 'cells are not numbers')}, the first ${firstStray(draft)}.${advice}`;
    }
    const few = holdsCodes(draft.tally) && 20 * counts.padded < column.levelIds.length;
    return few
      ? `${name} was read as codes, not numbers: ${plural(counts.padded, 'cell has', 'cells have')} a leading zero.`
      : undefined;
  }
  const sentences: string[] = [];
  if (counts.stray > counts.below + counts.above) {
    const cells = plural(counts.stray, 'cell that is not a number', 'cells that are not numbers');
    sentences.push(
      `${name} has ${cells}, left out: ${counts.stray > 1 ? 'the first is ' : ''}${firstStray(draft)}.${bothMarks}`,
    );
  }
  if (symbols.includes('%') && counts.signed < numberCount(draft.tally, column.values.length)) {
    sentences.push(`${name} mixes % and bare numbers. The signs were ignored, and nothing was converted.`);
  }
  return sentences.join(' ') || undefined;
}

function namesOf(read: readonly ReadColumn[]): string {
  return listOf(read.map(({ column }) => quoted(column.name)));
}

/** One sentence for all the numeric columns in which `found` finds something. */
function sharedNote(
  read: readonly ReadColumn[],
  found: (draft: Draft) => readonly string[] | undefined,
  sentence: (items: string, names: string) => string,
): string[] {
  const some = read.filter(({ draft }) => draft.kind === 'number' && found(draft)?.length);
  const items = [...new Set(some.flatMap(({ draft }) => found(draft) ?? []))];
  return some.length > 0 ? [sentence(listOf(items.map(quoted)), namesOf(some))] : [];
}

function paddedAs(read: readonly ReadColumn[], meaning: string): ReadColumn[] {
  return read.filter(({ draft }) => draft.look?.padded === meaning);
}

function codesSentence(codeColumns: readonly ReadColumn[]): string {
  return `For their leading zeros, the cells of ${namesOf(codeColumns)} were read as codes, not numbers. If they are amounts, set the role ${quoted(`${codeColumns[0].column.name}=measurement`)} (--roles).`;
}

const MOST_CELL_NOTES = 5;

export function cellNotes(read: readonly ReadColumn[]): string[] {
  const own = read.flatMap((each) => (blockingWords(each).length > 0 ? [] : (cellNote(each) ?? [])));
  const more = own.length - MOST_CELL_NOTES;
  const amounts = paddedAs(read, 'numbers');
  const codeColumns = paddedAs(read, 'codes').filter((each) => !cellNote(each));
  return [
    ...own.slice(0, MOST_CELL_NOTES),
    ...(more > 0 ? [`${plural(more, 'more column has', 'more columns have')} odd cells: see the columns view.`] : []),
    ...sharedNote(
      read,
      ({ tally }) => tally?.markers,
      (items, names) => `Read as missing in ${names}: ${items}.`,
    ),
    ...sharedNote(
      read,
      ({ look }) => look?.flags,
      (items, names) => `Taken for flags after the numbers of ${names}, and ignored: ${items}.`,
    ),
    ...sharedNote(
      read,
      ({ look }) => look?.magnitudes,
      (items, names) => `Taken for thousands, millions and so on in ${names}, and multiplied out: ${items}.`,
    ),
    ...(amounts.length > 0
      ? [`In spite of their leading zeros, the cells of ${namesOf(amounts)} were read as numbers, not codes.`]
      : []),
    ...(codeColumns.length > 0 ? [codesSentence(codeColumns)] : []),
  ];
}

const MOST_COLUMNS_DOUBTED = 4;

function limitDoubt(read: readonly ReadColumn[]): Doubt[] {
  const cut = read.flatMap(({ column }) =>
    column.kind === 'number' && column.censored ? { ...column, ...column.censored } : [],
  );
  if (cut.length === 0) return [];
  const parts = cut.slice(0, MOST_COLUMNS_DOUBTED).map(({ name, below, above, strays, values, missing }) => {
    const sides = [below > 0 && `${formatCount(below)} below`, above > 0 && `${formatCount(above)} above`];
    const example = strays.find(({ text }) => limitSide(text));
    const share = formatPercent((below + above) / (values.length - missing));
    return `${listOf(sides.filter((side) => side !== false))} in ${quoted(name)} (${share} of its values${example ? `, such as ${quoted(example.text)}` : ''})`;
  });
  if (cut.length > parts.length) parts.push(`and some in ${plural(cut.length - parts.length, 'more column')}`);
  const [left, right] = [cut.some(({ below }) => below > 0), cut.some(({ above }) => above > 0)];
  const tails = left && right ? 'those tails' : `the ${left ? 'lower' : 'upper'} tail`;
  // "ND" can mean "no data" as well as "not detected", so offer to read it as missing.
  const fixes = cut.slice(0, MOST_COLUMNS_DOUBTED).flatMap(({ name, strays }) => {
    const unsure = strays.find(({ text }) => /^n\.?d\.?$/i.test(text));
    return unsure ? missingFix(name, unsure.text) : [];
  });
  const advice = fixes.length > 0 ? ' A cell that means "no data" belongs among the missing markers (--missing).' : '';
  return [
    {
      text: `Values beyond a limit of detection or reporting have no number, and were left out: ${parts.join('; ')}. That cuts off ${tails}, which bends every measure of skew.${advice}`,
      fixes,
    },
  ];
}

function mixedUnitsDoubt({ column, draft }: ReadColumn): Doubt[] {
  const mix = mixedUnitsText(draft);
  if (!mix || column.kind !== 'number') return [];
  const kept = draft.look?.mixed[0] ? `those in ${draft.look.mixed[0]}` : 'the bare numbers';
  return [
    {
      text: `${quoted(column.name)} mixes ${mix}. Nothing was converted: only ${kept} were read, and ${plural(column.stray, 'cell was', 'cells were')} left out, the first ${firstStray(draft)}. That may cut off a tail.`,
      ifSetAside: {
        column: column.name,
        note: `${quoted(column.name)} mixes ${mix}, and only ${kept} were read: ${plural(column.stray, 'cell was', 'cells were')} left out.`,
      },
      fixes: [],
    },
  ];
}

function wordsDoubt(read: ReadColumn): Doubt[] {
  const fixes = blockingWords(read).map((word) => missingFix(read.column.name, word));
  return fixes.length > 0 ? [{ text: cellNote(read) ?? '', fixes }] : [];
}

function paddedDoubt(read: readonly ReadColumn[]): Doubt[] {
  const unsure = paddedAs(read, 'unsure');
  const fixes = unsure.slice(0, MOST_COLUMNS_DOUBTED).map(({ column: { name } }) => ({
    text: `Read ${quoted(name)} as numbers`,
    change: { add: { roles: `${name}=measurement` } },
  }));
  return unsure.length > 0 ? [{ text: codesSentence(unsure), fixes }] : [];
}

export function cellDoubts(read: readonly ReadColumn[]): Doubt[] {
  const odd = read.filter(({ draft }) => draft.tally?.counts.stray ?? draft.look);
  const own = odd.flatMap((each) => [...mixedUnitsDoubt(each), ...wordsDoubt(each)]);
  const more = own.length - MOST_COLUMNS_DOUBTED;
  const rest = {
    text: `${plural(more, 'more column mixes', 'more columns mix')} numbers with words or other units.`,
    fixes: [],
  };
  return [
    ...limitDoubt(read),
    ...own.slice(0, MOST_COLUMNS_DOUBTED),
    ...(more > 0 ? [rest] : []),
    ...paddedDoubt(read),
  ];
}
