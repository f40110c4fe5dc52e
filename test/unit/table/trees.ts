/** One small table, to be written in many ways. */
import { expect } from 'vitest';
import { range } from '../../../src/shared/arrays';
import { rowRange, targetAt } from '../../../src/table/locate';
import { cellsOf, contentOf, linesOf, textIn } from './support';

export const rowsOf = (count) => range(count).map((i) => [`tree${i}`, 2.25 + ((i * 7) % 11), 10 + ((i * 5) % 13)]);
export const ROWS = rowsOf(14);
export const X = ROWS.map((row) => row[1]);
export const Y = ROWS.map((row) => row[2]);
export const CSV = ROWS.map(String);
export const numbersOf = (table) => contentOf(table).filter((_, index) => table.columns[index].kind === 'number');
export const namesOf = (table) => table.columns.map(({ name }) => name);

/** A hover on the last digit of each row finds the last column's cell. */
export function expectPlaces(table, text) {
  const all = linesOf(text);
  const values = cellsOf(table.columns.at(-1));
  for (const row of range(Math.min(table.rowCount, 20)).filter((each) => values[each] !== null)) {
    const { line } = rowRange(table, row + 1).end;
    const target = targetAt(table, { line, character: all[line].search(/\d\D*$/) }, (each) => all[each]);
    expect(target).toMatchObject({ row: row + 1, column: table.columns.length - 1 });
    expect(textIn(all, target.range)).toBe(String(values[row]));
  }
}
