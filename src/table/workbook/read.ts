/** Excel workbooks: the choice of a sheet. */
import { InputError } from '../../shared/errors';
import { listOf, quoted } from '../../shared/format';
import type { TableReader } from '../reader';
import type { Doubt } from '../table';
import { Grid } from './grid';
import { sheetTable, uncomputedNote } from './sheetTable';
import { openWorkbook, type Sheet, type Workbook } from './workbook';

const MOST_OFFERED = 8;

function namesOf(sheets: readonly Sheet[], conjunction?: string): string {
  return listOf(
    sheets.map(({ name }) => quoted(name)),
    MOST_OFFERED,
    conjunction,
  );
}

/** By its name, or else by the place of its tab, counted from 1. */
function sheetCalled({ sheets, archive }: Workbook, wanted: string): Sheet {
  const plain = (name: string): string => name.trim().toLowerCase();
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => plain(name) === plain(wanted)) ??
    sheets.find((_, index) => String(index + 1) === wanted);
  if (sheet) return sheet;
  throw new InputError(`${archive.name} has no sheet ${quoted(wanted)} (--sheet). It has ${namesOf(sheets)}.`);
}

/** A sheet that is shown beats a hidden one, one with numbers beats one without, and then the most cells win. */
function isBetter(a: Grid, b: Grid): boolean {
  const shown = Number(b.sheet.hidden) - Number(a.sheet.hidden);
  return (shown || Math.sign(a.numbers) - Math.sign(b.numbers) || a.filled - b.filled) > 0;
}

interface SheetChoice {
  readonly grid: Grid;
  readonly reason: string;
  /** The sheets that might have been meant instead. */
  readonly rivals: readonly Sheet[];
}

async function chooseSheet(workbook: Workbook, wanted: string | undefined): Promise<SheetChoice> {
  if (wanted !== undefined && (wanted !== 'auto' || workbook.sheets.some(({ name }) => name === wanted))) {
    const sheet = sheetCalled(workbook, wanted);
    const rivals = workbook.sheets.filter((other) => other !== sheet);
    return { grid: await Grid.of(workbook, sheet), reason: 'as set', rivals };
  }
  const filled: Sheet[] = [];
  let best: Grid | undefined;
  for (const sheet of workbook.sheets) {
    const grid = await Grid.of(workbook, sheet);
    if (grid.filled === 0 && !grid.seen.uncomputed) continue;
    filled.push(sheet);
    if (!best || isBetter(grid, best)) best = grid;
  }
  if (!best) throw new InputError(`${workbook.archive.name} is empty.`);
  return { grid: best, reason: 'for having the largest table', rivals: filled.filter((sheet) => sheet !== best.sheet) };
}

function advice(rivals: readonly Sheet[]): string {
  return `To read ${namesOf(rivals, 'or')} instead, set the sheet (--sheet).`;
}

/**
 * Offers the other sheets. It does so even if the user chose this one, since the editor remembers the choice and must
 * show a way to undo it.
 */
function sheetDoubts({ grid, reason, rivals }: SheetChoice): Doubt[] {
  if (rivals.length === 0) return [];
  const fixes = rivals.slice(0, MOST_OFFERED).map(({ name, hidden }) => ({
    text: `Read ${hidden ? 'the hidden sheet ' : ''}${quoted(name)}`,
    change: { set: { sheet: name } },
  }));
  return [{ text: `The sheet ${quoted(grid.sheet.name)} was read, ${reason}. ${advice(rivals)}`, fixes }];
}

export const workbookReader: TableReader = {
  async read({ store, options, work }) {
    const workbook = await openWorkbook(store, work);
    const choice = await chooseSheet(workbook, options.sheet);
    const { grid, rivals } = choice;
    const table = await sheetTable(workbook, grid, options, work).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      const sentences = [error.message, uncomputedNote(grid), rivals.length > 0 ? advice(rivals) : undefined];
      throw new InputError(sentences.filter(Boolean).join(' '));
    });
    return {
      table: {
        ...table,
        doubts: [...sheetDoubts(choice), ...(table.doubts ?? [])],
        reading: [
          { label: 'Format', value: 'Excel workbook' },
          { label: 'Sheet', value: grid.sheet.name },
          ...table.reading,
        ],
      },
      chosen: { sheet: grid.sheet.name },
    };
  },

  async forEachRow({ store, options, work }, { rowCount, places }, visit) {
    const { grid } = await chooseSheet(await openWorkbook(store, work), options.sheet);
    const fields = places.cells.by === 'field' ? places.cells.fields : [];
    for (let index = 0; index < rowCount; index++) {
      const cells = grid.cellsAt(places.rows.startLines[index]);
      visit(
        fields.map((field) => cells[field] ?? ''),
        index,
      );
    }
  },
};
