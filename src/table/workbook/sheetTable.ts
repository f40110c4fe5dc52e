/** A sheet is read as the delimited text that it would export, so titles, totals and markers are handled alike. */
import { formatCount, plural, quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import { NONE, TAB } from '../bytes/ascii';
import { memoryStore } from '../bytes/store';
import { surveyOf } from '../bytes/survey';
import { durationSeconds } from '../cells/durationText';
import { readDelimited } from '../delimited/read';
import { checkLimit } from '../limits';
import type { ReadOptions } from '../readOptions';
import type { Column, Table } from '../table';
import type { Grid } from './grid';
import { chooseMarks, typedMarkDoubts, withDecimalPoint, type MarkChoice } from './typedNumbers';
import type { Workbook } from './workbook';

const ROWS_PER_PART = 4096;

function onOneLine(cell: string): string {
  return cell.replace(/\r\n|[\r\n\t]/g, ' ');
}

/** The names with the line breaks and the padding that they have in the sheet. */
function namesInSheet({ writtenNames, places: { names, cells } }: Table, grid: Grid): string[] | undefined {
  const header = grid.cellsAt(names.find(Boolean)?.start.line ?? -1);
  return writtenNames?.map((name, column) => {
    const cell = (cells.by === 'field' && header[cells.fields[column]]) || '';
    return onOneLine(cell).trim() === name ? cell : name;
  });
}

/** A line for each row of the sheet, so that the two have the same numbers. Every decimal mark in it is a point. */
function linesOf(grid: Grid, name: string, marks: readonly MarkChoice[]): Buffer[] {
  const withCommas = grid.usedColumns.map((place, field) =>
    marks[field].mark === 'comma' ? grid.numbersAt(place).typed : undefined,
  );
  const cellText = (cell: string, field: number, row: number): string => {
    if (grid.errorTexts.has(cell)) return '#N/A';
    // ISO 8601's form cannot be taken for a time of day.
    const seconds = grid.durationColumns.has(grid.usedColumns[field]) ? durationSeconds(cell) : undefined;
    if (seconds !== undefined) return `${seconds < 0 ? '-' : ''}PT${Math.abs(seconds)}S`;
    return onOneLine(withCommas[field]?.[row] ? withDecimalPoint(cell.trim()) : cell);
  };
  const parts: Buffer[] = [];
  for (let start = 0, size = 0; start < grid.height; start += ROWS_PER_PART) {
    let text = '';
    for (let row = start; row < Math.min(grid.height, start + ROWS_PER_PART); row++) {
      text += `${grid
        .cellsAt(row)
        .map((cell, field) => cellText(cell, field, row))
        .join('\t')}\n`;
      checkLimit(name, 'bytes', size + text.length);
    }
    parts.push(Buffer.from(text));
    size += text.length;
  }
  return parts;
}

/** The columns and their places as the sheet has them, where the text that it was read as lacks the empty columns. */
function placedInSheet(table: Table, grid: Grid, marks: readonly MarkChoice[]): Pick<Table, 'columns' | 'placement'> {
  const { placement, rowCount, places } = table;
  if (!placement) return table;
  const lines = places.rows.startLines.subarray(0, rowCount);
  const columns = table.columns.map((column, index): Column => {
    const field = placement.columns[index];
    const { typed, sure, unsure } = grid.numbersAt(grid.usedColumns[field]);
    if (column.kind !== 'number' || typed.length === 0 || !lines.some((line) => typed[line])) return column;
    const commas = marks[field].mark === 'comma' && (sure.comma > 0 || unsure) ? ['decimal commas'] : [];
    return { ...column, inSheet: column.inSheet ?? 'text', notation: [...commas, ...column.notation] };
  });
  return {
    columns,
    placement: {
      ...placement,
      columns: placement.columns.map((field) => grid.usedColumns[field]),
      width: Math.max(...grid.usedColumns) + 1,
    },
  };
}

/** Rewords a note about delimited text for a sheet. Quoted parts are the user's text, and stay as they are. */
function inSheetTerms(text: string): string {
  return text.replace(/“[^”]*”|\b([Ll])ine(s?)(?= \d)/g, (all, initial?: string, ending?: string) =>
    initial ? `${initial === 'L' ? 'S' : 's'}heet row${ending}` : all,
  );
}

/** The note on formulas that were never computed, as in a workbook that a script wrote. */
export function uncomputedNote({ seen: { uncomputed, zeros }, computed }: Grid): string | undefined {
  const advice = 'to compute them, open the workbook in a spreadsheet program, recalculate it and save it';
  // XlsxWriter stores 0 for every formula.
  if (zeros && zeros.count > 2 && !computed)
    return `All ${formatCount(zeros.count)} formulas, from ${zeros.first} on, have the stored value 0, as when a script wrote them: ${advice}.`;
  if (!uncomputed) return undefined;
  const formulas = plural(uncomputed.count, 'formula has', 'formulas have');
  return `${formulas} no stored value, the first in ${uncomputed.first}. Such cells count as missing: ${advice}.`;
}

function cellNotes({ seen: { errors, hidden, merged } }: Grid): string[] {
  return [
    errors &&
      `${plural(errors.count, 'cell holds', 'cells hold')} an error, the first ${errors.first}. Errors count as missing.`,
    hidden &&
      `${plural(hidden.count, 'row that is', 'rows that are')} hidden or filtered out in the sheet, from its row ${formatCount(Number(hidden.first))}, ${hidden.count === 1 ? 'was' : 'were'} read too.`,
    merged && `Labels in merged cells, such as ${merged.first}, were repeated for each of their rows.`,
  ].filter((note) => note !== undefined);
}

/**
 * The rows whose formulas sum up their column. If most rows have such formulas, as in a running count, they are data
 * and not totals.
 */
function totalsIn({ summaryRows, height }: Grid): ReadonlySet<number> | undefined {
  return summaryRows.size > 0 && 2 * summaryRows.size < height ? summaryRows : undefined;
}

export async function sheetTable(workbook: Workbook, grid: Grid, options: ReadOptions, work: Work): Promise<Table> {
  const name = `Sheet ${quoted(grid.sheet.name)} of ${workbook.archive.name}`;
  const marks = chooseMarks(
    grid.usedColumns.map((place) => grid.numbersAt(place)),
    options.decimal,
  );
  const store = memoryStore(name, linesOf(grid, name, marks));
  const file = { store, survey: await surveyOf(store, work) };
  const table = await readDelimited(file, { ...options, decimal: 'point', delimiter: 'tab' }, work, {
    dialect: { delimiter: TAB, quote: NONE },
    totals: options.totals === 'keep' ? undefined : totalsIn(grid),
  });
  const uncomputed = [uncomputedNote(grid) ?? []].flat();
  const marked = table.columns.flatMap(({ kind, name }, index) =>
    kind === 'number' && table.placement ? { name, ...marks[table.placement.columns[index]] } : [],
  );
  return {
    ...table,
    ...placedInSheet(table, grid, marks),
    writtenNames: namesInSheet(table, grid),
    notes: [...table.notes.map(inSheetTerms), ...cellNotes(grid)],
    doubts: [
      ...uncomputed.map((text) => ({ text, fixes: [] })),
      ...typedMarkDoubts(marked),
      ...(table.doubts ?? []).map(({ text, fixes, ifSetAside }) => ({
        ifSetAside,
        text: inSheetTerms(text),
        fixes: fixes.map((fix) => ({ ...fix, text: inSheetTerms(fix.text) })),
      })),
    ],
    reading: table.reading
      .filter(({ label }) => label !== 'Format' && label !== 'Delimiter')
      .map(({ label, value }) => ({ label, value: inSheetTerms(value) })),
  };
}
