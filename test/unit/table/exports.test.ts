/** The dialects and headers of instruments, agencies and spreadsheets. Each cell must also be found at its place. */
import { describe, expect, test } from 'vitest';
import { range } from '../../../src/shared/arrays';
import { cellsOf, contentOf, lines, linesOf, read, readFixed } from './support';
import { CSV, expectPlaces, namesOf, numbersOf, ROWS, rowsOf, X, Y } from './trees';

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

test.each([
  ['lists of numbers', lines('id,x,scores', ...ROWS.map(([, x, y], row) => `${row},${x},${y}|2|3|${row}|5|6`)), 3],
  ['a title with a comma', lines('Survey, 2020', ...ROWS.map(([, , y], row) => `${row},5;${y};7`)), 3],
])('the header decides the delimiter, but a title does not: %s', async (_, text, width) => {
  expect((await read(text)).columns).toHaveLength(width);
});
