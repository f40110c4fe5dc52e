import { describe, expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { analyse, blocksOf } from '../../../support/views';
import { read } from '../../table/support';
import { around, judged, shuffled, tableWith } from '../support';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const PARTS = ['Alder', 'Birch', 'Cedar', 'Elm', 'Fir', 'Hazel', 'Larch', 'Maple'];

/** A long table in which “Jumla” is `times` the sum of the parts in two metrics, and their mean in a third and far larger one. */
function longRows(times = 1) {
  const random = new Random(1, 'totals');
  return range(12).flatMap((year) =>
    ['area', 'harvest', 'price'].flatMap((metric) => {
      const parts = PARTS.map(() => Math.round((metric === 'price' ? 1e6 : 500) * Math.exp(0.4 * random.normal())));
      const whole = Math.round(metric === 'price' ? sum(parts) / parts.length : times * sum(parts));
      return [...parts, whole].map((value, i) => [2000 + year, PARTS[i] ?? 'Jumla', metric, value]);
    }),
  );
}
const tableOf = (rows, reading) => read(['year,place,metric,value', ...rows].join('\n'), reading);
const findingsIn = ({ result }) =>
  Object.fromEntries(result.columns.find(({ name }) => name === 'value').groups.map((each) => [each.name, each]));
const doubtsIn = ({ doubts }) => doubts.map(({ text }) => text).join();

describe('a label that is the sum of the others', () => {
  test('is found by its values within the metrics, and kept', async () => {
    const table = await tableOf(longRows());
    expect(doubtsIn(table)).toContain('“Jumla” in “place” (36 rows) look like sums of the rest');
    expect(table.rowCount).toBe(324);
    expect((await tableOf(longRows(), { totals: 'skip' })).rowCount).toBe(288);
    expect(doubtsIn(await tableOf(longRows(0.9)))).toBe('');
  });

  test('is named where it makes the tail, with the figures without it, and in place of a log', async () => {
    const outcome = await analyse('overview', tableOf(longRows()));
    const { area, price } = findingsIn(outcome);
    const others = longRows().flatMap(([, place, metric, value]) =>
      metric === 'area' && place !== 'Jumla' ? value : [],
    );
    const moment = (order) => sum(others.map((value) => (value - sum(others) / 96) ** order)) / 96;
    expect(area.sizes.totals).toMatchObject({ count: 12, highest: 12, label: 'Jumla' });
    expect(area.sizes.totals.without.mean).toBeCloseTo(sum(others) / 96, 8);
    expect(area.sizes.totals.without.skewness).toBeCloseTo(moment(3) / moment(2) ** 1.5, 8);
    expect(price.findings).not.toContain('totals');
    const steps = blocksOf(outcome.report, 'steps').flatMap(({ steps }) => steps);
    expect(steps[0].text).toContain('with its 12 likely totals (such as “Jumla”), and');
    expect(steps.map(({ text }) => text).join()).not.toMatch(/log\((area|harvest)\)/);
  });

  test('is not blamed for a far value where its figures are averages', async () => {
    const rows = longRows().map((row) => (row.slice(0, 3).join() === '2003,Jumla,price' ? row.with(3, 3e7) : row));
    expect(findingsIn(await analyse('overview', tableOf(rows))).price.findings).not.toContain('totals');
  });

  test('is no finding once the user keeps it as data', async () => {
    const outcome = await analyse('overview', tableOf(longRows(), { totals: 'keep' }));
    expect(findingsIn(outcome).area.findings).not.toContain('totals');
  });

  test('comes with the grand total beside it', async () => {
    const rows = longRows().flatMap((row) => (row[1] === 'Jumla' ? [row, row.with(1, 'Yote')] : [row]));
    expect(doubtsIn(await tableOf(rows))).toContain('“Jumla” and “Yote” in “place”');
  });
});

test('a total is found in a table that is long enough to be screened', () => {
  const random = new Random(3, 'totals');
  const sales = range(7000).flatMap(() => {
    const parts = PARTS.map(() => 1 + random.below(900));
    return [...parts, sum(parts)];
  });
  const place = sales.map((_, row) => PARTS[row % 9] ?? 'Jumla');
  expect(tableWith({ place, sales }).likelyTotals.indices).toHaveLength(7000);
});

test('a few small counts that happen to add up are no totals', () => {
  const place = range(60).map((i) => `place ${i % 12}`);
  const rare = range(60).map((i) => ([0, 12].includes(i) ? 5 : Number(i < 11)));
  expect(tableWith({ place, goals: rare, cards: rare }).likelyTotals).toBeUndefined();
});

test('unrelated labels are seldom taken for totals, even of amounts with very long tails', () => {
  const alarms = range(200).filter((run) => {
    const random = new Random(run, 'no totals');
    const labels = (count) => range(240).map(() => `label ${random.below(count)}`);
    const amounts = () => range(240).map(() => Math.exp(2 * random.normal()));
    return tableWith({ a: labels(6), b: labels(12), c: labels(4), x: amounts(), y: amounts() }).likelyTotals;
  });
  expect(alarms.length).toBeLessThanOrEqual(2);
});

describe('labels that are named like aggregates', () => {
  const country = [...range(30).map((i) => `Land ${i}`), 'South Africa', 'EU-27', 'World', 'High income'];
  const withTop = (top) => ({ country, x: [...shuffled(around(100, 10, 31)), 100, top, 100] });
  const reach = Math.max(...around(0, 10, 31));

  test('are pointed out wherever their values lie', () => {
    expect(doubtsIn(tableWith(withTop(100)))).toContain('“EU-27”, “World” and “High income” in “country” (3 rows)');
  });

  test.each([
    [1.45, false],
    [1.55, true],
  ])('at %d times the reach of the others make the tail: %s', async (times, found) => {
    expect((await judged(withTop(100 + times * reach)))[0].findings.includes('totals')).toBe(found);
  });
});
