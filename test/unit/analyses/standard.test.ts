/** What the views of several columns have in common: they agree with the overview, and say each thing once. */
import { describe, expect, test } from 'vitest';
import { combinationWords } from '../../../src/analyses/wording/skew';
import { terminalText } from '../../../src/cli/terminal';
import { withoutFlags } from '../../../src/shared/flags';
import { range } from '../../../src/shared/arrays';
import { formatAmount } from '../../../src/shared/format';
import { Random } from '../../../src/stats/basic/random';
import { analyse, blocksOf, chartsOf, sampleTable, tableOf } from '../../support/views';

const PAIR_VIEWS = ['spider-web', 'normal-qq', 'compare', 'transform', 'spherical', 'principal-line'];
const VIEWS = ['skewness', 'projections', 'degree', ...PAIR_VIEWS, 'columns'];
const options = { replicates: 19 };
const random = new Random(1, 'views');
const normals = (size) => [...random.normals(size)];
const everyday = tableOf({
  member: range(120).map((i) => Number(i % 3 === 0)),
  height: normals(120),
  income: normals(120).map(Math.exp),
  site: range(120).map((i) => 'abcd'[i % 4]),
});

describe.each(VIEWS)('%s', (view) => {
  test('shows a picture before any table, and keeps pictures out of the terminal and flags out of the panel', async () => {
    const outcome = await analyse(view, everyday, { columns: ['height', 'income'], options });
    const open = outcome.report.blocks.flatMap((block) =>
      block.kind === 'section' && !block.folded ? block.blocks : block,
    );
    expect(open.find(({ kind }) => kind === 'charts' || kind === 'table').kind).toBe('charts');
    expect(open.filter(({ kind }) => kind === 'charts').length).toBeLessThanOrEqual(2);
    expect(terminalText(outcome)).not.toMatch(/\b(click|menu|picture|chart|bold|not drawn)\b/i);
    const shown = JSON.stringify(outcome.report, (key, value) =>
      key === 'brief' ? undefined : typeof value === 'string' ? withoutFlags(value) : value,
    );
    expect(shown).not.toMatch(/--[a-z]/);
  });
});

test.each(PAIR_VIEWS)('%s says that it picked a flag, and offers the measurements', async (view) => {
  const request = { options: { replicates: 0 } };
  const [warning] = blocksOf((await analyse(view, everyday, request)).report, 'warning');
  expect(warning.text).toContain('“member” (two values)');
  expect(warning.links[0].action).toEqual({ kind: 'view', analysis: view, columns: ['height', 'income'] });
  const chosen = await analyse(view, everyday, { ...request, columns: ['member', 'height'] });
  expect(JSON.stringify(chosen.report)).not.toContain('(two values)');
});

test('skewness colours just the columns that the overview finds lopsided', async () => {
  const table = tableOf({
    slight: normals(800).map((value) => Math.exp(0.11 * value)),
    plain: normals(800).map((value) => Math.exp(0.5 * value)),
    flag: range(800).map((i) => Number(i % 9 === 0)),
  });
  const { result, report } = await analyse('skewness', table, { options: { ...options, bootstrap: 0 } });
  expect(Math.min(...result.fisher)).toBeGreaterThan(0.2);
  const coloured = chartsOf(report)[0].spec.data.values.filter(({ layer }) => layer === 'accentBars');
  const [{ rows }] = blocksOf((await analyse('overview', table, { options })).report, 'columns');
  expect(rows.filter(({ tone }) => tone === 'found').map(({ name }) => name)).toEqual(['plain']);
  expect(coloured.map(({ label }) => label)).toEqual(['plain']);
});

test.each(['skewness', 'transform'])('%s warns of zeros that may mean missing', async (view) => {
  const pressure = normals(100).map((value, i) => (i < 4 ? 0 : 75 + 10 * value));
  const visits = range(100).map((i) => i % 11);
  const { report } = await analyse(view, tableOf({ pressure, visits }), {
    columns: ['pressure', 'visits'],
    options: { replicates: 0 },
  });
  const [{ text, links }] = blocksOf(report, 'warning');
  expect(text).toMatch(/^Zeros lie far below the rest in “pressure”\./);
  expect(links[0].action).toMatchObject({ kind: 'reading', add: { missing: 'pressure=0' } });
});

test('a pair has no pile where the overview sees a count that decays', async () => {
  const visits = range(400).map(() => Math.floor(-2.5 * Math.log(1 - random.uniform())));
  const spent = range(400).map((i) => (i % 3 ? 5 + Math.exp(random.normal()) : 0));
  const oddOf = async (first) =>
    (await analyse('spider-web', tableOf({ first, height: normals(400) }), { options })).result.oddColumn;
  expect(visits.filter((count) => count === 0).length).toBeGreaterThan(100);
  expect(await oddOf(visits)).toBeNull();
  expect(await oddOf(spent)).toEqual({ name: 'first', kind: 'pile' });
});

test('compare has one table of pairs, with the gaps of their own tests', async () => {
  const { result, report } = await analyse('compare', sampleTable('iris'), { options });
  const tables = blocksOf(report, 'table').filter(({ columns }) => columns[0].label === 'Groups');
  expect(tables).toHaveLength(1);
  expect(Number(tables[0].rows[0][1])).toBeCloseTo(result.differMost.test.statistic, 1);
  expect(report.headline).toContain(`lies ${formatAmount(result.differMost.medianShift[0])} higher`);
});

test('the webs of a few groups are panels on one frame', async () => {
  const { report } = await analyse('spider-web', sampleTable('iris'), { group: 'Species' });
  const [{ spec, across }] = chartsOf(report);
  expect(across).toBe(3);
  expect(spec.resolve?.scale).toBeUndefined();
  expect(spec.spec.encoding.x.scale.domain).toEqual([expect.any(Number), expect.any(Number)]);
});

test.each([
  ['columns', {}],
  ['skewness', { columns: ['weight'] }],
])('one far value does not crush the histogram of %s, and is marked', async (view, request) => {
  const table = tableOf({ weight: [70_000, ...normals(200).map((value) => 70 + 10 * value)] });
  const [chart] = chartsOf((await analyse(view, table, { ...request, options })).report);
  expect(chart.spec.data.values.filter(({ layer }) => layer === 'dataBars').length).toBeGreaterThan(8);
  expect(JSON.stringify(chart)).toContain('1 more, up to 70,000');
});

test.each([
  [[1, -0.3, 0.1], 'a combination led by “a”'],
  [[1, 0, 0.001], '“a”'],
  [[1, -0.8, 0], '“a” relative to “b”'],
])('the weights %j are %s', (weights, words) => {
  expect(combinationWords(['a', 'b', 'c'], weights)).toBe(words);
});
