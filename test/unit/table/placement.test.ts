/** Formulas for a spreadsheet need each column's true place, and what its cells hold there. */
import { expect, test } from 'vitest';
import { lines, read } from './support';
import { row, workbook } from './workbook/sheets';

const ROWS = ['a,,31,1.5', 'b,,45,2.5', 'c,,52,9.5'];

test.each([
  ['an empty column', ['name,,age,amount', ...ROWS], [0, 2, 3], 4, 1, 2],
  ['a title and units', ['Survey', '', 'name,,age,amount', ',,years,kg', ...ROWS], [0, 2, 3], 4, 3, 5],
  ['a margin', [',,,,', ',name,,age,amount', ...ROWS.map((line) => `,${line}`)], [1, 3, 4], 5, 2, 3],
  ['a name on two lines', ['name,,"age\nat entry",amount', ...ROWS], [0, 2, 3], 4, 1, 2],
  ['a declared delimiter', ['sep=,', 'name,,age,amount', ...ROWS], [0, 2, 3], 4, 1, 2],
  ['no header', ['1.5,7', '2.5,3', '0.5,4'], [0, 1], 2, null, 1],
])('text with %s', async (_, texts, columns, width, headerRow, firstRow) => {
  expect((await read(lines(...texts))).placement).toEqual({ columns, width, headerRow, firstRow });
});

test('percentages and units in text', async () => {
  const table = await read(lines('share,mass,price,n', '8.1%,2 kg,$3,1', '9%,3.5 kg,$4,5', '12%,4 kg,$9,2'));
  expect(table.columns.map(({ inSheet }) => inSheet)).toEqual(['percent', 'text', undefined, undefined]);
});

test('a sheet whose table starts in C3', async () => {
  const cells = [
    ['name', null, 'age', '2020'],
    ['a', null, '31', 1.5],
    ['b', null, 45, 2.5],
    ['c', null, 52, 9.5],
  ];
  const table = await read(workbook(['', '', ...cells.map((each) => row(null, null, ...each))]));
  expect(table.placement).toEqual({ columns: [2, 4, 5], width: 6, headerRow: 3, firstRow: 4 });
  expect(table.columns.map(({ inSheet }) => inSheet)).toEqual([undefined, 'text', undefined]);
});
