import { describe, expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { gamma, normal, t3 } from '../../../support/distributions';
import { analyse, blocksOf, expectSoundReport, sampleTable, tableOf } from '../../../support/views';

const random = (stream) => new Random(1, stream);
const named = (columns) => Object.fromEntries(columns.map((column, i) => ['abcdefghijklmnop'[i], column]));

async function overviewOf(table, request = {}) {
  const outcome = await analyse('overview', table, request);
  await expectSoundReport(outcome);
  return outcome;
}

const mardiaOf = async (table, request = {}) =>
  (await analyse('skewness', table, { ...request, options: { replicates: 0 } })).result.mardia.statistic;

describe('on iris', async () => {
  const iris = await sampleTable('iris');
  const { result, report, previews } = await overviewOf(iris);
  const values = iris.columns.slice(0, 4).map((column) => column.values);

  test('the figures are those of the other views, and the columns are ranked', () => {
    expect(result.verdict).toBe('lopsided');
    expect(result.joint.statistic).toBeCloseTo(2.6972203511, 9);
    expect(result.combination.skewness).toBeCloseTo(1.019387, 6);
    expect(result.columns.map(({ name }) => name)).toEqual([
      'Petal.Length',
      'Petal.Width',
      'Sepal.Width',
      'Sepal.Length',
    ]);
    expect(report.headline).toBe(
      '“Petal.Length” and “Petal.Width” fall into clusters. Splitting the rows by “Species” explains it.',
    );
  });

  test('the first advice is Species, with the skewness that is left within the species', async () => {
    const within = values.map((column) =>
      column.map((value, row) => {
        const start = row - (row % 50);
        return value - column.subarray(start, start + 50).reduce((sum, each) => sum + each) / 50;
      }),
    );
    expect(result.advice[0]).toMatchObject({ kind: 'group', column: 'Species' });
    expect(result.advice[0].after).toBeCloseTo(await mardiaOf(tableOf(named(within))), 9);
  });

  test('the pair is the most skewed of the six, and is said to have been picked', async () => {
    const names = iris.columns.slice(0, 4).map(({ name }) => name);
    const pairs = names.flatMap((first, i) => names.slice(i + 1).map((second) => [first, second]));
    const each = await Promise.all(pairs.map((columns) => mardiaOf(iris, { columns })));
    expect(result.pair.mardia).toBeCloseTo(Math.max(...each), 9);
    expect(result.pair.columns.toSorted()).toEqual(pairs[each.indexOf(Math.max(...each))].toSorted());
    expect(JSON.stringify(report)).toContain('picked from 6 pairs');
  });

  test('the joint p-value is corrected', async () => {
    expect(result.joint.p).toBeCloseTo((await analyse('skewness', iris)).result.mardia.p / 0.3, 12);
  });

  test('the columns are shown before anything joint is computed', async () => {
    expect(previews[0].envelope.result).toMatchObject({
      verdict: null,
      joint: { statistic: null },
      columns: JSON.parse(
        JSON.stringify(result.columns.map((column) => ({ ...column, split: undefined, traits: undefined }))),
      ),
    });
    await expectSoundReport(previews[0]);
  });

  test('every link opens its view', async () => {
    const links = [
      ...blocksOf(report, 'steps').flatMap(({ steps }) => steps.flatMap(({ links = [] }) => links)),
      ...[...blocksOf(report, 'links'), ...blocksOf(report, 'charts')].flatMap(({ links = [] }) => links),
    ];
    expect(links.length).toBeGreaterThan(5);
    for (const { action } of links) {
      const options = { ...action.options, replicates: 0 };
      const { envelope } = await analyse(action.analysis, iris, { ...action, options });
      expect(envelope.input).toMatchObject({
        columns: action.columns ?? expect.any(Array),
        group: action.group ?? null,
      });
    }
  });
});

test('normal data gives no sign, in words that claim no proof', async () => {
  const { result, report } = await overviewOf(tableOf(named(normal(random('normal'), 300, 3))));
  expect(result).toMatchObject({ verdict: 'no-sign', advice: [] });
  expect(JSON.stringify(report)).toContain('no proof of symmetry');
  expect(blocksOf(report, 'steps')).toEqual([]);
});

test('symmetric data with heavy tails is not called lopsided', async () => {
  const { result } = await overviewOf(tableOf(named(t3(random('heavy'), 500, 3))));
  expect(result.verdict).toBe('heavy-tailed');
});

test('a lognormal column is named, and its logarithm advised with the skewness that is left', async () => {
  const [a, b, c] = normal(random('lognormal'), 400, 3);
  const { result, report } = await overviewOf(tableOf({ a, b: b.map(Math.exp), c }));
  expect(report.headline).toMatch(/“b” is strongly skewed to the right/);
  expect(result.advice[0]).toMatchObject({ kind: 'transform', columns: [{ name: 'b', power: 0, shift: 0 }] });
  expect(result.advice[0].after).toBeCloseTo(await mardiaOf(tableOf({ a, b, c })), 9);
});

test('a planted outlier is the first row to check, numbered as in the file', async () => {
  const [a, b] = normal(random('outlier'), 200, 2).map((column) => [...column]);
  [a[3], a[120], b[120]] = ['NA', 14, 11];
  const { result } = await overviewOf(tableOf({ a, b }));
  expect(result.advice.find(({ kind }) => kind === 'rows').rows[0]).toBe(121);
});

test('one column alone gets a verdict and no pair', async () => {
  const { result } = await overviewOf(tableOf(named(gamma(2)(random('one'), 300, 1))));
  expect(result).toMatchObject({ verdict: 'lopsided', pair: null });
});

test('with more columns than rows all are judged, and the joint test says what it took', async () => {
  const { result, report } = await overviewOf(tableOf(named(normal(random('wide'), 12, 16))));
  expect(result.columns.map(({ p }) => typeof p)).toEqual(new Array(16).fill('number'));
  expect(result.joint.columns).toHaveLength(5);
  expect(result.combination.coefficients.slice(5)).toEqual(new Array(11).fill(0));
  expect(report.method).toContain('The 16 columns are too many for 12 rows, so the joint test takes the first 5.');
});

test('gaps and collinearity cost the joint test alone, which says so', async () => {
  const [a, b, c] = normal(random('gaps'), 200, 3);
  const columns = {
    a,
    b,
    sum: a.map((value, i) => value + b[i]),
    c: [...c].map((value, i) => (i % 10 ? value : 'NA')),
    rare: range(200).map((i) => (i % 8 ? 'NA' : Math.sin(i * i))),
  };
  const { result } = await overviewOf(tableOf(columns));
  expect(Object.fromEntries(result.columns.map(({ name, count }) => [name, count]))).toEqual({
    a: 200,
    b: 200,
    sum: 200,
    c: 180,
    rare: 25,
  });
  expect(result.joint).toMatchObject({ columns: ['a', 'b', 'c'], rowsUsed: 180 });
  expect(result.joint.leftOut.join(' ')).toMatch(
    /leaves out “rare”, for too many gaps.*180 of 200.*“sum” is collinear/,
  );
});

test('the joint result leads only where no column shows it', async () => {
  const [a, b] = normal(random('joint'), 400, 2);
  const [skew] = gamma(1)(random('hidden'), 400, 1);
  const hidden = { a, b, c: a.map((value, i) => value + 0.1 * skew[i]) };
  const { result, report } = await overviewOf(tableOf(hidden));
  expect(result).toMatchObject({
    verdict: 'lopsided',
    joint: { leads: true },
    advice: [{ kind: 'projections', count: 2, before: expect.any(Number), after: expect.any(Number) }],
  });
  expect(report.headline).toMatch(/^“c” and “a” are lopsided together, though none is visibly skewed alone/);
  const shown = await overviewOf(tableOf({ ...hidden, d: gamma(1)(random('shown'), 400, 1)[0] }));
  expect(shown.result).toMatchObject({ joint: { leads: false }, advice: [{ kind: 'transform' }] });
});

test('a skew too small to see gets no colour and no advice, however significant', async () => {
  const { envelope, report } = await overviewOf(tableOf(named(gamma(60)(random('slight'), 20_000, 1))));
  expect(envelope).toMatchObject({ decision: { rejected: true }, result: { advice: [] } });
  expect(report).toMatchObject({
    verdict: 'neutral',
    headline: 'The tests detect a skew in “a”, but only a slight one.',
  });
  expect(blocksOf(report, 'columns')[0].rows).toMatchObject([{ tone: 'plain', labels: ['slight skew'] }]);
});

test('few rows are no all-clear', async () => {
  const { report } = await overviewOf(tableOf(named(normal(random('few'), 15, 2))));
  expect(report.verdict).toBe('neutral');
  expect(report.headline).toMatch(/15 values/);
});

test('exactly symmetric values show no rounding noise', async () => {
  const { report } = await overviewOf(
    tableOf({
      a: range(41).map((i) => ((i * 17) % 41) / 10 + 0.1),
      b: range(41).map((i) => (((41 - i) * 17) % 41) * 0.3),
    }),
  );
  const words = [
    report.headline,
    report.detail,
    blocksOf(report, 'text'),
    blocksOf(report, 'columns')[0].rows.map(({ skewness, ends }) => [skewness.text, ends]),
  ];
  expect(JSON.stringify(words)).not.toMatch(/\de-\d/);
});

test('the table of rows names the column and value, however far right the column stands', async () => {
  const columns = named(normal(random('far right'), 150, 8).map((column) => [...column]));
  columns.h[60] = 250;
  const { report } = await overviewOf(tableOf(columns));
  expect(blocksOf(report, 'table')[0].rows).toEqual([
    [expect.objectContaining({ text: 'Row 61' }), 'h', '250', 'high outlier'],
  ]);
});

test('pairs, a series, counts and a code for missing are each one click away', async () => {
  const [pre, post, steps] = normal(random('offers'), 120, 3).map((column) =>
    [...column].map((z) => +(50 + 5 * z).toFixed(1)),
  );
  const level = steps.map((_, i) => steps.slice(0, i).reduce((sum, step) => sum + step - 50, 0));
  const { report } = await overviewOf(
    tableOf({
      bp_pre: pre.with(4, -999).with(9, -999),
      bp_post: post,
      level,
      day: range(120).map((i) => 100 + i),
      freq: range(120).map((i) => 1 + ((i * i) % 11)),
    }),
  );
  const actions = [...blocksOf(report, 'guess'), ...blocksOf(report, 'steps').flatMap(({ steps }) => steps)].flatMap(
    ({ links }) => links.map(({ action }) => action),
  );
  expect(actions).toEqual(
    expect.arrayContaining([
      { kind: 'reading', add: { missing: 'bp_pre=-999' } },
      { kind: 'view', analysis: 'distribution', changes: ['level'] },
      { kind: 'view', analysis: 'distribution', difference: [['bp_post', 'bp_pre']] },
      { kind: 'view', analysis: 'overview', counts: 'freq' },
    ]),
  );
});

test('the columns view gives the same findings and p', async () => {
  const answers = async (view) =>
    (await analyse(view, sampleTable('deliveries'))).result.columns.flatMap(({ name, p, findings }) =>
      findings ? [[name, { p, findings }]] : [],
    );
  expect(Object.fromEntries(await answers('columns'))).toEqual(Object.fromEntries(await answers('overview')));
});

test('a column that is mostly one value stays out of the pair and of the transforms', async () => {
  const [a, b] = gamma(4)(random('mostly'), 200, 2);
  const { result } = await overviewOf(tableOf({ a, b, rare: range(200).map((i) => (i % 9 === 0 ? 1.5 * i : 0)) }));
  expect(result.pair.columns.toSorted()).toEqual(['a', 'b']);
  const transformed = result.advice.find(({ kind }) => kind === 'transform').columns;
  expect(transformed.map(({ name }) => name)).not.toContain('rare');
});

test('too few replicates to reach the level are raised, with a note', async () => {
  const { envelope } = await overviewOf(sampleTable('iris'), { options: { replicates: 19 } });
  expect(envelope.result.joint.p).toBeLessThanOrEqual(0.05);
  expect(envelope.input.notes.join()).toMatch(/could not reach the level 0.05, so 133 were used/);
});

test('without replicates there are findings, but no p-values and no verdict', async () => {
  const { envelope } = await overviewOf(sampleTable('iris'), { options: { replicates: 0 } });
  expect(envelope).toMatchObject({ decision: null, result: { verdict: null, joint: { p: null } } });
  expect(envelope.result.columns[0]).toMatchObject({ p: null, findings: ['clusters'] });
});

test('a column in extreme units is judged, but not drawn in the pair', async () => {
  const [a, b, c] = gamma(1)(random('units'), 100, 3);
  const { result } = await overviewOf(tableOf({ a, b, tiny: c.map((value) => 1e-300 * value) }));
  expect(result.columns.find(({ name }) => name === 'tiny').findings).toEqual(['skewed-right']);
  expect(result.pair.columns.toSorted()).toEqual(['a', 'b']);
});
