import { describe, expect, test } from 'vitest';
import { range } from '../../../src/shared/arrays';
import { Random } from '../../../src/stats/basic/random';
import { gamma, normal, t3 } from '../../support/distributions';
import { analyse, blocksOf, expectSoundReport, sampleTable, tableOf } from '../../support/views';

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
      'Sepal.Width',
      'Sepal.Length',
      'Petal.Length',
      'Petal.Width',
    ]);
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
    expect(JSON.stringify(report)).toContain('Picked from 6 pairs by looking at the data');
  });

  test('the joint p-value is corrected', async () => {
    expect(result.joint.p).toBe(2 * (await analyse('skewness', iris)).result.mardia.p);
  });

  test('the page is drawn before there is a verdict', async () => {
    expect(previews[0].envelope.result).toMatchObject({ verdict: null, joint: { p: null } });
    await expectSoundReport(previews[0]);
  });

  test('every link opens its view', async () => {
    const links = [
      ...blocksOf(report, 'steps').flatMap(({ steps }) => steps.flatMap(({ link }) => link ?? [])),
      ...blocksOf(report, 'links').flatMap((block) => block.links),
    ];
    expect(links.length).toBeGreaterThan(5);
    for (const { action } of links) {
      const options = { ...action.options, replicates: 0 };
      const { envelope } = await analyse(action.analysis, iris, { ...action, options });
      expect(envelope.input.columns).toEqual(action.columns);
    }
  });
});

test('normal data gives no sign, in words that claim no proof', async () => {
  const { result, report } = await overviewOf(tableOf(named(normal(random('normal'), 300, 3))));
  expect(result).toMatchObject({ verdict: 'no-sign', advice: [] });
  expect(JSON.stringify(report)).toContain('no proof of symmetry');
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

test('with more columns than rows it takes the first ones, and says so', async () => {
  const { envelope } = await overviewOf(tableOf(named(normal(random('wide'), 12, 16))));
  expect(envelope.input.columns.length).toBeLessThan(12);
  expect(envelope.input.notes.join()).toMatch(/first \d+/);
});

test('a column that is mostly one value stays out of the pair and of the transforms', async () => {
  const [a, b] = gamma(4)(random('mostly'), 200, 2);
  const { result } = await overviewOf(tableOf({ a, b, rare: range(200).map((i) => (i % 9 === 0 ? 1.5 * i : 0)) }));
  expect(result.pair.columns.toSorted()).toEqual(['a', 'b']);
  const transformed = result.advice.find(({ kind }) => kind === 'transform').columns;
  expect(transformed.map(({ name }) => name)).not.toContain('rare');
});

test('too few replicates to reach the level are pointed out', async () => {
  const { envelope } = await overviewOf(sampleTable('iris'), { options: { replicates: 19 } });
  expect(envelope.result.verdict).toBeNull();
  expect(envelope.input.notes.join()).toMatch(/cannot reach the level 0.05.*Use 40 or more/);
});
