/** What people put above, below and among their rows must not pass for data unremarked. */
import { expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { cellsOf, contentOf, lines, read } from '../support';

const values = range(20).map((i) => [50.5 + ((i * 7) % 11), 20.25 + ((i * 5) % 13)]);
const labelled = values.map((row, i) => `s${i},${row}`);

test.each([
  [['', 'Average,55,26', 'Std Dev,3,4', 'Count,20,20']],
  [['Mean,55,26', 'SD,3,4']],
  [['', 'Min,50,20', 'Max,61,33']],
])('the summary rows %j are skipped and named', async (foot) => {
  const { rowCount, notes } = await read(lines('name,a,b', ...labelled, ...foot));
  expect(rowCount).toBe(20);
  expect(notes).toEqual([
    expect.stringMatching(`^${foot.filter(Boolean).length} rows .* skipped as totals: lines 2[23]`),
  ]);
});

test('a last row for Max, or for South Dakota, is data', async () => {
  expect(await read(lines('name,a,b', ...labelled, 'Max,55,26', 'SD,51,22'))).toMatchObject({
    rowCount: 22,
    notes: [],
  });
});

test('an N of a yes-or-no column is no count, even after a blank line', async () => {
  const rows = values.map((row, i) => `${'YN'[i % 2]},${row}`);
  expect(await read(lines('ok,a,b', ...rows, '', 'N,55,26'))).toMatchObject({ rowCount: 21, notes: [] });
});

test('an average above a row of an unknown kind is pointed out', async () => {
  const { notes } = await read(lines('name,a,b', ...labelled, 'Average,55,26', 'Spread,3,4'));
  expect(notes.join()).toContain('Row 21 is labelled “Average”');
});

test('keys and values as wide as the table are not its header', async () => {
  const table = await read(lines('Station,1234', 'Lat,52.1', 'Lon,4.3', 'a,b', ...values));
  expect(contentOf(table)).toEqual(contentOf(await read(lines('a,b', ...values))));
});

test('a row of words across the numbers is pointed out', async () => {
  const { notes } = await read(lines('a,b', ...values, ...values, ...values, 'c,c', ...values));
  expect(notes.join()).toContain('Line 62 has a word in every numeric column');
});

test.each([
  ['thousands points', lines('a\tb', '998\t1', '1.004\t2', '1.020\t4'), /decimal mark of “a” is ambiguous/],
  ['decimal commas without a header', lines('61,6', '58,25', '60,1'), /one number with a decimal comma/],
])('what may be %s is pointed out', async (_, text, note) => {
  expect((await read(text)).notes.join()).toMatch(note);
});

test('a dash beside a currency sign is 0', async () => {
  const { columns } = await read(lines('a,b', '1," $-   "', '2," $1,200.50 "', '4,$3.00'));
  expect(cellsOf(columns[1])).toEqual([0, 1200.5, 3]);
});

test('a pandas series is one column', async () => {
  const table = await read('{"0":51.5,"1":null,"2":48}', { name: 'series.json' });
  expect(contentOf(table)).toEqual([['value', [51.5, null, 48]]]);
});
