/** The dialects and headers of instruments, agencies and spreadsheets. Each cell must also be found at its place. */
import { describe, expect, test } from 'vitest';
import { range } from '../../../src/shared/arrays';
import { rowRange, targetAt } from '../../../src/table/locate';
import { cellsOf, contentOf, lines, linesOf, read, readFixed, textIn } from './support';

const rowsOf = (count) => range(count).map((i) => [`tree${i}`, 2.25 + ((i * 7) % 11), 10 + ((i * 5) % 13)]);
const ROWS = rowsOf(14);
const X = ROWS.map((row) => row[1]);
const Y = ROWS.map((row) => row[2]);
const CSV = ROWS.map(String);
const numbersOf = (table) => contentOf(table).filter((_, index) => table.columns[index].kind === 'number');
const namesOf = (table) => table.columns.map(({ name }) => name);

/** A hover on the last digit of each row finds the last column's cell. */
function expectPlaces(table, text) {
  const all = linesOf(text);
  const values = cellsOf(table.columns.at(-1));
  for (const row of range(Math.min(table.rowCount, 20)).filter((each) => values[each] !== null)) {
    const { line } = rowRange(table, row + 1).end;
    const target = targetAt(table, { line, character: all[line].search(/\d\D*$/) }, (each) => all[each]);
    expect(target).toMatchObject({ row: row + 1, column: table.columns.length - 1 });
    expect(textIn(all, target.range)).toBe(String(values[row]));
  }
}

describe('dialects', () => {
  const withLabel = (label, at = [4]) =>
    lines('tree,x,y', ...ROWS.map(([name, ...rest], row) => `${at.includes(row) ? label : name},${rest}`));
  const wrap = (line) => `"${line.replaceAll('"', '""')}"`;
  const delimited = (sign) => lines('tree,x,y', ...CSV).replaceAll(',', sign);

  test.each([
    ...['#', '^', '~', ':', '!', '\x01', '::', '||', '~|~', '§', '¦', '，', 'þ'].map((sign) => [
      sign,
      delimited(sign),
      'tree4',
    ]),
    ['tabs and units', delimited('\t').replace(/\.\d+/g, '$& kg'), 'tree4'],
    ['# and decimal commas', delimited('#').replaceAll('.', ','), 'tree4'],
    ['one ditto mark', withLabel('"'), '"'],
    ['two ditto marks', withLabel('"', [4, 7]), '"'],
    ['ditto marks to the end', withLabel('"', range(14).slice(3)), '"'],
    ['a quoted comma', withLabel('","'), ','],
    ['a quoted comma and line break', withLabel('",\nb"'), ',\nb'],
    ['a backslash before the last quote', withLabel('"fir 5\\""'), 'fir 5"'],
    ['a backslash before a quote and a comma', withLabel('"5\\", long"'), '5", long'],
    ['an escaped backslash', withLabel('"\\"a\\" \\\\"'), '"a" \\'],
    ['a backslash before doubled quotes', withLabel('"a\\"", b"'), 'a\\", b'],
    ['a backslash before a comma', withLabel('fir\\, old', [4, 9]), 'fir, old'],
    ['single quotes in one row', withLabel("'it won't rot, ever'"), "it won't rot, ever"],
    ['a leading apostrophe', withLabel("'t Hooft", [4, 9]), "'t Hooft"],
    ['whole lines in quotes', lines(...linesOf(withLabel('"é, ""b"""')).slice(0, -1).map(wrap)), 'é, "b"'],
    [
      'whole lines in quotes, with semicolons after',
      lines(...['tree,x,y', ...CSV].map((line) => `${wrap(line)};;`)),
      'tree4',
    ],
    ['whole lines of semicolons in quotes', lines(...linesOf(delimited(';')).slice(0, -1).map(wrap)), 'tree4'],
    ['some lines in quotes', withLabel('"a, b"', [4, 8]).replace(/^".*/gm, wrap), 'a, b'],
    [
      'ARFF',
      lines(
        '% trees',
        '@relation t',
        '@attribute tree string',
        "@ATTRIBUTE 'x' real",
        '@attribute y numeric',
        '',
        '@data',
        ...CSV.toSpliced(6, 0, '% a, b, c'),
        '%',
      ),
      'tree4',
    ],
  ])('%j', async (_, text, label) => {
    const table = await read(text);
    expect(numbersOf(table)).toEqual([
      ['x', X],
      ['y', Y],
    ]);
    expect([cellsOf(table.columns[0])[4], table.doubts]).toEqual([label, []]);
    expectPlaces(table, text);
  });

  test('ditto marks and escapes far down a file of many pieces', async () => {
    const odd = { 90_000: '"', 90_001: '"', 120_000: '"5\\""' };
    const table = await read(
      `tree,x,y\n${rowsOf(130_000)
        .map(([name, ...rest], row) => `${odd[row] ?? name},${rest}`)
        .join('\n')}`,
    );
    expect(table).toMatchObject({ rowCount: 130_000, notes: [expect.stringMatching(/ditto.*90,002 and 90,003/)] });
  });

  test('quotes that may be strays merge rows only with a doubt', async () => {
    const text = lines('tree,x,y', ...CSV.with(3, `"${CSV[3]}`).with(5, CSV[5].replace(',', '",')));
    expect((await read(text)).rowCount).toBe(12);
    expect(numbersOf(await readFixed(text, /quotes as text/))[0]).toEqual(['x', X]);
  });

  test.each([
    ['times', 'at\n10:30\n11:45\n12:15\n'],
    ['times without a header', '10:30:00\n11:45:10\n12:15:20\n'],
    ['dates', '1/2/24\n3/4/24\n5/6/24\n'],
    ['ratios', 'odds\n3:1\n5:2\n7:4\n'],
    ['quoted names', '"name"\n"Smith, Jo"\n"Li, Wu"\n"Roe, Al"\n'],
    ['quoted decimal commas', '"x"\n"1,5"\n"2,25"\n"7,5"\n'],
    ['amounts', 'mass\n12 kg\n13.5 kg\n9 kg\n'],
    ['decimal commas under a name with a comma', 'Länge, in cm\n3,2\n14,15\n2,7\n'],
  ])('%s are one column', async (_, text) => {
    expect((await read(text)).columns).toHaveLength(1);
  });

  test('a name with a comma is in doubt either way', async () => {
    expect(namesOf(await readFixed('Mass, g\n3,2\n4,1\n2,7\n', /Split/))).toEqual(['Mass', 'g']);
    const fixed = await readFixed('Length, dry\n3,2\n4,1\n2,7\n', /one column/);
    expect(contentOf(fixed)).toEqual([['Length, dry', [3.2, 4.1, 2.7]]]);
  });

  test.each(['\t', ';'])('lists within cells do not outdo %j', async (sign) => {
    const table = await read(lines(...ROWS.map(([name, x, y]) => [name, `${y},3,4,5`, `6,${y},7`, x].join(sign))));
    expect(numbersOf(table)).toEqual([['column 4', X]]);
  });
});

describe('aligned columns', () => {
  const aligned = (rows, pad = 'padStart') =>
    lines(
      ...rows.map(([name, ...rest]) =>
        (name.padEnd(16) + rest.map((cell) => String(cell ?? '')[pad](8)).join('')).trimEnd(),
      ),
    );
  const spaced = ROWS.map(([name, ...rest], row) => [row % 3 ? name : `old é ${name}`, ...rest]);
  const gappy = ROWS.map(([name, x, y], row) => [
    row === 2 ? 'Site 12' : name,
    row % 4 === 2 ? null : x,
    row === 5 ? null : y,
  ]);

  test.each([
    ['names with spaces', spaced, (rows) => aligned([['tree', 'x', 'y'], ...rows])],
    ['blank cells', gappy, (rows) => aligned([['tree', 'x', 'y'], ...rows])],
    ['flush left', gappy, (rows) => aligned([['tree name', 'x', 'y'], ...rows], 'padEnd')],
    [
      'every name with a space',
      ROWS.map(([, ...rest]) => ['red oak', ...rest]),
      (rows) => aligned([['tree', 'x', 'y'], ...rows]),
    ],
    [
      'a title, a rule and a footer',
      spaced,
      (rows) =>
        `Survey of the northern plots in 2024\n\n${aligned([['tree', 'x', 'y'], ['-----', '----', '----'], ...rows])}\nSource: a survey of ours\n`,
    ],
    ['no header', gappy, aligned],
    [
      'a first blank far down',
      rowsOf(900).with(700, ['red oak', null, 4]).with(800, ['elm', null, 5]),
      (rows) => aligned([['tree', 'x', 'y'], ...rows]),
    ],
  ])('%s', async (_, rows, write) => {
    const text = write(rows);
    const table = await read(text);
    expect(table.columns.map(cellsOf)).toEqual(range(3).map((column) => rows.map((row) => row[column])));
    expectPlaces(table, text);
  });
});

describe('headers', () => {
  test.each([
    ['years under names', ['tree,x,y', ',2020,2021'], ['tree', 'x 2020', 'y 2021']],
    ['years under a merged cell', ['tree,sales,', ',2020,2021'], ['row name', '2020', '2021']],
    ['years under a repeated name', ['tree,sales,sales', 'name,2020,2021'], ['tree', 'sales 2020', 'sales 2021']],
    ['doses under a repeated name', [',dose,dose', 'mg,5,50', 'tree,,'], ['tree', 'dose 5', 'dose 50']],
    ['pandas, with three levels', [',x,y', ',a,b', ',mean,mean', 'tree,,'], ['tree', 'x', 'y']],
    ['uneven numbers', ['sample,400.5,612.25'], ['sample', '400.5', '612.25']],
    ['ages and limits', ['tree,<5,>5'], ['tree', '<5', '>5']],
    ['names with units', ['tree,400 nm,450 nm'], ['tree', '400 nm', '450 nm']],
    ['names above units, in comments', ['#tree,x,y', '#-,m,sec'], ['tree', 'x', 'y']],
    ['names above a rule, in comments', ['# Columns: tree,x,y', '# --------'], ['tree', 'x', 'y']],
  ])('%s', async (_, top, names) => {
    const text = lines(...top, ...CSV);
    const table = await read(text);
    expect([namesOf(table), cellsOf(table.columns[1])]).toEqual([names, X]);
    expectPlaces(table, text);
  });

  test.each(['ash,<0.5,14', 'ash,n.d.,14', 'ash,lost,14', 'ash,9.5 e,14', 'ash,:,:', 'ash,300,14'])(
    '%s is a row',
    async (first) => {
      expect((await read(lines(first, ...CSV))).rowCount).toBe(15);
    },
  );

  test.each([
    ['a first row of missing cells', [',x,y', 'ash,,']],
    ['one under units', ['tree,x,y', ',cm,kg', 'ash,,']],
    ['a first value like a year', ['tree,x,y', 'ash,1999,14']],
  ])('%s is data', async (_, top) => {
    expect((await read(lines(...top, ...CSV))).rowCount).toBe(15);
  });

  test('pandas, with one column under two levels', async () => {
    const table = await read(lines(',x', ',mean', 'tree,', ...ROWS.map(([name, x]) => `${name},${x}`)));
    expect([namesOf(table), cellsOf(table.columns[1])]).toEqual([['tree', 'x'], X]);
  });

  test('a name keeps the spaces within its quotes as written', async () => {
    const table = await read(lines('tree," x ",y', ...CSV));
    expect([namesOf(table)[1], table.writtenNames[1]]).toEqual(['x', ' x ']);
  });

  test('each guess has its other reading', async () => {
    expect((await readFixed(lines('tree,x,y', ',2020,2021', ...CSV), /line 2 as data/)).rowCount).toBe(15);
    expect((await readFixed(lines('sample,400.5,612.25', ...CSV), /line 1 as data/)).rowCount).toBe(15);
    expect(namesOf(await readFixed(lines('ash,lost,14', ...CSV), /names from line 1/))).toEqual(['ash', 'lost', '14']);
  });
});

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
    ['Subtotal', below((group) => `g${group},Subtotal`), 0],
    ["a spreadsheet's", [...below((group) => `g${group} Total,`), total('Grand Total,', ROWS)], 0],
    ['in German', below((group) => `Summe g${group},`), 0],
    ['in Japanese', below(() => ',小計'), 0],
    ['nested', below(() => ',Total').toSpliced(8, 0, total('Total,', ROWS.slice(0, 6))), 0],
    ['above their groups', groups.flatMap((rows, group) => [total(`g${group},Total`, rows), ...body(rows, group)]), 0],
    ['in a language that we do not know', below(() => 'Yhteensä,'), 1],
    ['without a label', below(() => ','), 1],
  ])('%s', async (_, rows, doubts) => {
    const text = lines('region,tree,x,y', ...rows);
    const table = await read(text);
    expect([numbersOf(table), table.doubts.length]).toEqual([
      [
        ['x', X],
        ['y', Y],
      ],
      doubts,
    ]);
    expect(table.notes.join()).toMatch(/Skipped as .*--totals/);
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
