/** Cells that are more than a number: units, flags, magnitudes, limits, leading zeros and markers. */
import { describe, expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { cellsOf, lines, read, readFixed } from '../support';

const fileOf = (cells, title = 'x') => lines(`key\t${title}`, cells.map((cell, row) => `r${row}\t${cell}`).join('\n'));

async function column(cells, { title = 'x', ...options } = {}) {
  const { columns, notes, doubts } = await read(fileOf(cells, title), options);
  expect(columns[1].name).toBe(title);
  return { ...columns[1], cells: cellsOf(columns[1]), notes: notes.join(' '), doubts };
}

const amounts = range(24).map((i) => 10.5 + ((i * 7) % 24));

describe('numbers with something after them', () => {
  test.each([
    [['12 kg', '3.5 kg', '-4 Kg', 'NA'], [12, 3.5, -4, null], /^$/],
    [['14ms', '1,200.5ms', '9ms'], [14, 1200.5, 9], /^$/],
    [['21,5 °C', '-3,25 °C', '7 °C'], [21.5, -3.25, 7], /^$/],
    [['80 m²', '95 m²', '61\u00a0m²'], [80, 95, 61], /^$/],
    [['1 day', '12 days', '0'], [1, 12, 0], /^$/],
    [['5 mg/100g', '6.5 mg/100g'], [5, 6.5], /^$/],
    [['3 кг', '12 кг', '7 кг'], [3, 12, 7], /^$/],
    [['300 K', '77.4 K', '4 K'], [300, 77.4, 4], /^$/],
    [['100m', '400m', '1500m'], [100, 400, 1500], /^$/],
    [['3.2', '9.8 e', '4 bep', ': c', '7 u'], [3.2, 9.8, 4, null, 7], /flags .* “e”, “bep” and “u”/],
    [['3,2 p', '9,8 p', '4,5 p'], [3.2, 9.8, 4.5], /flags/],
    [['3.2', '4.5*', '6 (p)', '1,200.5[3]', '7.5e'], [3.2, 4.5, 6, 1200.5, 7.5], /flags/],
    [['560', '1.24k', '2.3M', '1.1B', '880'], [560, 1240, 2.3e6, 1.1e9, 880], /multiplied out: “k”, “M” and “B”/],
    [['$950K', '$1.2M', '$3bn'], [950e3, 1.2e6, 3e9], /multiplied out/],
    [['1,5 Mio.', '800 Tsd.', '12'], [1.5e6, 8e5, 12], /multiplied out/],
    [['1.2万', '3400', '5万'], [12000, 3400, 50000], /multiplied out/],
    [['1.5D+03', '-.25d-1', '0.5D0'], [1500, -0.025, 0.5], /^$/],
  ])('%j', async (written, cells, note) => {
    expect(await column(written)).toMatchObject({ cells, stray: 0, notes: expect.stringMatching(note) });
  });

  test.each([
    [['1st', '2nd', '4th', '5th']],
    [['12A', '14B', '3C', '21F']],
    [['1B', '2B', '3B', '1B', '1B', '2B', '3B', '3B', '2B']],
    [['3 Jan', '5 Jan', '9 Jan']],
    [['9 am', '10 am', '11 am']],
    [['1970s', '1980s', '1990s']],
    [['12 Main St', '4 Elm Rd', '7 Oak Ave']],
    [['12.5 N', '3.1 S', '40.2 N', '8.8 S']],
    [['3D2', '4D7', '1D5']],
    [['<18', '18-25', '26-65', '>65']],
    [range(12).map((i) => `${10 * (i % 3)} mg`)],
    [['M', 'M', 'M']],
    [['T', 'F', 'T']],
  ])('%j stay text, without a word', async (written) => {
    expect(await column(written)).toMatchObject({ kind: 'text', cells: written, notes: '' });
  });

  test.each([
    [['5 kg', '300 g', '2 kg', '450 g', '7 kg', '120 g'], /mixes kg and g/],
    [['5 s', '2 d', '30 s', '1 d', '9 s', '3 d'], /mixes s and d/],
    [['5 mW', '2 MW', '3 mW', '1 MW'], /mixes mW and MW/],
    [['5k', '800m', '10k', '1500m'], /mixes k and m/],
    [['$5', '€6', '$7', '€8'], /mixes \$ and €/],
    [['5%', '0.07', '12%', '0.31'], /mixes % and bare numbers/],
  ])('%j are never merged', async (written, note) => {
    expect(await column(written)).toMatchObject({ kind: 'text', notes: expect.stringMatching(note) });
  });

  test.each([
    [' kg', '900 g', /mixes kg and g\..*only those in kg/],
    ['', '160 lb', /mixes bare numbers and lb/],
    [' €', '$5', /mixes € and \$/],
  ])('among %j, %j is left out with a doubt', async (unit, odd, doubt) => {
    const { cells, doubts } = await column([...amounts.map((value) => value + unit), odd]);
    expect(cells).toEqual([...amounts, null]);
    expect(doubts).toMatchObject([{ text: expect.stringMatching(doubt) }]);
  });

  test('a bare number is in the unit that the name gives', async () => {
    expect((await column(['5', '6 kg', '7'], { title: 'mass (kg)' })).cells).toEqual([5, 6, 7]);
  });

  test('one abbreviated value far down a file of many pieces keeps its size', async () => {
    const { cells } = await column(range(150_000).map((row) => (row === 140_000 ? '2.5k' : row % 997)));
    expect([cells[139_999], cells[140_000]]).toEqual([139_999 % 997, 2500]);
  });

  test('JSON strings are read alike', async () => {
    const table = await read('[{"a":"3 kg","b":500},{"a":"4.5 kg","b":"1.2k"},{"a":"6 kg","b":7}]', { name: 'a.json' });
    expect(table.columns.map(cellsOf)).toEqual([
      [3, 4.5, 6],
      [500, 1200, 7],
    ]);
  });
});

describe('values beyond a limit', () => {
  test.each([
    ['<0.5', 30, { below: 30, above: 0 }, /30 below in “x” \(56%.*lower tail/],
    ['< LOD', 3, { below: 3, above: 0 }, /lower tail/],
    ['BDL', 12, { below: 12, above: 0 }, /lower tail/],
    ['≥1,000', 9, { below: 0, above: 9 }, /upper tail/],
    ['90+', 1, { below: 0, above: 1 }, /upper tail/],
  ])('%s, %i times', async (cell, count, censored, doubt) => {
    const empty = Array(count).fill(null);
    expect(await column([...empty.map(() => cell), ...amounts])).toMatchObject({
      cells: [...empty, ...amounts],
      censored,
      doubts: [{ text: expect.stringMatching(doubt) }],
    });
  });

  test('they may have the unit too', async () => {
    const { cells, censored } = await column(['<0.5 mg/L', '3 mg/L', '4.5 mg/L', '>100 mg/L', '7 mg/L']);
    expect([cells, censored]).toEqual([[null, 3, 4.5, null, 7], { below: 1, above: 1 }]);
  });

  test('ND may be said to mean "no data"', async () => {
    const table = await readFixed(fileOf([...amounts, 'ND', 'ND']), /Treat “ND”/);
    expect(table).toMatchObject({ notes: [], columns: [{}, { missing: 2, stray: 0 }] });
  });
});

describe('missing markers', () => {
  test.each([':', '.a', 'MM', 'M', 'x', '***', '...', '(D)', '[c]'])('%s, in half the cells', async (marker) => {
    const { cells, missing, notes } = await column(amounts.flatMap((value) => [marker, value]));
    expect([cells.filter(Boolean), missing, notes]).toEqual([amounts, 24, `Read as missing in “x”: “${marker}”.`]);
  });

  test('another word is offered as one, for its column alone', async () => {
    const text = lines('state,x', ...amounts.map((value, row) => (row % 3 ? `ill,${value}` : 'absent,absent')));
    const { columns } = await readFixed(text, /Treat “absent” in “x”/);
    expect(columns).toMatchObject([{ missing: 0 }, { kind: 'number', missing: 8, stray: 0 }]);
  });

  test('a code is offered as one, and matches however it is written', async () => {
    const text = lines('"a, b",c', ...amounts.map((value) => `${value},${-60 * value}`), '-999.0,-999', '-9.99e2,-700');
    expect((await read(text)).doubts).toMatchObject([{ text: expect.stringMatching(/−999 in “a, b”\./) }]);
    const fixed = await readFixed(text, /Treat −999/);
    expect(fixed).toMatchObject({ notes: [], columns: [{ missing: 2 }, { missing: 0 }] });
    expect(await readFixed(text, /true value/)).toMatchObject({ notes: [], columns: [{ missing: 0 }, { missing: 0 }] });
  });

  test('a text column may have one of its own', async () => {
    expect((await column(['u', 'other', 'v'], { missing: 'x=other' })).cells).toEqual(['u', null, 'v']);
  });
});

describe('leading zeros', () => {
  const padded = (values, width) => values.map((value) => String(value).padStart(width, '0'));
  const scattered = range(24).map((i) => 10 * ((i * 13) % 36));

  test.each([
    ['WindDir', padded(scattered, 3), 'number'],
    ['x', padded(scattered, 5), 'number'],
    ['x', scattered.map((value, i) => `${i % 2 ? '+' : '-'}${padded([value + 1], 4)}`), 'number'],
    ['zip', padded(scattered, 5), 'text'],
    ['x', padded(range(24), 3), 'text'],
  ])('%s of %j is %s', async (title, cells, kind) => {
    expect(await column(cells, { title })).toMatchObject({ kind, doubts: [] });
  });

  test('where the cells do not tell, the other reading is one click', async () => {
    const text = fileOf(padded(scattered, 3));
    expect((await read(text)).notes.join()).toMatch(/leading zeros.*--roles/);
    expect(cellsOf((await readFixed(text, /as numbers/)).columns[1])).toEqual(scattered);
  });
});

test.each([
  [
    'styles of house',
    [...Array(30).fill('1Story'), ...Array(20).fill('2Story'), '1.5Fin', '1.5Unf', '2.5Fin', 'SLvl', 'SFoyer'],
  ],
  ['flats', [1, 2, 3, 4, 5, 6, 7].flatMap((rooms) => Array(6).fill(`${rooms}BHK`)).concat('Studio', 'Studio')],
  ['doses beside a placebo', [5, 10, 20, 40, 80].flatMap((dose) => Array(6).fill(`${dose} mg`)).concat('placebo')],
])('%s are categories', async (_, cells) => {
  expect(await read(`kind,x\n${cells.map((cell, row) => `${cell},${row % 7}`).join('\n')}`)).toMatchObject({
    columns: [{ kind: 'text' }, {}],
    notes: [],
  });
});
