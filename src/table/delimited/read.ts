import { range } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { formatCount } from '../../shared/format';
import type { Work } from '../../shared/work';
import { COMMA, POINT, SEMICOLON } from '../bytes/ascii';
import type { Utf8File } from '../bytes/open';
import { finishColumns } from '../cells/columns';
import { isBlank, type Draft } from '../cells/draft';
import { ROW_NAME, uniqueNames } from '../cells/names';
import { STRAYS_KEPT } from '../cells/numberSink';
import { conventionsOf, planFor, type Conventions } from '../cells/plan';
import { settleColumns, type Rescan } from '../cells/settle';
import type { ReadOptions } from '../readOptions';
import { findSubtotals } from '../subtotals';
import type { Doubt, Fact, Table } from '../table';
import { suspectedTotals } from '../totals';
import { chooseTable, type ChosenTable } from './chooseTable';
import { delimiterName } from './delimiters';
import { findFooter, summaryLabel, type Footer } from './footer';
import { areTotalsOf } from './footTotals';
import { guessesOf, totalsGuess } from './guesses';
import { checkRagged, lostRowNotes, oddityNotes, secondHeaderNote, structureNotes } from './notes';
import type { TextPart } from './part';
import { asInSheet, placementOf } from './placement';
import { scanBody, type RowsRegion, type Scanned } from './scan';
import { structureOf, type TextStructure } from './structure';

/** One pass over a table's rows, with the columns read as their opening cells suggest. */
interface FirstPass extends Scanned {
  readonly structure: TextStructure;
  readonly footer: Footer;
  readonly body: RowsRegion;
  readonly conventions: Conventions;
}

/** The totals that a pass leaves out. */
interface Skipped {
  /** The lines of the totals that stand between the rows. */
  readonly lines?: ReadonlySet<number>;
  /** Whether the labelled rows at the foot are left out too. */
  readonly foot: boolean;
}

async function firstPass(
  part: TextPart,
  options: ReadOptions,
  work: Work,
  skipped: Skipped = { lines: part.totals, foot: options.totals !== 'keep' },
): Promise<FirstPass> {
  const structure = structureOf(part, options);
  const { format, rows, aligned } = structure;
  const footer = findFooter(part, structure, !skipped.foot);
  const conventions = conventionsOf(options, format.dialect.delimiter === SEMICOLON ? COMMA : POINT);
  const body = {
    store: part.store,
    survey: part.survey,
    start: { at: rows[0].at, line: rows[0].line },
    end: footer.at,
    format: { ...format, skipped: skipped.lines },
    missing: options.missing,
  };
  const opening = rows.slice(0, 20);
  const plans = range(format.width).map((field) =>
    planFor(
      opening.map(({ cells }) => cells[field] ?? ''),
      conventions,
    ),
  );
  const scanned = await scanBody(body, plans, work);
  const { short, long } = scanned.oddities;
  if (aligned && (short ?? long)) return firstPass({ ...part, dialect: aligned }, options, work, skipped);
  return { ...scanned, structure, footer, body, conventions };
}

/**
 * Whether the pass found no sign of a second table, such as skipped or ragged lines, or a row of words in the numeric
 * columns.
 */
function isOneTable({ structure, footer, oddities, drafts }: FirstPass): boolean {
  const titles = structure.above.filter((record) => !record.remark);
  if (titles.length > 1 || footer.texts.length > 1 || (oddities.blank ?? oddities.short ?? oddities.long)) return false;
  const strays = drafts.flatMap((draft) => (draft?.kind === 'number' ? [draft.tally.strays] : []));
  const rows = strays.flat().map(({ row }) => row);
  return new Set(rows).size === rows.length && strays.every(({ length }) => length < STRAYS_KEPT);
}

function factsOf({ structure: { format, header }, oddities }: FirstPass): Fact[] {
  return [
    { label: 'Format', value: 'delimited text' },
    { label: 'Delimiter', value: delimiterName(format.dialect) },
    { label: 'Header row', value: header ? `line ${formatCount(header.line + 1)}` : 'none' },
    ...(oddities.blank ? [{ label: 'Empty rows skipped', value: formatCount(oddities.blank.count) }] : []),
  ];
}

/** An unnamed first column holds row names, unless it has decimals. */
function namesRows(draft: Draft): boolean {
  return draft.kind === 'text' || draft.values.every(Number.isInteger);
}

async function tableOf(pass: FirstPass, options: ReadOptions, work: Work): Promise<Table> {
  const { structure, body, conventions, oddities, rowCount, spans } = pass;
  const { format } = structure;
  const { name } = body.store;
  checkRagged(name, oddities, rowCount, structure);
  if (rowCount === 0) throw new InputError(`${name} has no rows that fit its ${format.used} columns.`);
  const rescan: Rescan = async (plans) => (await scanBody(body, plans, work)).drafts;
  const drafts = await settleColumns(uniqueNames(structure.names, []), pass.drafts as Draft[], rescan, conventions);

  // A delimiter at the start or the end of every line makes no column.
  const fields = range(format.width).filter((field) => structure.names[field] !== '' || !isBlank(drafts[field]));
  const guesses = guessesOf(structure, oddities, options);
  const lost = lostRowNotes(oddities, structure).map((text) => ({ text, fixes: [] }));
  const doubts: Doubt[] = [...guesses.filter(({ fixes }) => fixes.length > 0), ...lost];
  const notes = [
    ...structureNotes(structure, pass.footer),
    ...guesses.map(({ text }) => text),
    ...oddityNotes(oddities, structure),
  ];
  const written = fields.map(
    (field) => structure.names[field] || (field === 0 && namesRows(drafts[0]) ? ROW_NAME : ''),
  );
  const kept = fields.map((field) => drafts[field]);
  const columns = finishColumns(uniqueNames(written, notes), kept, conventions, notes, doubts);
  return {
    name,
    rowCount,
    columns: columns.map((column, index) => asInSheet(column, kept[index])),
    placement: placementOf(structure, fields, spans.startLines[0]),
    writtenNames: written,
    notes,
    doubts,
    reading: factsOf(pass),
    places: {
      rows: spans,
      names: fields.map((field) => structure.namePlaces[field]),
      cells: { by: 'field', dialect: format.dialect, fields },
    },
  };
}

/**
 * Finishes the table without its totals. They can be recognised only from finished columns, so the rows are read again
 * if the first pass skipped the wrong ones.
 */
async function withoutTotals(part: TextPart, first: FirstPass, options: ReadOptions, work: Work): Promise<Table> {
  let table = await tableOf(first, options, work);
  if (options.totals === 'keep') return table;
  const all = options.totals === 'skip';
  const { totals: footRows } = first.footer;
  const rows = [
    ...findSubtotals(table, footRows.length > 0),
    ...((all && suspectedTotals(table.columns, table.rowCount)?.rows) || []),
  ];
  const found = rows.length < table.rowCount ? rows.map((row) => first.spans.startLines[row]) : [];
  const known = [...(part.totals ?? [])].filter((line) => line >= first.body.start.line && line < part.survey.lastLine);
  const lines = new Set([...known, ...found]);
  const cutsFoot = footRows.length > 0;
  if (found.length > 0)
    table = await tableOf(await firstPass(part, options, work, { lines, foot: cutsFoot }), options, work);
  const sure = !cutsFoot || all || footRows.some(({ line }) => part.totals?.has(line));
  if (!sure && !areTotalsOf(footRows, table, table.placement?.columns ?? [])) {
    // The last rows are no totals of the whole table: read again with them, as data or as the last group's subtotal.
    return withoutTotals(
      part,
      await firstPass(part, options, work, { lines: part.totals, foot: false }),
      options,
      work,
    );
  }
  const skipped = [...new Set([...lines, ...footRows.map(({ line }) => line)])].sort((a, b) => a - b);
  const label = cutsFoot ? summaryLabel(footRows[0]) : undefined;
  const doubts = totalsGuess(skipped, label);
  return {
    ...table,
    notes: [...doubts.map(({ text }) => text), ...table.notes],
    doubts: [...doubts, ...(table.doubts ?? [])],
  };
}

/** A longer file is read as one table first, and searched for others only if that shows signs of them. */
const MOST_BYTES_SEARCHED_FIRST = 1 << 16;

/**
 * Reads delimited text into a table. `known` gives the dialect and the totals of text that we made ourselves from a
 * sheet.
 */
export async function readDelimited(
  { store, survey }: Pick<Utf8File, 'store' | 'survey'>,
  options: ReadOptions,
  work: Work,
  known: Pick<TextPart, 'dialect' | 'totals'> = {},
): Promise<Table> {
  const file = { store, survey, firstLine: 0, ...known };
  const whole =
    store.size > MOST_BYTES_SEARCHED_FIRST && !options.table ? await firstPass(file, options, work) : undefined;
  const chosen: ChosenTable | undefined = whole && isOneTable(whole) ? undefined : chooseTable(file, options);
  const part = chosen?.part ?? file;
  const pass = whole && !chosen ? whole : await firstPass(part, options, work);
  const table = await withoutTotals(part, pass, options, work);
  const doubts = chosen?.doubts ?? [];
  return {
    ...table,
    notes: [
      ...(chosen?.notes ?? []),
      ...table.notes,
      ...(doubts.length > 0 ? [] : secondHeaderNote(table.columns, table.places.rows)),
    ],
    doubts: [...doubts, ...(table.doubts ?? [])],
    reading: [...table.reading, ...(chosen?.facts ?? [])],
  };
}
