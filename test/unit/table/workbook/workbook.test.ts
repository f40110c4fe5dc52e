import { describe, expect, test } from 'vitest';
import { hasLines, rowCells } from '../../../../src/table/rowCells';
import { timeKindOf } from '../../../../src/table/workbook/numberFormats';
import { contentOf, read } from '../support';
import { archive, number, text, workbook } from './sheets';
import { afterFix, byName, damagedCopies, expectRefusal, fixture, readFixture, writtenRows } from '../formatSupport';

const MASS = [3.2, 4.125, 2.7, 9.8, 5.5, 3.9, 4.4, 12.6, 2.2, 6.1, 3.3, 4.8];

describe.each(['openpyxl.xlsx', 'libreoffice.xlsx'])('%s', (name) => {
  test('the largest sheet that is shown is read, without its title and its total', async () => {
    const table = await readFixture(name);
    const columns = byName(table);
    expect(Object.keys(columns)).toEqual(['bed', 'sown', 'watered', 'mass (g)', 'leaves', 'per leaf', 'alive']);
    expect(columns['mass (g)']).toEqual(MASS);
    expect(columns.leaves).toEqual([14, 22, 9, 31, null, 12, 27, 45, 0, 19, 16, 23]);
    expect(columns.bed).toEqual([...Array(6).fill('north'), ...Array(6).fill('south "B" 🌱')]);
    expect(columns.sown.slice(9)).toEqual(['2024-02-29', '2024-03-01', '2024-03-02']);
    expect(table.writtenNames[3]).toBe('mass\n(g)');
    expect(hasLines(table)).toBe(false);
    expect(rowCells(table, 2)).toContainEqual({ label: 'watered', value: '07:30:00' });
    expect(rowCells(table, 2).at(-1)).toEqual({ label: 'Row in the sheet', value: '5' });
    for (const note of [/row 1 .*Greenhouse/, /row 16 .*Total/, /hidden.*row 6/, /merged.*B4:B9/])
      expect(table.notes).toContainEqual(expect.stringMatching(note));
    expect((await writtenRows(table))[4].slice(0, 5)).toEqual(['north', '2024-02-24', '10:30:00', '5.5', 'NA']);
  });

  test('another sheet is one click away, and its true numbers are not taken for thousands', async () => {
    const [{ fixes }] = (await readFixture(name)).doubts;
    expect(fixes.map(afterFix)).toEqual([{ sheet: 'Read me' }, { sheet: 'Typed' }, { sheet: 'Lookup' }]);
    for (const options of [{ sheet: 'Typed' }, { sheet: '3' }, { sheet: 'typed', decimal: 'comma' }]) {
      const table = await readFixture(name, options);
      expect(byName(table)).toEqual({
        true: [1.125, 2.125, 3.125, 4.125, 5.125, 6.125],
        'as text': [0.5, 1.5, 2.5, 3.5, 4.5, 5.5],
      });
      expect(table.notes).toEqual([expect.stringMatching(/“Typed” was read, as set/)]);
      expect(table.doubts[0].fixes.map(afterFix)).toContainEqual({ sheet: 'Plants & pots' });
    }
    await expectRefusal(readFixture(name, { sheet: 'Other' }), /no sheet “Other”.*“Plants & pots”/);
    await expectRefusal(readFixture(name, { sheet: 'Empty' }), /“Empty” of .* is empty/);
  });
});

test('formulas give their stored values, and errors are missing', async () => {
  const table = await readFixture('libreoffice.xlsx');
  const cells = byName(table)['per leaf'];
  expect([cells[1], cells[4], cells[8]]).toEqual([0.1875, null, null]);
  expect(table.notes).toContainEqual(expect.stringMatching(/2 cells hold an error.*#VALUE! in G8/));
  expect((await writtenRows(table))[8][5]).toBe('#DIV/0!');
});

test('formulas that were never computed are pointed out', async () => {
  const { doubts } = await readFixture('openpyxl.xlsx');
  expect(doubts.map(({ text }) => text)).toContainEqual(expect.stringMatching(/12 formulas have no stored value.*G4/));
});

test('cells without references, rich text and escapes', async () => {
  const strings = '<si><r><t>重</t></r><r><t>さ_x0021_</t></r><rPh><t>オモサ</t></rPh></si>';
  const rows = [
    number(0, 't="s"') + text('a\t&amp; &#128512;'),
    number('3.2000000000000002') + text('"one'),
    number('1E-3') + text('two"'),
    number('#SPILL!', 't="e"') + text('x'),
  ];
  expect(byName(await read(workbook(rows, { strings })))).toEqual({
    '重さ!': [3.2, 0.001, null],
    'a & 😀': ['"one', 'two"', 'x'],
  });
});

test.each([
  ['', ['1900-01-01', '1900-03-01T12:00:00']],
  ['date1904="1"', ['1904-01-02', '1904-03-02T12:00:00']],
])('dates and durations (%s)', async (properties, dates) => {
  const row = (days) => number(days, 's="1"') + number(days, 's="2"') + number(days);
  const table = await read(workbook([text('on') + text('for') + text('n'), row(1), row(61.5)], { properties }));
  expect(byName(table)).toEqual({ on: dates, for: [86_400, 61.5 * 86_400], n: [1, 61.5] });
});

test.each([
  ['[$-409]mmm\\-yy;@', 'date'],
  ['dd.mm.yyyy hh:mm:ss.000', 'date'],
  ['mmmm', 'date'],
  ['[h]:mm', 'duration'],
  ['mm:ss.0', 'duration'],
  ['h:mm:ss AM/PM', 'time'],
  ['0.0 "days"', undefined],
  ['0.0 mm', undefined],
  ['[Red]General', undefined],
  ['_("$"* #,##0.00_)', undefined],
  ['@', undefined],
])('the number format %s', (code, kind) => expect(timeKindOf(164, code)).toBe(kind));

test('formulas that all store 0 are pointed out', async () => {
  const doubtsOf = async (...values) => {
    const rows = values.map((value) => `<x:c><x:f>1+1</x:f><x:v>${value}</x:v></x:c>`);
    return (await read(workbook([text('x'), ...rows]))).doubts.map((doubt) => doubt.text);
  };
  expect(await doubtsOf(0, 0, 0)).toEqual([expect.stringMatching(/All 3 formulas, from A2 on/)]);
  expect(await doubtsOf(0, 0, 0, 2)).toEqual([]);
});

test('units, limits and a second table are handled as in text', async () => {
  const rows = [
    text('mass') + text('lead') + text('age'),
    ...MASS.map((mass, index) => text(`${mass} kg`) + (index < 3 ? text('&lt;0.5') : number(mass)) + number(mass)),
    ...['', text('site') + text('visits'), text('a') + number(3), text('b') + number(5), text('c') + number(4)],
  ];
  const table = await read(workbook(rows));
  expect(byName(table)).toEqual({ mass: MASS, lead: [null, null, null, ...MASS.slice(3)], age: MASS });
  expect(table.notes).toContainEqual(expect.stringMatching(/limit/));
  const second = await read(workbook(rows), { table: 2 });
  expect(await writtenRows(second)).toEqual([
    ['a', '3'],
    ['b', '5'],
    ['c', '4'],
  ]);
});

test('a cell in the far corner makes no huge table', async () => {
  const rows = [text('x') + text('y'), ...MASS.map((mass) => number(mass) + number(2 * mass))];
  rows[3] += number(7, 'r="XFD4"');
  const table = await read(workbook(rows));
  expect(byName(table).x).toEqual(MASS);
  expect(table.columns).toHaveLength(3);
});

test('the limit applies to the unpacked size', async () => {
  const bytes = workbook([number(1)]);
  // The size of the last part, in the list of contents.
  bytes.writeUInt32LE(3e9, bytes.lastIndexOf('PK\x01\x02') + 24);
  await expectRefusal(read(bytes, { name: 'a.xlsx' }), /Unpacked, a.xlsx has more than 2,000,000,000 bytes/);
});

test.each([
  ['a password', fixture('password.xlsx'), /protected by a password/],
  ['the old format', fixture('old.xls'), /Excel 97–2003.*Save it as \.xlsx/],
  ['a broken download', fixture('openpyxl.xlsx').subarray(0, 5000), /damaged Excel workbook/],
  ['zeros', Buffer.alloc(5000), /damaged/],
  ['a zip archive', archive({ 'a.csv': '1' }), /zip archive, not a workbook/],
  ['OpenDocument', archive({ 'content.xml': '<a/>' }), /OpenDocument/],
  ['no cells', workbook([]), /is empty/],
])('%s is refused by name', (_, bytes, message) => expectRefusal(read(bytes, { name: 'a.xlsx' }), message));

test('a changed bit never changes the table', async () => {
  const whole = contentOf(await readFixture('openpyxl.xlsx'));
  for (const bytes of damagedCopies(fixture('openpyxl.xlsx'), 131)) {
    const outcome = await read(bytes).then(contentOf, (error) => error.name);
    expect([whole, 'InputError']).toContainEqual(outcome);
  }
});

test('text that is named .xlsx is read as text', async () => {
  expect(byName(await read('x\ty\n1\t2\n', { name: 'export.xlsx' }))).toEqual({ x: [1], y: [2] });
});
