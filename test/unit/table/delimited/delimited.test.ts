import { describe, expect, test } from 'vitest';
import { contentOf, lines, read } from '../support';

const HEADER = 'x,y,kind';
const ROWS = ['1.5,10,a', '2.25,20,b', '-3.5,35,a', '4.75,40,b'];
const CELLS = [
  [1.5, 2.25, -3.5, 4.75],
  [10, 20, 35, 40],
  ['a', 'b', 'a', 'b'],
];
const CLEAN = lines(HEADER, ...ROWS);
const named = (...names) => names.map((name, index) => [name, CELLS[index]]);
const eachLine = (change) => lines(...[HEADER, ...ROWS].map(change));

describe('a file as it was saved reads as its clean form', () => {
  test.each([
    ['clean', CLEAN],
    ['no final line break', CLEAN.trimEnd()],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['CR CR LF', CLEAN.replaceAll('\n', '\r\r\n')],
    ['a closing Ctrl-Z', `${CLEAN}\x1a`],
    ['semicolons', CLEAN.replaceAll(',', ';')],
    ['semicolons and decimal commas', CLEAN.replaceAll(',', ';').replaceAll('.', ',')],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    ['tabs and decimal commas', CLEAN.replaceAll(',', '\t').replaceAll('.', ',')],
    ['pipes', CLEAN.replaceAll(',', '|')],
    ['one space', CLEAN.replaceAll(',', ' ')],
    ['spaces and decimal commas', CLEAN.replaceAll(',', ' ').replaceAll('.', ',')],
    [
      'aligned with spaces',
      eachLine((line) => `${line.replace(/[^,]+,?/g, (cell) => cell.replace(',', '').padStart(8))}  `),
    ],
    ['padded fields', eachLine((line) => line.replace(/[^,]+/g, (cell) => ` ${cell}`.padEnd(8)))],
    ['all quoted', CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ['quoted and padded', CLEAN.replace(/[^,\n]+/g, ' "$&" ')],
    ['single quotes', CLEAN.replace(/[^,\n]+/g, "'$&'")],
    ['quoted decimal commas', CLEAN.replace(/(-?\d+)\.(\d+)/g, '"$1,$2"')],
    ['a sep= line', `sep=^\n${CLEAN.replaceAll(',', '^')}`],
    ['trailing delimiters', eachLine((line) => `${line},`)],
    ['trailing delimiters in the rows', lines(HEADER, ...ROWS.map((row) => `${row},`))],
    ['a trailing delimiter in the header', lines(`${HEADER},`, ...ROWS)],
    ['empty columns all round', eachLine((line) => `,${line},,,`)],
    ['empty rows', lines('', HEADER, '', ROWS[0], ',,', ROWS[1], '  ', ROWS[2], ROWS[3], '', ',,')],
    [
      'a Markdown table',
      lines('| x | y | kind |', '|---|---|---|', ...ROWS.map((row) => `| ${row.replaceAll(',', ' | ')} |`)),
    ],
    ['a commented header', `# ${CLEAN}`],
    ['a commented header and spaces', `# ${CLEAN.replaceAll(',', ' ')}`],
  ])('%s, without a note', async (_, text) => {
    const table = await read(text);
    expect(contentOf(table)).toEqual(named('x', 'y', 'kind'));
    expect(table.notes).toEqual([]);
  });

  test.each([
    ['a title', `Field survey\n${CLEAN}`, /Line 1 \(“Field survey”\) was skipped as text above the header/],
    ['a title with a comma', `Field survey, 2024\n${CLEAN}`, /Line 1 .* above the header/],
    ['a title as wide as the table', `Field survey, north side, spring\n${CLEAN}`, /Line 1 .* above the header/],
    ['padded titles', `Field survey,,\nRows,4,\n,,\n${CLEAN}`, /Lines 1 to 2 /],
    ['keys and values', `Site,North\nYear,2024\n\n${CLEAN}`, /Lines 1 to 2 /],
    ['comments above', `# made by, a program\n# "open quote\n${CLEAN}`, /Lines 1 to 2 /],
    ['a comment among the rows', lines(HEADER, ROWS[0], '# 9,9,c', ...ROWS.slice(1)), /comment: line 3\./],
    ['units', lines(HEADER, 'cm,kg,', ...ROWS), /Line 2 \(“cm, kg”\) was skipped as units/],
    ['dashes for units', lines(HEADER, '-,-,', ...ROWS), /Line 2 .* units/],
    ['units in brackets', lines(HEADER, '[furlong],[1],[-]', ...ROWS), /Line 2 .* units/],
    ['a footer', `${CLEAN}\nSource: a survey\nAll rights reserved\n`, /Lines 7 to 8 .* a footer/],
    ['a padded footer', `${CLEAN}Exported today,,\n`, /Line 6 .* a footer/],
    ['a Markdown fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`, /Line 1 .* above the header.*Line 7 .* a footer/],
    ['a row count', `${CLEAN}(4 rows)\n`, /Line 6 .* a footer/],
    ['a totals row', `${CLEAN}5,105,Total\n`, /Line 6 \(“Total”\) was skipped as a totals row/],
    ['totals and a footer', `${CLEAN}\nTOTAL:,105,\n\nNote: rounded\n`, /Line 7 .* totals row.*Line 9 .* footer/],
    [
      'two files end to end',
      lines(HEADER, ...ROWS.slice(0, 2), HEADER, ...ROWS.slice(2)),
      /repeat of the header: line 4/,
    ],
    [
      'a long row',
      lines(HEADER, ROWS[0], '7,5,30,c', ...ROWS.slice(1)),
      /Left out, for more fields than the 3 columns: line 3\./,
    ],
  ])('%s, with a note', async (_, text, note) => {
    const table = await read(text);
    expect(contentOf(table)).toEqual(named('x', 'y', 'kind'));
    expect(table.notes.join(' ')).toMatch(note);
  });
});

describe('names', () => {
  test.each([
    ['no header', lines(...ROWS), ['column 1', 'column 2', 'column 3'], /No header was found/],
    ['a title and no header', lines('Survey', ...ROWS), ['column 1', 'column 2', 'column 3'], /Line 1 .*No header/],
    ['repeated names', lines('x,x,x (2)', ...ROWS), ['x', 'x (3)', 'x (2)'], /repeat an earlier name/],
    ['an empty name', lines('x,,kind', ...ROWS), ['x', 'column 2', 'kind'], /without a name/],
    ['years', lines('2019,2020,kind', ...ROWS), ['2019', '2020', 'kind'], /taken for column names/],
    ["pandas' numbers", lines('0,1,2', ...ROWS), ['0', '1', '2'], /taken for column names/],
    ['a line break in a name', lines('"x\n(cm)",y,kind', ...ROWS), ['x (cm)', 'y', 'kind'], /^$/],
    [
      'aligned names with spaces',
      lines('leaf size  y  leaf kind', ...ROWS.map((row) => row.replaceAll(',', '   '))),
      ['leaf size', 'y', 'leaf kind'],
      /^$/,
    ],
    [
      'markup and code',
      lines('<img onerror=alert(1)>,__proto__,=1+1', ...ROWS),
      ['<img onerror=alert(1)>', '__proto__', '=1+1'],
      /^$/,
    ],
    ['names that are units', lines('A title', 'm,s,kind', ...ROWS), ['m', 's', 'kind'], /Line 1/],
  ])('%s', async (_, text, names, note) => {
    const table = await read(text);
    expect(contentOf(table)).toEqual(named(...names));
    expect(table.notes.join(' ')).toMatch(note);
  });

  test.each([
    ['R', `"",${HEADER}`, (row) => `"${row + 1}"`],
    ['pandas', `,${HEADER}`, (row) => [7, 2, 9, 4][row]],
    ['a header one field short', HEADER, (row) => row + 1],
  ])('the row names of %s are an identifier', async (_, header, label) => {
    const table = await read(lines(header, ...ROWS.map((row, index) => `${label(index)},${row}`)));
    expect(contentOf(table).slice(1)).toEqual(named('x', 'y', 'kind'));
    expect(table.columns[0]).toMatchObject({ name: 'row name', identifier: true });
  });
});

describe('small and odd tables', () => {
  test.each([
    ['one column', 'x\n1.5\n2.5\n', { x: [1.5, 2.5] }],
    ['one column whose name has a space', 'leaf size\n1.5\n2.5\n3\n', { 'leaf size': [1.5, 2.5, 3] }],
    ['one column of decimal commas', 'x\n1,5\n2,25\n7,5\n', { x: [1.5, 2.25, 7.5] }],
    ['one column of grouped numbers', 'x\n1 234\n22 345\n5 000\n', { x: [1234, 22345, 5000] }],
    ['one column of words', 'city\nNew York\nSan Jose\nRome\n', { city: ['New York', 'San Jose', 'Rome'] }],
    [
      'one column of times',
      'at\n2024-01-01 10:00\n2024-01-02 11:30\n',
      { at: ['2024-01-01 10:00', '2024-01-02 11:30'] },
    ],
    ['one column with an empty cell', 'x\n1\n""\n3\n', { x: [1, null, 3] }],
    ['two whole-number columns', 'a,b\n1,5\n2,25\n', { a: [1, 2], b: [5, 25] }],
    ['two without a header', '1,5\n2,25\n', { 'column 1': [1, 2], 'column 2': [5, 25] }],
    ['decimal commas without a header', '1,5;2,5\n3,5;4,25\n', { 'column 1': [1.5, 3.5], 'column 2': [2.5, 4.25] }],
    ['one row', 'a,b\n1,2', { a: [1], b: [2] }],
    ['words alone', 'a,b\nx,y\nz,w\n', { a: ['x', 'z'], b: ['y', 'w'] }],
    ['other delimiters inside cells', 'a,b\nx;y;z,1\nu;v;w,2\n', { a: ['x;y;z', 'u;v;w'], b: [1, 2] }],
    ['commas in prose', 'a;b\nx, y, z;1\nu, v, w;2\n', { a: ['x, y, z', 'u, v, w'], b: [1, 2] }],
    [
      'a stray word in the first row',
      'name,score\nBob,absent\nAmy,3\nEve,4\n',
      { name: ['Bob', 'Amy', 'Eve'], score: [null, 3, 4] },
    ],
    [
      'a last row of missing cells',
      'name,a,b\nAmy,3,1\nEve,4,2\nZoe Li,,\n',
      { name: ['Amy', 'Eve', 'Zoe Li'], a: [3, 4, null], b: [1, 2, null] },
    ],
    ['cells that start with #', 'colour,n\n#ff0000,1\n#00ff00,2\n', { colour: ['#ff0000', '#00ff00'], n: [1, 2] }],
    ['a column named #', '#,x\n1,2.5\n2,3.5\n', { '#': [1, 2], x: [2.5, 3.5] }],
    ['#N/A first in a row', 'a,b\n#N/A,1\n2,3\n4,5\n', { a: [null, 2, 4], b: [1, 3, 5] }],
    ['inch marks', 'item,n\n5" nail,1\n"big" one,2\n', { item: ['5" nail', '"big" one'], n: [1, 2] }],
    ['backslash escapes', 'say,n\n"a \\"b\\", c",1\n"\\"d\\"",2\n', { say: ['a "b", c', '"d"'], n: [1, 2] }],
    ['a quoted path', 'dir,n\n"C:\\data\\",1\n"D:\\",2\n', { dir: ['C:\\data\\', 'D:\\'], n: [1, 2] }],
    ['a line break in the last cell', 'n,say\n1,a\n2,"b\nSource: c\nd"', { n: [1, 2], say: ['a', 'b\nSource: c\nd'] }],
  ])('%s', async (_, text, columns) => {
    expect(contentOf(await read(text))).toEqual(Object.entries(columns));
  });

  test.each([
    ['a short row', 'a,b,c\n1,2,3\n4,5\n6,7,8\n', 3, /Filled up with missing cells.*: line 3\./],
    ['a short row between spaces', 'a b c\n1 2 3\n4 6\n6 7 9\n', 2, /Left out, for too few fields.*: line 3\./],
    ['rows between stray quotes', 'a,b,c\n1,",3\n4,x,6\n7,5",9\n1,y,2\n', 4, /stands alone.*: line 2\./],
    ['a misspelt group', `k,a\n${'red,1\nblue,2\n'.repeat(3)}Red.,1\n`, 7, /both “red” and, in row 7, “Red.”/],
    ['an unlabelled total', 'a,b\n1.5,2\n3,4\n5,7\n9.5,13\n', 4, /Row 4 equals the sum of the other rows/],
    [
      'subtotals',
      `k,a\nu,1\nTotal,5\n${'v,2\n'.repeat(8)}Total,9\n`,
      11,
      /Row 2 is labelled “Total”, as are later ones/,
    ],
  ])('%s is pointed out', async (_, text, rowCount, note) => {
    const table = await read(text);
    expect(table.notes.join(' ')).toMatch(note);
    expect(table.rowCount).toBe(rowCount);
  });
});

describe('overrides', () => {
  test.each([
    [{ delimiter: ':' }, 'a:b\n1:2\n', { a: [1], b: [2] }],
    [{ delimiter: 'comma' }, 'x\n1,5\n7,25\n', { 'row name': [1, 7], x: [5, 25] }],
    [{ delimiter: 'none', decimal: 'comma', headerRow: 0 }, '1,5\n2,25\n', { 'column 1': [1.5, 2.25] }],
    [{ headerRow: 1 }, '3,7\n1,2\n4,5\n', { 3: [1, 4], 7: [2, 5] }],
    [{ headerRow: 3 }, 'a;b\n1;2\nc,d\n3,4\n', { c: [3], d: [4] }],
    [{ headerRow: 0 }, 'x,y\nu,v\n', { 'column 1': ['x', 'u'], 'column 2': ['y', 'v'] }],
    [{ missing: '-999,unknown' }, 'a,b\n-999.0,Unknown\n2,1\nNA,unknown\n', { a: [null, 2, null], b: [null, 1, null] }],
    [{ missing: 'not NA' }, 'land,n\nNA,1\nZA,2\n', { land: ['NA', 'ZA'], n: [1, 2] }],
  ])('%j', async (options, text, columns) => {
    expect(contentOf(await read(text, options))).toEqual(Object.entries(columns));
  });
});

describe('refusals name the cause and the place', () => {
  test.each([
    ['', {}, /data.csv is empty/],
    ['\n \n,,\n', {}, /is empty|no rows/],
    ['a,b\n', {}, /has a header but no rows/],
    ['a,b\n1,2\n3,"four\n5,6\n', {}, /quote that opens on line 3 and is never closed/],
    ['a,b\n1,"two\n3,"four"\n5,"six"\n', {}, /quote that opens on line 2 /],
    ['a,"b\n1,2\n3,4\n', {}, /quote that opens on line 1 /],
    [
      'a,b\n1,5,2,5\n3,5,4,5\n5,5,6,5\n',
      {},
      /Line 2 of data.csv has 4 fields where there are 2 columns.*decimal comma/,
    ],
    ['a,b,c\n1,5,2,x\n3,4,y\n5,5,6,z\n7,5,8,x\n9,1,2,x\n1,2,3,x\n', {}, /has 4 fields where there are 3 columns/],
    [CLEAN, { delimiter: 'x' }, /delimiter must be/],
    [CLEAN, { delimiter: '.' }, /delimiter must be/],
    [CLEAN, { headerRow: 9 }, /Line 9 .* past the end/],
    ['PK\x03\x04abc', {}, /Excel workbook/],
    ['<!DOCTYPE html>\n<html>', {}, /web page/],
    ['\0\0\x01\0\0\0\x02\x03\0\0\0\x07', {}, /not a text file/],
  ])('%j with %j', async (text, options, message) => {
    await expect(read(text, options)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });
});
