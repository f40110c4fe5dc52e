/** Second tables, settings and subtotals must not pass for rows. */
import { describe, expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { cellsOf, lines, read, readFixed } from '../support';
import { CSV, expectPlaces, numbersOf, ROWS, rowsOf, X, Y } from '../trees';

describe('several tables', () => {
  const first = ['tree,x,y', ...CSV];
  const visits = range(30).map((day) => `d${day},${5000 + day * 37},${day % 5},${day % 3}`);

  test.each([
    ['wider and longer', ['', 'Day,Visits,Cost,Tax', ...visits]],
    ['narrower, with a title', ['', 'Table 2', '', 'Day,Visits', 'Mon,5000', 'Tue,6000']],
    ['as wide, with no blank line', ['Day,Visits,Cost', 'Mon,5000,700', 'Tue,6000,900']],
    ['as wide, under years', [',,', 'Day,2020,2021', 'Mon,5000,1', 'Tue,6000,2']],
    ['with another delimiter', ['', 'Day;Visits', 'Mon;5000', 'Tue;6000']],
    ['after a footnote', ['Source: a survey', '', '# ----', '# Visits', 'Day,Visits', 'Mon,5000', 'Tue,6000']],
  ])('a second one, %s', async (_, below) => {
    const text = lines(...first, ...below);
    expect(numbersOf(await read(text))).toEqual([
      ['x', X],
      ['y', Y],
    ]);
    const second = await readFixed(text, /table 2/);
    expect([second.columns[0].name, cellsOf(second.columns[1])[0]]).toEqual(['Day', 5000]);
    expectPlaces(second, text);
  });

  test('three, far apart in a file of many pieces', async () => {
    const long = rowsOf(80_000).join('\r\n');
    const text = `tree,x,y\r\n${long}\r\n\r\nDay,Visits,Cost,Tax\r\n${visits.join('\r\n')}\r\n\r\nbush,u,v\r\n${long}`;
    expect((await read(text)).doubts[0].fixes).toHaveLength(2);
    for (const [table, rowCount] of [
      [undefined, 80_000],
      [2, 30],
      [3, 80_000],
    ]) {
      const chosen = await read(text, { table });
      expect(chosen.rowCount).toBe(rowCount);
      expectPlaces(chosen, text);
    }
    await expect(read(text, { table: 4 })).rejects.toThrow(/holds 3 tables/);
  });

  test('amounts and their values are no settings', async () => {
    const masses = ROWS.map(([, x, y], row) => `${x + row * 20} kg,${row < 3 ? '<0.5' : y}`);
    expect((await read(lines('mass,lead', ...masses, '', 'site,visits', 'a,3', 'b,5', 'c,4'))).rowCount).toBe(14);
  });

  test('a header row chooses its table', async () => {
    expect((await read(lines(...first, '', 'Day,Visits,Cost,Tax', ...visits), { headerRow: 17 })).rowCount).toBe(30);
  });

  test('a summary above is not the main table', async () => {
    const table = await read(lines('lat,lon,height', '52.5,13.4,38', '', ...first));
    expect([table.rowCount, table.doubts.length]).toEqual([14, 1]);
  });

  test('words between like rows may be a row, and so part nothing unasked', async () => {
    const text = lines(...first, 'elm,lost,dead', ...CSV);
    expect((await read(text)).rowCount).toBe(29);
    expect((await readFixed(text, /table 1/)).rowCount).toBe(14);
  });

  const settings = (count, write) => range(count).map(write);
  test.each([
    ['numbers', [...settings(400, (i) => `Setting ${i},${i * 3}`), ''], []],
    ['numbers, with no blank line', settings(30, (i) => `Setting ${i},${i * 3}`), []],
    ['words, with no blank line', settings(300, (i) => `Key${'abc'[i % 3]}${i},on`), []],
    ['words and numbers', ['Instrument,ABC', ...settings(30, (i) => `Setting ${i},${i % 4 ? i : 'off'}`), ''], []],
    ['equals signs', settings(20, (i) => `key${i}=${i}`), []],
    ['colons', [...settings(250, (i) => `Setting ${i}: ${i}`), ''], []],
    [
      'sections',
      [
        '[Header]',
        ...settings(20, (i) => `A${i},${i}`),
        '',
        '[Optics]',
        ...settings(20, (i) => `B${i},${i}`),
        '',
        '[Data]',
      ],
      [],
    ],
    ['below the table', [], ['', 'Elapsed,300.5', 'Gain,12']],
  ])('settings are no table: %s', async (_, above, below) => {
    const text = lines(...above, ...first, ...below);
    const table = await read(text);
    expect([numbersOf(table), table.doubts]).toEqual([
      [
        ['x', X],
        ['y', Y],
      ],
      [],
    ]);
    expect(table.notes.join()).toMatch(/(?:Lines \d+ to \d+|above line \d+) .*skipped/);
    expectPlaces(table, text);
  });

  test.each([
    ['blank lines', [...CSV, '', ...CSV]],
    ['a repeated header', [...CSV, '', 'tree,x,y', ...CSV]],
    ['rows of one word', [...CSV.slice(1), '', 'elm,absent,absent', ...CSV]],
    ['a blank line within quotes', [...CSV.slice(1), '"a\n\nDay,Visits\nMon,5\nTue,6",1,2', ...CSV]],
  ])('%s part no tables', async (_, rows) => {
    expect(await read(lines('tree,x,y', ...rows))).toMatchObject({ rowCount: 28, doubts: [] });
  });
});

describe('subtotals', () => {
  const sum = (rows, column) => rows.reduce((total, row) => total + row[column], 0);
  const groups = [ROWS.slice(0, 5), ROWS.slice(5, 6), ROWS.slice(6, 10), ROWS.slice(10)];
  const body = (rows, group) => rows.map((row) => `g${group},${row}`);
  const total = (label, rows) => `${label},${sum(rows, 1)},${sum(rows, 2)}`;
  const below = (label) => groups.flatMap((rows, group) => [...body(rows, group), total(label(group), rows)]);

  test.each([
    ['Subtotal', below((group) => `g${group},Subtotal`)],
    ["a spreadsheet's", [...below((group) => `g${group} Total,`), total('Grand Total,', ROWS)]],
    ['in German', below((group) => `Summe g${group},`)],
    ['in Japanese', below(() => ',小計')],
    ['nested', below(() => ',Total').toSpliced(8, 0, total('Total,', ROWS.slice(0, 6)))],
    ['above their groups', groups.flatMap((rows, group) => [total(`g${group},Total`, rows), ...body(rows, group)])],
    ['in a language that we do not know', below(() => 'Yhteensä,')],
    ['without a label', below(() => ',')],
  ])('%s', async (_, rows) => {
    const text = lines('region,tree,x,y', ...rows);
    const table = await read(text);
    expect([numbersOf(table), table.doubts.length]).toEqual([
      [
        ['x', X],
        ['y', Y],
      ],
      1,
    ]);
    expect(table.notes.join()).toMatch(/skipped as totals.*--totals keep/);
    expectPlaces(table, text);
    expect(await read(text, { totals: 'keep' })).toMatchObject({ rowCount: rows.length, notes: [] });
  });

  test('a label in a column of numbers, in a file of many pieces', async () => {
    const rows = rowsOf(3000);
    const years = range(30).map(
      (year) => `${rows.map(([, x, y]) => `${1990 + year},${x},${y}`).join('\n')}\n${total('Total', rows)}`,
    );
    const table = await read(lines('year,x,y', ...years));
    expect(table).toMatchObject({ rowCount: 90_000, columns: [{ stray: 0 }, {}, {}] });
  });

  test('a Total that sums nothing is kept, and can be skipped', async () => {
    const text = lines('firm,x,y', ...CSV.slice(0, 7), 'Total,6.5,12', 'Total Recall,3,11', ...CSV.slice(7));
    expect((await read(text)).rowCount).toBe(16);
    expect((await readFixed(text, /Skip/)).rowCount).toBe(15);
  });
});
