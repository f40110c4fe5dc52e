/** Workbooks as people fill them in. */
import { expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { timeKindOf } from '../../../../src/table/workbook/numberFormats';
import { read, readFixed } from '../support';
import { number, row, workbook } from './sheets';
import { byName, writtenRows } from '../formatSupport';

const sheet = (...rows) => workbook(rows.map((cells) => row(...cells)));
const formula = (text, value, attributes = '') => `<x:c><x:f ${attributes}>${text}</x:f><x:v>${value}</x:v></x:c>`;

test.each([
  ['decimals among small numbers', [3.13, '4,606', 1.49, 6.282], [3.13, 4.606, 1.49, 6.282], 1],
  ['thousands among large ones', [3130, '4,606', 1490.5, 6282], [3130, 4606, 1490.5, 6282], 1],
  ['points for thousands', [3130, '4.606', 1490, 6282], [3130, 4606, 1490, 6282], 1],
  ['mostly text', ['6,32', '7,81', 8.444, '2,555'], [6.32, 7.81, 8.444, 2.555], 0],
  ['both marks', ['1.234,5', 8.444, '-0,5', '12'], [1234.5, 8.444, -0.5, 12], 0],
  ['text with points', ['6.32', 7.815, '2.555'], [6.32, 7.815, 2.555], 0],
  ['text with units', ['6,5 kg', '7,25 kg', '12 kg'], [6.5, 7.25, 12], 0],
])('numbers typed as text: %s', async (_, cells, values, doubts) => {
  const table = await read(sheet(['key', 'x'], ...cells.map((cell, i) => [`k${i}`, cell])));
  expect([byName(table).x, table.doubts.length]).toEqual([values, doubts]);
});

test('the other decimal mark leaves true numbers alone', async () => {
  const table = await readFixed(sheet(['x'], [3.125], ['4,606'], [1.49]), /Read decimal points/);
  expect(byName(table).x).toEqual([3.125, 4606, 1.49]);
});

const X = range(12).map((i) => 2.5 + ((i * 7) % 11));
const DATA = X.map((x, i) => [x, 30 + (i % 5)]);

test.each([
  ['under the rows', [['x', 'y'], ...DATA, [formula('AVERAGE(A2:A13)', 7), formula('AVERAGE(B$2:B$13)', 32)]]],
  ['under one column', [['x', 'y'], ...DATA, [], [formula('ROUND(_xlfn.STDEV.S(A2:A13),1)', 3.3)]]],
  [
    'shared',
    [['x', 'y'], ...DATA, [formula('MAX(A2:A13)', 12.5, 't="shared" si="0"'), formula('', 34, 't="shared" si="0"')]],
  ],
  [
    'of an Excel table',
    [['x', 'y'], ...DATA, [formula('SUBTOTAL(101,Table1[x])', 7), formula('SUBTOTAL(101,[y])', 32)]],
  ],
  ['between the rows', [['x', 'y'], ...DATA.slice(0, 6), [formula('AVERAGE(A2:A7)', 7), 32], ...DATA.slice(6)]],
  ['under the header', [['x', 'y'], [formula('SUM(A3:A14)', 85), formula('SUM(B3:B14)', 381)], ...DATA]],
  ['above the header', [[formula('SUM(A3:A14)', 85), formula('SUM(B3:B14)', 381)], ['x', 'y'], ...DATA]],
])('formulas that sum up their column are no rows: %s', async (_, rows) => {
  const table = await read(sheet(...rows));
  expect(byName(table).x).toEqual(X);
  expect(table.notes).toEqual([expect.stringMatching(/skipped/)]);
});

test('such formulas can be kept', async () => {
  expect((await readFixed(sheet(['x'], ...X.map((x) => [x]), [formula('SUM(A2:A13)', 85)]), /Keep/)).rowCount).toBe(13);
});

test.each([
  ['a running count', (i) => [formula(`MAX(A$1:A${i + 1})+1`, i + 1), X[i]]],
  ['a sum of another column', (i) => [X[i], formula(`SUM(A$2:A${i + 2})`, 10 * i)]],
  ['one sum of another sheet', (i) => [X[i], i === 11 ? formula('SUM(Other!B2:B9)', 4) : i % 5]],
])('%s is data', async (_, cells) => {
  expect((await read(sheet(['x', 'y'], ...range(12).map(cells)))).rowCount).toBe(12);
});

test.each([
  ['2011–12', '2012–13'],
  ['2011/2012', '2012/2013'],
  ['2011-12', '2012-13'],
  ['FY2012', 'FY2013'],
  [2012, 2013],
])('the years %s and %s are names, above a heading', async (...years) => {
  const table = await read(
    sheet(['Levies'], [null, ...years], ['Fuel'], ...DATA.map((cells, i) => [`Levy ${i}`, ...cells])),
  );
  expect(byName(table)[years[0]]).toEqual(X);
});

test('a duration that looks like a time of day is known by its format', async () => {
  const table = await read(sheet(['start'], ...[0.5, 0.375, 0.75].map((days) => [number(days, 's="2"')])));
  expect(byName(table).start).toEqual([43_200, 32_400, 64_800]);
  expect((await writtenRows(table))[0]).toEqual(['12:00:00']);
});

test('the built-in formats of Thai', () => {
  expect(range(13).map((i) => timeKindOf(70 + i, undefined))).toEqual([
    ...[undefined, 'date', 'date', 'date', 'date', 'time', 'time', 'date'],
    ...['duration', 'duration', 'duration', 'date', undefined],
  ]);
});

test.each([
  ['little-endian', (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le')],
  ['big-endian', (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le').swap16()],
  ['without a mark', (xml) => Buffer.from(xml, 'utf16le')],
])('parts in UTF-16, %s', async (_, encode) => {
  expect(byName(await read(workbook([row('größe'), row(1.5), row(4)], { encode })))).toEqual({ größe: [1.5, 4] });
});
