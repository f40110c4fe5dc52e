import { expect, test } from 'vitest';
import { columnAnswers } from '../../../../src/analyses/hover/columnAnswers';
import { columnFacts } from '../../../../src/analyses/hover/columnFacts';
import { headerText } from '../../../../src/extension/hover/headerText';
import { range } from '../../../../src/shared/arrays';
import { analyse, blocksOf, chartsOf, expectSoundReport, renderChart, tableOf } from '../../../support/views';
import { scores, shuffled, tableWith } from '../../findings/support';

const noise = (size) => shuffled(scores(size));
const day = (i) => new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10);
const price = noise(700).map((z, i) => (i === 500 ? 190 : 100 + i / 7 + z));
const prices = await tableOf({ date: range(700).map(day), price });
const chartIn = ({ report }) => chartsOf(report).find(({ title }) => title === 'Over time');
const layerOf = (chart, name) => chart.spec.data.values.filter(({ layer }) => layer === name);
const oneColumn = (table, request = {}) => analyse('distribution', table, { options: { replicates: 0 }, ...request });

test('a curve leads with its course, on an axis of dates, and offers its returns', async () => {
  const outcome = await oneColumn(prices);
  const { headline, blocks } = outcome.report;
  expect(headline).toMatch(/^“price” rises from 99\.9 to (19|20)\d, with a spike at row 501\./);
  const open = blocks.filter(({ folded }) => !folded);
  expect(JSON.stringify([headline, open], (key, value) => (key === 'spec' ? undefined : value))).not.toMatch(
    /median|transform/i,
  );
  expect(open[0].charts).toEqual([chartIn(outcome)]);
  expect(open[1].links[0].action).toMatchObject({ logChanges: ['price'] });
  expect(layerOf(chartIn(outcome), 'marked')).toMatchObject([{ row: 501, x: Date.UTC(2020, 0, 501), y: 190 }]);
  expect(await renderChart(chartIn(outcome))).toMatch(/>Jul 2020<.*>2021</);
  await expectSoundReport(outcome);
});

test('the overview and the hover show its line, and nothing advises a transform', async () => {
  const { report, result } = await analyse('overview', prices);
  expect(blocksOf(report, 'columns')[0].rows[0].line.lines).toHaveLength(1);
  expect(result.advice).toEqual([]);
  const answer = (await columnAnswers({ table: prices, alpha: 0.05 })).get('price');
  const hover = headerText('file:///data.csv', prices, 1, columnFacts({ table: prices, index: 1 }), answer);
  expect(hover).toContain('![The values over time]');
  expect(hover).not.toMatch(/median/i);
});

test('a long series is thinned without losing a peak, and says so', async () => {
  const x = noise(60_000).with(41_234, 4.9);
  const chart = chartIn(await oneColumn(tableWith({ x }, { layout: 'series' })));
  const points = layerOf(chart, 'points');
  expect(points.length).toBeLessThan(1000);
  expect(points.filter(({ row, y }) => y !== x[row - 1])).toEqual([]);
  expect(points.map(({ row }) => row)).toContain(41_235);
  expect(chart.caption).toMatch(/of 60,000 values are drawn/);
});

test.each([
  [3, 3, 0],
  [200, 30, 6],
])('a panel of %i units has at most %i lines', async (units, lines, periods) => {
  const rows = range(6 * units);
  const x = noise(rows.length);
  const cells = {
    site: rows.map((row) => `s${row % units}`),
    year: rows.map((row) => 2001 + Math.floor(row / units)),
    x,
  };
  const chart = chartIn(await oneColumn(tableWith(cells, { unit: 'site', time: 'year' })));
  const points = layerOf(chart, 'points');
  expect(new Set(points.map(({ path }) => path)).size).toBeLessThanOrEqual(lines);
  expect(points.map(({ y }) => y)).toEqual(expect.arrayContaining([Math.min(...x), Math.max(...x)]));
  expect(layerOf(chart, 'band')).toHaveLength(periods);
  expect(await renderChart(chart)).toContain('>2003<');
});

test('times that are only labels go by their names', async () => {
  const rows = range(40);
  const cells = {
    mouse: rows.map((row) => `m${row >> 1}`),
    phase: rows.map((row) => (row % 2 ? 'post' : 'pre')),
    x: noise(40),
  };
  const chart = chartIn(await oneColumn(tableWith(cells, { unit: 'mouse', time: 'phase' })));
  expect(await renderChart(chart)).toMatch(/>pre<.*>post</);
});

test('independent rows have no chart against time', async () => {
  expect(chartIn(await oneColumn(tableWith({ x: noise(100) })))).toBeUndefined();
});
