import { describe, expect, test } from 'vitest';
import { Random } from '../../../../src/stats/basic/random';
import { readDecimal } from '../../../../src/table/cells/decimal';
import { cellsOf, lines, read } from '../support';

/** Reads cells as the second column of a file. */
async function column(cells, { delimiter = '\t', title = 'x', ...options } = {}) {
  const rows = cells.map((cell, row) => `r${row}${delimiter}${String(cell).includes(delimiter) ? `"${cell}"` : cell}`);
  const table = await read(lines(`key${delimiter}${title}`, ...rows), { headerRow: 1, ...options });
  return { ...table.columns[1], cells: cellsOf(table.columns[1]), notes: table.notes.join(' ') };
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe('written numbers', () => {
  test.each([
    [['1e3', '2.5E-2', '+4', '.5', '6.', '-0.25'], [1000, 0.025, 4, 0.5, 6, -0.25], []],
    [['−1.5', '–2', '3-', '1e−2'], [-1.5, -2, -3, 0.01], []],
    [['1,5', '-0,25', '3', '1,5E3'], [1.5, -0.25, 3, 1500], ['decimal commas']],
    [['1,234.5', '1,234', '12'], [1234.5, 1234, 12], ['thousands separators']],
    [
      ['1.234,5', '1.234', '12'],
      [1234.5, 1234, 12],
      ['decimal commas', 'thousands separators'],
    ],
    [
      ['1.234.567', '2.500'],
      [1234567, 2500],
      ['decimal commas', 'thousands separators'],
    ],
    [
      ['1 234.5', '2\u00a0000', '3\u202f000', "4'000", '5’000'],
      [1234.5, 2000, 3000, 4000, 5000],
      ['thousands separators'],
    ],
    [['12,34,567', '1,000'], [1234567, 1000], ['thousands separators']],
    [['12%', '3.5 %', '-1%'], [12, 3.5, -1], ['%']],
    [
      ['$1,200.50', '-$3', '$-4', '($5.25)', '$ (6)'],
      [1200.5, -3, -4, -5.25, -6],
      ['thousands separators', '$', 'negatives in brackets'],
    ],
    [
      ['1,50 €', '-2,00\u00a0€'],
      [1.5, -2],
      ['decimal commas', '€'],
    ],
    [['USD 5', '6.5 USD'], [5, 6.5], ['USD']],
    [['05.5', '07', '10.25'], [5.5, 7, 10.25], []],
    [["'1.5", '２.５'], [1.5, 2.5], []],
  ])('%j', async (written, cells, notation) => {
    expect(await column(written)).toMatchObject({ kind: 'number', cells, notation, notes: '' });
  });

  test.each([
    [['2024-01-31', '2024-02-01'], 'dates or times'],
    [['31.01.2024', '01.02.2024'], 'dates or times'],
    [['1/2/24', '3/4/24'], 'dates or times'],
    [['12:30', '01:15:02'], 'dates or times'],
    [[20240131, 20240201, 20240202, 20240203, 20231231], 'dates or times'],
    [['02134', '10001', '94110'], 'codes with leading zeros'],
    [['0x1F', '0x20'], undefined],
    [['1.2.3', '192.168.0.1', 'v2'], undefined],
    [['true', 'false'], undefined],
  ])('%j are not numbers', async (written, holds) => {
    expect(await column(written)).toMatchObject({ kind: 'text', cells: written.map(String), holds });
  });

  test.each([
    ['Order date', 'text'],
    ['sales to date', 'number'],
    ['salary', 'number'],
  ])("a spreadsheet's day numbers under %j are %s", async (title, kind) => {
    expect((await column([45301, 45333], { title })).kind).toBe(kind);
  });

  test('each column has its own decimal mark', async () => {
    const table = await read('a;b\n1,5;1.5\n2,25;2.25\n');
    expect(table.columns.map(cellsOf)).toEqual([
      [1.5, 2.25],
      [1.5, 2.25],
    ]);
  });

  test.each([
    [',', '1.234', 1.234, /^$/],
    [',', '1,234', 1234, /ambiguous: a number like 1,234 was read as 1234\..*--decimal/],
    ['\t', '1,234', 1234, /1,234 was read as 1234\./],
    [';', '1,234', 1.234, /1,234 was read as 1.234\./],
    [';', '1.234', 1.234, /1.234 was read as 1.234\./],
  ])('with %j, %s alone is %d', async (delimiter, cell, value, note) => {
    const { cells, notes } = await column([cell, '7'], { delimiter });
    expect(cells).toEqual([value, 7]);
    expect(notes).toMatch(note);
  });

  test('other columns, or the user, settle an ambiguous one', async () => {
    const table = await read('a\tb\tc\n1,234\t0,5\t1.234\n2,345\t1,25\t900\n');
    expect(table.columns.map((each) => cellsOf(each)[0])).toEqual([1.234, 0.5, 1234]);
    expect(table.notes).toEqual([expect.stringMatching(/of “c” is ambiguous/)]);
    expect(await column(['1.234', '7'], { decimal: 'comma' })).toMatchObject({ cells: [1234, 7], notes: '' });
  });

  test('one mistyped comma does not multiply a column by a thousand', async () => {
    const { cells, strays } = await column(['1,5', ...times(50, (i) => `${i + 1}.125`)]);
    expect(cells.slice(0, 3)).toEqual([null, 1.125, 2.125]);
    expect(strays).toEqual([{ row: 1, text: '1,5' }]);
  });

  test('mixed signs and mixed marks are pointed out', async () => {
    expect((await column(['5%', '0.07'])).notes).toMatch(/mixes % and bare numbers/);
    expect((await column(['$5', '€6'])).notes).toMatch(/mixes \$ and €/);
    const mixed = await column(times(20, (i) => (i % 2 ? '1.5' : '2,5')));
    expect(mixed).toMatchObject({
      kind: 'text',
      notes: expect.stringMatching(/both decimal points and decimal commas/),
    });
  });
});

describe('missing cells, infinities and stray words', () => {
  const markers = [
    '',
    'NA',
    'na',
    'N/A',
    'NaN',
    'nan',
    'null',
    'NULL',
    'None',
    '?',
    '-',
    '.',
    '#N/A',
    '#DIV/0!',
    '#div/0!',
  ];

  test('markers are missing among numbers and among words', async () => {
    expect(await column([1, ...markers, 2])).toMatchObject({
      kind: 'number',
      missing: markers.length,
      stray: 0,
      notes: '',
    });
    expect((await column(['u', ...markers])).cells).toEqual(['u', ...markers.map(() => null)]);
    expect(await column(markers)).toMatchObject({ kind: 'text', missing: markers.length });
  });

  test('infinities are counted apart', async () => {
    const read = await column([1, 'Inf', '-inf', 'Infinity', '1e999', '−∞', 2]);
    expect(read).toMatchObject({ infinite: 5, missing: 0, cells: [1, null, null, null, null, null, 2] });
  });

  test('a few words leave a column numeric, and keep their rows', async () => {
    const cells = times(40, (i) => ({ 6: 'oops', 30: '<0.1' })[i] ?? i / 2);
    expect(await column(cells)).toMatchObject({
      stray: 2,
      strays: [
        { row: 7, text: 'oops' },
        { row: 31, text: '<0.1' },
      ],
      notes: expect.stringContaining('“x” has 2 cells that are not numbers, left out: the first is “oops” in row 7.'),
    });
  });

  test('many words make it text, and the note says what to do', async () => {
    const read = await column(times(40, (i) => (i % 3 ? i : 'absent')));
    expect(read).toMatchObject({ kind: 'text', holds: 'numbers and words', notes: expect.stringMatching(/--missing/) });
  });

  test.each([
    ['words first', (i) => (i < 250 ? 'pending' : i + 0.5), 'number', 2999.5],
    ['words later', (i) => (i < 250 ? i : `w${i}`), 'text', 'w2999'],
    ['empty first', (i) => (i < 2000 ? '' : 'u'), 'text', 'u'],
    ['a decimal comma late', (i) => (i < 2999 ? i : '7,5'), 'number', 7.5],
    ['a leading zero late', (i) => (i < 2999 ? i + 10000 : '00501'), 'text', '00501'],
  ])('the whole column decides: %s', async (_, make, kind, last) => {
    const read = await column(times(3000, make));
    expect([read.kind, read.cells.at(-1)]).toEqual([kind, last]);
  });
});

describe('identifiers', () => {
  test.each([
    ['n', times(12, (i) => i + 1), true],
    ['n', times(12, (i) => i), true],
    ['id', [7, 3, 9], true],
    ['user_id', [7, 3, 7], true],
    ['PassengerId', [7, 3, 9], true],
    ['index', [2, 5, 9], true],
    ['index', [52, 47, 61], false],
    ['dose', [1, 2, 3, 4, 5], false],
    ['year', times(12, (i) => 1990 + i), false],
    ['acid', [7, 3, 9], false],
    ['COVID', [7, 3, 9], false],
    ['pipe ID', [7.5, 3.25, 9], false],
  ])('%s of %j: %s', async (title, cells, identifier) => {
    expect((await column(cells, { title })).identifier).toBe(identifier);
  });
});

describe('decimals equal Number to the last bit', () => {
  function expectExact(text) {
    const value = new Float64Array(1);
    const end = readDecimal(Buffer.from(`${text}\n`), 0, 46, value, 0, new Int32Array(2));
    if (end !== text.length || !Object.is(value[0], Number(text)))
      expect([text, end, value[0]]).toEqual([text, text.length, Number(text)]);
  }

  test.each([
    ...['0', '-0', '-0.0', '0e99', '0.1', '1e22', '1e23', '8.41e21', '9007199254740993', '9007199254740992.5000000001'],
    ...['2.2250738585072011e-308', '5e-324', '1e-400', '1.7976931348623157e308', `0.${'0'.repeat(80)}123`],
    ...['1.00000000000000011102230246251565404236316680908203125', '123456789012345678901234567890'],
  ])('%s', expectExact);

  test('random digits, as programs print them, and halfway cases', () => {
    const random = new Random(11);
    const below = (bound) => random.below(bound);
    for (let i = 0; i < 40_000; i++) {
      const value = (random.uniform() - 0.5) * 10 ** (below(60) - 30);
      const digits = `${1 + below(9)}${times(below(26), () => below(10)).join('')}`;
      const point = 1 + below(digits.length);
      const halfway = (2n * (2n ** 52n + BigInt(below(2 ** 30))) + 1n) * 5n ** BigInt(i % 8);
      [
        String(value),
        value.toExponential(18),
        value.toPrecision(17),
        `${digits.slice(0, point)}.${digits.slice(point)}e${below(140) - 70}`,
      ]
        .concat([-1n, 0n, 1n].map((nudge) => `${halfway + nudge}e-${i % 8}`))
        .forEach(expectExact);
    }
  });
});
