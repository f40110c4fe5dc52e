import { describe, expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { frequenciesOf } from '../../../../src/stats/column/frequencies';
import { medianInterval } from '../../../../src/stats/describe/intervals';
import { percentileInterval } from '../../../../src/stats/describe/percentiles';
import { autoregression } from '../../../support/runs';
import { blocksOf, chartsOf, expectSoundReport } from '../../../support/views';
import { show as shown, textOf } from './support';

const show = (cells, request = {}) => shown(cells, { ...request, options: { replicates: 0, ...request.options } });
const amounts = (size, correlation = 0) => autoregression(new Random(1), size, correlation).map(Math.exp);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const percentsOf = ({ percentiles }) => percentiles.map(({ percent }) => percent);
const widthOf = ({ percentiles: [{ interval }] }) => interval[1] - interval[0];

/** The ranks of the interval, from the binomial's terms one by one. */
function plainRanks(size, share, alpha) {
  const logs = [size * Math.log(1 - share)];
  for (let k = 1; k <= size; k++) logs.push(logs[k - 1] + Math.log(((size - k + 1) * share) / (k * (1 - share))));
  let total = 0;
  const atMost = logs.map((log) => (total += Math.exp(log)));
  const ranks = [atMost.findIndex((p) => p > alpha / 2), atMost.findIndex((p) => 1 - p <= alpha / 2) + 1];
  return ranks[0] >= 1 && ranks[1] <= size ? ranks : null;
}

describe('the interval of a percentile', () => {
  const ranksTo = (size) => frequenciesOf(Float64Array.from({ length: size }, (_, i) => i + 1));

  test.each([5, 6, 36, 200, 367, 368, 5000])('of %i values has the ranks of a plain binomial sum', (size) => {
    for (const share of [0.01, 0.5, 0.9, 0.99, 0.999])
      expect(percentileInterval(ranksTo(size), share, 0.05), `${share}`).toEqual(plainRanks(size, share, 0.05));
    expect(percentileInterval(ranksTo(size), 0.5, 0.05)).toEqual(medianInterval(ranksTo(size), 0.05));
  });

  test('of very many values is within a rank of that', () => {
    const [fast, plain] = [percentileInterval(ranksTo(500_000), 0.5, 0.05), plainRanks(500_000, 0.5, 0.05)];
    for (const end of [0, 1]) expect(Math.abs(fast[end] - plain[end])).toBeLessThanOrEqual(1);
  });
});

describe('the percentiles of an amount', () => {
  test('are interpolated, come with the top share and a chart, and take the median’s place', async () => {
    const x = amounts(4050);
    const sorted = x.toSorted((a, b) => a - b);
    const outcome = await show({ x });
    const { result, report } = outcome;
    expect(percentsOf(result)).toEqual([50, 90, 95, 99, 99.9]);
    for (const { percent, value, interval } of result.percentiles) {
      const at = (4049 * percent) / 100;
      const [lower, upper] = sorted.slice(Math.floor(at));
      expect(value).toBeCloseTo(lower + (at % 1) * (upper - lower), 9);
      expect(interval).toEqual(plainRanks(4050, percent / 100, 0.05).map((rank) => sorted[rank - 1]));
    }
    expect(result.topShare).toBeCloseTo((sum(sorted.slice(-40)) + sorted.at(-41) / 2) / sum(x), 12);
    expect(textOf(report)).toMatch(/The highest 1% of the rows hold [\d.]+% of the total/);
    expect(chartsOf(report).map(({ title }) => title)).toContain('The far tail');
    const open = { blocks: report.blocks.filter(({ folded }) => !folded) };
    expect(JSON.stringify(blocksOf(open, 'table')).match(/"Median"/g)).toHaveLength(1);
    await expectSoundReport(outcome);
  });

  test('lack an interval, and the 99.9th, where too few rows lie beyond', async () => {
    const { result, report } = await show({ x: amounts(200) });
    expect(result.percentiles.map(({ interval }) => interval !== null)).toEqual([true, true, true, false]);
    expect(blocksOf(report, 'table')[0].caption).toContain('too few rows beyond');
  });

  test('are given for another column only on request, and a bad request is refused', async () => {
    const x = amounts(200).map(Math.log);
    expect((await show({ x })).result.percentiles).toBeUndefined();
    const asked = await show({ x }, { options: { percentiles: '97.5,2.5,2.5' } });
    expect(percentsOf(asked.result)).toEqual([2.5, 97.5]);
    expect(asked.result.topShare).toBeNull();
    await expectSoundReport(asked);
    await expect(show({ x }, { options: { percentiles: '50,101' } })).rejects.toThrow(/--percentiles.*50,101/);
  });

  test('with counts are those of the expanded file, and do not depend on the weights’ scale', async () => {
    const [x, n] = [amounts(500), range(500).map((i) => 1 + (i % 4))];
    const expanded = x.flatMap((value, i) => Array(n[i]).fill(value)).sort((a, b) => a - b);
    const [counted, plain] = [await show({ x, n }, { counts: 'n' }), await show({ x: expanded })];
    expect(counted.result.percentiles).toEqual(plain.result.percentiles);
    expect(counted.result.topShare).toBeCloseTo(plain.result.topShare, 12);
    const [small, large] = await Promise.all(
      [1, 1024].map((k) => show({ x, w: n.map((each) => k * each) }, { weights: 'w' })),
    );
    expect(small.result.percentiles).toEqual(large.result.percentiles);
    expect(small.result.percentiles[0].value).toBe(small.result.median);
    expect(small.result.median / plain.result.median).toBeCloseTo(1, 1);
  });

  test('have wider intervals in runs and in a panel, but not in a sorted file, and none while the level wanders', async () => {
    const x = amounts(2000, 0.8);
    const [runs, sorted] = [await show({ x }), await show({ x: x.toSorted((a, b) => a - b) })];
    expect([runs, sorted].map(({ result }) => result.percentileBasis)).toEqual(['runs', 'independent']);
    expect(widthOf(runs.result)).toBeGreaterThan(1.8 * widthOf(sorted.result));
    expect(textOf((await show({ x: amounts(2000, 0.25) })).report)).toContain('too narrow where neighbours are alike');
    const panel = await show({
      subject: x.map((_, i) => `s${Math.floor(i / 20)}`),
      year: x.map((_, i) => 2000 + (i % 20)),
      x,
    });
    expect(panel.result.percentileBasis).toBe('units');
    expect(widthOf(panel.result)).toBeGreaterThan(1.8 * widthOf(sorted.result));
    const { result } = await show({ x: amounts(2000, 0.999) }, { options: { percentiles: '50' } });
    expect(result).toMatchObject({ percentileBasis: 'wanders', percentiles: [{ interval: null }] });
  });

  test('with groups are one sortable table, the longest tail first', async () => {
    const path = range(1501).map((i) => (i === 1500 ? 'lone' : 'abc'[i % 3]));
    const x = amounts(1501).map((value, i) => value * { a: 1, b: 100, c: 10, lone: 0.01 }[path[i]]);
    const outcome = await show({ path, x }, { group: 'path' });
    const alone = await show({ path, x }, { where: ['path=b'] });
    expect(outcome.result.groups[1].percentiles).toEqual(alone.result.percentiles);
    const [table, ...others] = blocksOf(outcome.report, 'table').filter(({ sortable }) => sortable);
    expect(others).toEqual([]);
    expect(table.rows.map(([name]) => name)).toEqual(['b', 'c', 'a', 'lone', 'All together']);
    expect(table.columns[table.sortable.column].label).toBe('99th');
    expect(table.rows[0][table.sortable.column].value).toBe(alone.result.percentiles[3].value);
    await expectSoundReport(outcome);
  });
});
