/** A sheet is read as the delimited text that it would export, so titles, totals and markers are handled alike. */
import { formatCount, plural, quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import { NONE, TAB } from '../bytes/ascii';
import { memoryStore } from '../bytes/store';
import { surveyOf } from '../bytes/survey';
import { readDelimited } from '../delimited/read';
import { checkLimit } from '../limits';
import type { ReadOptions } from '../readOptions';
import type { Table } from '../table';
import { Grid } from './grid';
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

/** A line for each row of the sheet, so that the two have the same numbers. */
function linesOf(grid: Grid, name: string): Buffer[] {
  const cellText = (cell: string): string => (grid.errorTexts.has(cell) ? '#N/A' : onOneLine(cell));
  const parts: Buffer[] = [];
  for (let start = 0, size = 0; start < grid.height; start += ROWS_PER_PART) {
    let text = '';
    for (let row = start; row < Math.min(grid.height, start + ROWS_PER_PART); row++) {
      text += `${grid.cellsAt(row).map(cellText).join('\t')}\n`;
      checkLimit(name, 'bytes', size + text.length);
    }
    parts.push(Buffer.from(text));
    size += text.length;
  }
  return parts;
}

/**
 * The decimal mark is in question only for numbers that are stored as text. Where it is, the sheet's true numbers are
 * written so that they cannot be mistaken: 1.2340 is no thousand.
 */
async function withDecimalMark(
  workbook: Workbook,
  grid: Grid,
  decimal: ReadOptions['decimal'],
): Promise<[Grid, ReadOptions['decimal']]> {
  if (decimal === 'point' || (decimal === 'auto' && !grid.commaInText)) return [grid, 'point'];
  const numberText = (value: number): string =>
    decimal === 'comma' ? String(value).replace('.', ',') : String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&0');
  return [await Grid.of(workbook, grid.sheet, numberText), decimal];
}

/** Quoted text is the user's, and stays as it is. */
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

export async function sheetTable(workbook: Workbook, first: Grid, options: ReadOptions, work: Work): Promise<Table> {
  const name = `Sheet ${quoted(first.sheet.name)} of ${workbook.archive.name}`;
  const [grid, decimal] = await withDecimalMark(workbook, first, options.decimal);
  const store = memoryStore(name, linesOf(grid, name));
  const file = { store, survey: await surveyOf(store, work) };
  const table = await readDelimited(file, { ...options, decimal, delimiter: 'tab' }, work, {
    delimiter: TAB,
    quote: NONE,
  });
  const uncomputed = [uncomputedNote(grid) ?? []].flat();
  return {
    ...table,
    writtenNames: namesInSheet(table, grid),
    notes: [...table.notes.map(inSheetTerms), ...cellNotes(grid)],
    doubts: [
      ...uncomputed.map((text) => ({ text, fixes: [] })),
      ...(table.doubts ?? []).map(({ text, fixes }) => ({
        text: inSheetTerms(text),
        fixes: fixes.map((fix) => ({ ...fix, text: inSheetTerms(fix.text) })),
      })),
    ],
    reading: table.reading
      .filter(({ label }) => label !== 'Format' && label !== 'Delimiter')
      .map(({ label, value }) => ({ label, value: inSheetTerms(value) })),
  };
}
