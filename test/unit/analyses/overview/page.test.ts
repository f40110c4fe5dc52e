/** The overview says each thing once, and its headline is about the file. */
import { describe, expect, test } from 'vitest';
import { whatWasAnalysed } from '../../../../webview/subject';
import { terminalText } from '../../../../src/cli/terminal';
import { range } from '../../../../src/shared/arrays';
import { analyse, blocksOf, sampleTable, tableOf } from '../../../support/views';
import { around, copies, scores, shuffled } from '../../findings/support';

const SIZE = 300;
const SHAPES = {
  even: around(50, 5, SIZE),
  skewed: scores(SIZE).map((z) => Math.exp(3 + z)),
  zeros: [...copies(0, 0.8 * SIZE), ...scores(0.2 * SIZE).map((z) => Math.exp(3 + z))],
  ceiling: around(50, 5, SIZE).map((value) => Math.min(value, 54)),
  outlier: [...around(50, 5, SIZE - 1), 900],
  coded: [...around(50, 5, SIZE - 4), ...copies(-999, 4)],
  clusters: [...around(20, 1, SIZE / 2), ...around(40, 1, SIZE / 2)],
  pressure: [...copies(0, 10), ...around(70, 8, SIZE - 10)],
  dose: [...copies(0, 140), ...scores(SIZE - 140).map((z) => Math.exp(4.5 + 0.5 * z))],
};

/** `shapes` gives each column's shape by its name. */
const columnsOf = (shapes) =>
  Object.fromEntries(Object.entries(shapes).map(([name, shape]) => [name, shuffled(SHAPES[shape], name)]));
const pageOf = (shapes, request = {}) =>
  analyse('overview', tableOf(columnsOf(shapes)), { options: { replicates: 199 }, ...request });
const stepsOf = (report) => blocksOf(report, 'steps').flatMap(({ steps }) => steps);
const rowsOf = (report) => Object.fromEntries(blocksOf(report, 'columns')[0].rows.map((row) => [row.name, row]));

test.each([
  [{ a: 'skewed', b: 'even', c: 'even' }, '“a” is strongly skewed to the right.'],
  [{ a: 'skewed', b: 'outlier' }, '“b” has an outlier (900), and “a” is strongly skewed to the right.'],
  [
    { a: 'skewed', b: 'skewed', c: 'skewed', d: 'zeros', e: 'zeros', f: 'even' },
    '“a”, “b” and “c” are skewed to the right; “d” and “e” are mostly zeros.',
  ],
  [
    { a: 'skewed', b: 'skewed', c: 'zeros', d: 'clusters', e: 'outlier' },
    '“a” and “b” are skewed to the right; “e” has an outlier (900); 2 other columns have findings.',
  ],
  [
    { a: 'skewed', b: 'skewed', c: 'skewed', d: 'skewed', e: 'skewed', f: 'clusters' },
    '“a”, “b”, “c” and 2 more are skewed to the right; “f” falls into two clusters.',
  ],
  [
    { a: 'skewed', b: 'skewed', c: 'skewed', d: 'coded' },
    '“d” holds −999, likely a code for missing; “a”, “b” and “c” are skewed to the right.',
  ],
])('the headline of %o', async (shapes, headline) => {
  expect((await pageOf(shapes)).report.headline).toBe(headline);
});

test('zeros that are suspect only beside other columns’ do not stand for the file', async () => {
  const { result } = await pageOf({ a: 'dose', b: 'pressure' });
  expect(result.columns.map(({ name, findings }) => [name, findings[0]])).toEqual([
    ['b', 'suspect-zeros'],
    ['a', 'suspect-zeros'],
  ]);
});

test('an all-clear names a skewed column that was set aside by its name', async () => {
  const { report } = await pageOf({ a: 'even', b: 'even', survey_weight: 'skewed' });
  expect(report.headline).toContain('“survey_weight”');
});

describe('a table with every finding', async () => {
  const shapes = { a: 'coded', b: 'skewed', c: 'zeros', d: 'ceiling', e: 'outlier', f: 'clusters', g: 'even' };
  const outcome = await pageOf(shapes);
  const { report, result } = outcome;

  test('the chips have the figures', () => {
    const { a, c, d, e, f } = rowsOf(report);
    expect([a, c, d, e, f].map(({ labels }) => labels[0])).toEqual([
      '−999 in 4 rows (missing?)',
      '80% zeros',
      '21% at 54',
      'outlier: 900',
      '2 clusters',
    ]);
  });

  test('three steps are open, and no column is in two', () => {
    const [{ blocks }] = blocksOf(report, 'section').filter(({ title }) => title === 'What to do next');
    expect(blocks).toMatchObject([{ steps: { length: 3 } }, { folded: true, blocks: [{ first: 4 }] }]);
    const named = stepsOf(report).flatMap(({ title }) => [...title.matchAll(/[“(](\w)[”)]/g)].map(([, name]) => name));
    expect(named.toSorted()).toEqual([...'abcdef']);
  });

  test('the code is told once, with both answers a click away, and stays in the JSON', () => {
    expect(terminalText(outcome).match(/codes? for\s+“?missing/g)).toHaveLength(1);
    expect(blocksOf(report, 'warning')).toEqual([]);
    expect(stepsOf(report)[0].links.map(({ action }) => action.add?.missing ?? action.kind)).toEqual([
      'a=-999',
      'a=not -999',
      'row',
    ]);
    expect(outcome.envelope.input.notes.join()).toContain('−999');
  });

  test('the pair is open, with a link under each picture, and the code is in no pick', () => {
    const open = report.blocks.filter(({ kind, folded }) => kind === 'section' && !folded);
    const [{ charts, links }] = blocksOf({ blocks: open }, 'charts');
    expect(charts.map(({ title }) => title)).toEqual(['Spider web', 'Arrow plot']);
    expect(links.map(({ action }) => action.analysis)).toEqual(['spider-web', 'normal-qq']);
    expect(result.pair.columns.toSorted()).toEqual(['b', result.columns[1].name]);
    expect(result.combination.weights[0]).toBe(0);
  });

  test('a far value is marked beside its histogram', () => {
    expect(rowsOf(report).e).toMatchObject({ beyond: 'Beyond the bars: 1 value of 900.', ends: ['35.33', '64.67'] });
  });
});

test('a column and its square are no pair to look at', async () => {
  const columns = columnsOf({ a: 'skewed', b: 'even' });
  const table = tableOf({ ...columns, square: columns.a.map((value) => value ** 2) });
  expect((await analyse('overview', table)).result.pair.columns).toEqual(['a', 'b']);
});

test('missing values are counted, by group too', async () => {
  const a = shuffled(SHAPES.even).map((value, i) => (i % 10 === 0 ? 'NA' : value));
  const table = tableOf({ a, b: shuffled(SHAPES.even, 'b'), arm: range(SIZE).map((i) => 'xy'[i % 2]) });
  const rows = rowsOf((await analyse('overview', table, { group: 'arm' })).report);
  expect([rows.a, ...rows.a.groups, rows.b].map(({ missing }) => missing?.text)).toEqual([
    '30 (10%)',
    '30 (20%)',
    undefined,
    undefined,
  ]);
});

test('rows are labelled by a name, and never by a category', async () => {
  const headings = async (label) => {
    const { report } = await analyse('overview', tableOf({ ...columnsOf({ a: 'outlier' }), label }));
    return blocksOf(report, 'table')[0].columns.map((column) => column.label);
  };
  expect(await headings(range(SIZE).map((i) => `town ${i}`))).toContain('label');
  expect(await headings(range(SIZE).map((i) => 'ABC'[i % 3]))).not.toContain('label');
});

test('the subject line counts the file’s columns', async () => {
  const { envelope, fileColumns } = await analyse('overview', sampleTable('iris'));
  expect(whatWasAnalysed(envelope.input, fileColumns)).toBe('iris.csv · 150 rows · 4 of 5 columns');
});

test('a series that rises is not put down to too few rows', async () => {
  const rising = (rate) => range(200).map((i) => 100 + Math.exp(i / rate) + 3 * Math.sin(i / 5));
  const { report } = await analyse('overview', tableOf({ year: range(200).map((i) => 1800 + i), a: rising(40) }));
  expect(report.headline).toMatch(/^“a” rises from/);
  expect(report.headline).not.toContain('chance');
});

test('each column gets its own split, and a pile none', async () => {
  const noise = (name) => shuffled(around(0, 1, SIZE), name);
  const [first, second] = ['first', 'second'].map((name) =>
    shuffled(
      range(SIZE).map((i) => i % 2),
      name,
    ),
  );
  const apart = (groups, name) => noise(name).map((z, i) => 50 + z + 12 * groups[i]);
  const table = tableOf({
    a: apart(first, 'a'),
    b: apart(second, 'b'),
    c: apart(second, 'c'),
    d: noise('d').map((z, i) => (second[i] ? 20 + Math.exp(z) : 0)),
    first: first.map((i) => 'pq'[i]),
    second: second.map((i) => 'uv'[i]),
  });
  const titles = stepsOf((await analyse('overview', table)).report).map(({ title }) => title);
  expect(titles).toEqual([
    'The groups of “first” differ in “a”',
    'The groups of “second” differ in “b” and “c”',
    'Many zeros in “d”',
  ]);
});
