import { expect, test } from 'vitest';
import { range } from '../../../src/shared/arrays';
import { Random } from '../../../src/stats/basic/random';
import { exponential, normal } from '../../support/distributions';
import { analyse, blocksOf } from '../../support/views';
import { judged, shuffled, tableWith } from './support';

const BY_MOUSE = { unit: 'mouse' };
const draw = (distribution, size, seed, stream) => [...distribution(new Random(seed, stream), size, 1)[0]];

/** Twelve mice of ten rows each. */
function mice(seed, { apart = 3, noise = normal, stream = 'x' } = {}) {
  const levels = draw(normal, 12, seed, `${stream} levels`);
  const x = draw(noise, 120, seed, stream).map((value, row) => 50 + apart * levels[Math.floor(row / 10)] + value);
  return { mouse: range(120).map((row) => `m${Math.floor(row / 10)}`), x };
}
const warnings = ({ report }) => blocksOf(report, 'warning').map(({ text }) => text);

test('symmetric samples of a few units are seldom rejected, though their rows alone would be', async () => {
  const columns = (await Promise.all(range(40).map((seed) => judged(mice(seed), BY_MOUSE)))).flat();
  expect(columns.filter(({ rawP }) => rawP <= 0.05).length).toBeGreaterThan(12);
  expect(columns.filter(({ p }) => p <= 0.05).length).toBeLessThanOrEqual(4);
  expect(columns.filter(({ p, findings }) => p > 0.05 && findings.some((each) => /^skewed/.test(each)))).toEqual([]);
});

test('the order of the rows changes no p', async () => {
  const { mouse, x } = mice(1);
  const order = shuffled(range(120));
  const [[before], [after]] = await Promise.all(
    [
      { mouse, x },
      { mouse: order.map((i) => mouse[i]), x: order.map((i) => x[i]) },
    ].map((each) => judged(each, BY_MOUSE)),
  );
  expect(after.p).toBeCloseTo(before.p, 10);
  expect(after.units).toMatchObject({ by: 'unit', count: 12, alike: true });
});

test('a skew within units that differ little is found', async () => {
  const [column] = await judged(mice(1, { apart: 0.2, noise: exponential }), BY_MOUSE);
  expect(column.findings).toContain('skewed-right');
});

test('groups that repeat the same units add no evidence', async () => {
  const x = draw(exponential, 30, 1, 'repeated');
  const pOf = async (distinct) => {
    const rows = range(120);
    const mouse = rows.map((row) => `m${distinct ? row : row % 30}`);
    const cells = { mouse, drug: rows.map((row) => `d${Math.floor(row / 30)}`), x: rows.map((row) => x[row % 30]) };
    return (await analyse('overview', tableWith(cells, BY_MOUSE), { group: 'drug' })).result.columns[0].p;
  };
  const [alone] = await judged({ x });
  expect(await pOf(true)).toBeLessThan(alone.p / 100);
  expect(await pOf(false)).toBeGreaterThan(alone.p / 3);
});

test('changes that all units share at one time count once', async () => {
  const market = draw(normal, 40, 1, 'market');
  const own = draw(normal, 800, 1, 'own');
  const rows = range(800);
  let level = 0;
  const x = rows.map((row) => (level = (row % 40 === 0 ? 100 : level) + market[row % 40] + 0.2 * own[row]));
  const cells = { mouse: rows.map((row) => `m${Math.floor(row / 40)}`), day: rows.map((row) => row % 40), x };
  const { result } = await analyse('distribution', tableWith(cells, { ...BY_MOUSE, time: 'day' }), { changes: ['x'] });
  expect(result.units).toMatchObject({ by: 'time', count: 39 });
  expect(result.units.inflation).toBeGreaterThan(10);
});

test('views of several columns give no p for such rows, or warn', async () => {
  const skewed = (stream) => mice(2, { apart: 0.7, noise: exponential, stream });
  const table = tableWith({ ...skewed('x'), y: skewed('y').x }, BY_MOUSE);
  expect((await analyse('overview', table)).result.joint.p).toBeNull();
  for (const view of ['skewness', 'spherical'])
    expect(warnings(await analyse(view, table, { options: { replicates: 199 } })).join()).toMatch(
      /Rows of the same “mouse” are alike/,
    );
  const unrelated = tableWith({ ...mice(2, { apart: 0 }), y: mice(2, { apart: 0, stream: 'y' }).x }, BY_MOUSE);
  expect(warnings(await analyse('spherical', unrelated, { options: { replicates: 19 } }))).toEqual([]);
});

test('the warning of alike neighbours stays above 100,000 rows', async () => {
  const following = (stream) => {
    let last = 0;
    return draw(exponential, 101_000, 1, stream).map((value) => (last = 0.5 * last + value));
  };
  const table = tableWith({ a: following('a'), b: following('b') });
  expect(warnings(await analyse('skewness', table, { options: { replicates: 39 } })).join()).toMatch(
    /Neighbouring rows/,
  );
}, 60_000);
