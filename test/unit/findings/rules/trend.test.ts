import { describe, expect, test } from 'vitest';
import { summaryOf } from '../../../../src/analyses/overview/summary';
import { columnsBlock } from '../../../../src/findings/columnsBlock';
import { layoutOf } from '../../../../src/findings/layout';
import { tell } from '../../../../src/findings/tell';
import { range } from '../../../../src/shared/arrays';
import { judged, scores, shuffled, tableWith } from '../support';

const SERIES = { layout: 'series', time: 'step' };
const noise = (size, stream = '') => shuffled(scores(size), stream);
const steps = (size) => range(size).map((i) => 10 * i);
const loss = (size, spread = 0.02) =>
  noise(size).map((z, i) => (0.1 + 2.7 * Math.exp((-8 * i) / size)) * Math.exp(spread * z));
const named = (columns) => columns.find(({ name }) => name === 'x');
const inSeries = async (x) => named(await judged({ step: steps(x.length), x }, SERIES));
const spikeRows = ({ figures }) => figures.farRows.filter(({ finding }) => finding === 'trend').map(({ row }) => row);

/** A straight line that accounts for about this share of the variance. */
const drifting = (share, size) =>
  noise(size).map((z, i) => 100 + Math.sqrt(12 * share) * (i / size) + Math.sqrt(1 - share) * z);

test.each([
  ['a drift of 66% in 1000 rows', true, drifting(0.66, 1000)],
  ['a drift of 52% in 1000 rows', false, drifting(0.52, 1000)],
  ['a drift of 85% in 60 rows', true, drifting(0.85, 60)],
  ['a drift of 45% in 60 rows', false, drifting(0.45, 60)],
  ['ten epochs', true, loss(10)],
  ['eight epochs', false, loss(8)],
  [
    'a daily cycle in step with the probes',
    false,
    range(48_000).map((i) => 9 * Math.sin((i * Math.PI) / 12) + i / 9000),
  ],
])('%s: %s', async (_, expected, x) => {
  expect((await inSeries(x)).findings.includes('trend')).toBe(expected);
});

test('a curve has no shape and no p, and a line for its picture', async () => {
  const column = await inSeries(loss(800));
  expect(column.findings.filter((finding) => finding !== 'serial')).toEqual(['trend']);
  expect(column.p).toBeNull();
  const [line] = column.figures.line.lines;
  expect([line[0][0], line.at(-1)[0]]).toEqual([0, 100]);
  expect(line[0][1]).toBeGreaterThan(90);
  expect(line.at(-1)[1]).toBeLessThan(5);
});

test.each([
  ['falls from 50 to 10', (t) => 10 + 40 * (1 - t) ** 2],
  ['rises from 1000.1 to 1000.9', (t) => 1000.1 + 0.8 * t ** 2],
  ['rises from 10 to 50 and falls to 10', (t) => 50 - 80 * Math.abs(t - 0.5)],
  ['falls from 50 to 10 and rises to 50', (t) => 10 + 80 * Math.abs(t - 0.5)],
  ['moves between 10 and 50, down from 50 to 30 overall', (t) => 30 + 20 * Math.cos(2.5 * Math.PI * t)],
  ['moves between 10 and 50', (t) => 30 + 20 * Math.sin(4 * Math.PI * t)],
])('it %s', async (words, level) => {
  expect(tell(await inSeries(range(81).map((i) => level(i / 80))), 'trend').brief).toBe(words);
});

test('a level that comes back is told with its median, its extreme and its skewness', async () => {
  const x = range(81).map((i) => 10 + 0.025 * (40 - Math.abs(i - 40)) ** 2);
  const column = await inSeries(x);
  expect(tell(column, 'trend').clause).toBe(
    'rises from 10 to 50 and falls to 10, has median 20 and is highest at row 41',
  );
  expect(columnsBlock([column], { all: 81 }).rows[0].skewness.value).toBeGreaterThan(0.5);
});

test('a headline of several curves gives the figures of the first', async () => {
  const [x, y] = [2, 3].map((power) => range(81).map((i) => 10 + 40 * (1 - i / 80) ** power));
  const curves = (await judged({ step: steps(81), x, y }, SERIES)).filter(({ name }) => name !== 'step');
  const told = curves.map((column) => tell(column, 'trend'));
  expect(summaryOf(told, 30)).toBe('“x” and “y” fall over time (“x” falls from 50 to 10).');
});

test('a fall has no skewness, and nor has its copy', async () => {
  const columns = await judged({ step: steps(200), x: loss(200), y: loss(200) }, SERIES);
  const { rows } = columnsBlock(columns, { all: 200 });
  expect(rows.find(({ name }) => name === 'y')).toMatchObject({ copyOf: 'x', skewness: { value: null } });
});

test('zeros that a log leaps from are no part of its curve, but a zero that it grows from is', async () => {
  const column = await inSeries([0, 0, ...range(60).map((i) => 400 - i ** 1.1)]);
  expect(tell(column, 'trend').clause).toBe('falls from 400 to 311 after 2 zeros at the start');
  expect(column.findings).not.toContain('outliers');
  expect(tell(await inSeries(range(61).map((i) => i ** 1.5)), 'trend').clause).toBe('rises from 0 to 465');
});

test('time sets the order, whatever that of the rows', async () => {
  const [x, order] = [loss(200).with(150, 0.4), shuffled(range(200))];
  const column = named(await judged({ step: order.map((i) => 10 * i), x: order.map((i) => x[i]) }, SERIES));
  expect(column.sizes.trend).toEqual((await inSeries(x)).sizes.trend);
  expect(spikeRows(column)).toEqual([order.indexOf(150) + 1]);
});

test('sorted independent rows have no trend', async () => {
  expect(named(await judged({ x: scores(200) })).findings).not.toContain('trend');
  const step = shuffled(steps(200));
  expect(named(await judged({ step, x: scores(200) }, SERIES)).findings).not.toContain('trend');
});

test('a column that is logged on every 40th row counts', async () => {
  const sparse = loss(800).map((value, i) => (i % 40 === 0 ? value : NaN));
  expect((await inSeries(sparse)).sizes.trend).toMatchObject({ course: 'falls', spikes: 0 });
});

test('so does one that is logged on rows of its own, at a step that repeats', async () => {
  const [train, evaluation] = [loss(200, 0.2), loss(200)];
  const rows = range(200).flatMap((i) => [[i, train[i], NaN], ...(i % 10 === 9 ? [[i, NaN, evaluation[i]]] : [])]);
  const [step, batch, x] = [0, 1, 2].map((place) => rows.map((row) => row[place]));
  expect(named(await judged({ step, batch, x })).findings).toContain('trend');
  // Measurements that all share their times are repeats, and no log.
  const repeats = { step: range(200).map((i) => i >> 1), batch: noise(200, 'batch'), x: noise(200) };
  expect(layoutOf(tableWith(repeats)).kind).toBe('independent');
});

test('its ends are its own first and last value, unless those stray from its level', async () => {
  const x = drifting(0.97, 400);
  expect((await inSeries(x)).sizes.trend).toMatchObject({ from: x[0], to: x.at(-1) });
  const noisy = drifting(0.8, 400);
  expect(tell(await inSeries(noisy.with(399, 101.5)), 'trend').brief).toMatch(/^rises from about /);
});

describe('a jump', () => {
  const stepped = (...jumps) =>
    noise(200).map((z, i) => 400 + 0.4 * i + z + jumps.reduce((sum, [at, size]) => sum + (i >= at ? size : 0), 0));

  test('is told with its row and the values on each side', async () => {
    const x = stepped([165, 60]);
    const [from, to] = [x[164], x[165]].map(Math.round);
    expect(tell(await inSeries(x), 'trend').clause).toContain(`, with a jump from ${from} to ${to} at row 166`);
    expect(tell(await inSeries(x.map((value) => 1000 - value)), 'trend').brief).toMatch(/with a drop at row 166$/);
  });

  test.each([
    ['a small step', stepped([165, 15])],
    ['one of two alike', stepped([60, 80], [165, 90])],
    ['a leap that comes back at once', stepped([100, 60], [102, -60])],
    ['a steep start', stepped([2, 90])],
  ])('is not %s', async (_, x) => {
    expect((await inSeries(x)).sizes.trend).not.toHaveProperty('jump');
  });
});

test('a brief excursion does not set the range that is told', async () => {
  const x = range(2000).map((i) => 58 + Math.round(4 * Math.sin(i / 100)));
  x.splice(16, 7, 70, 80, 90, 99, 90, 80, 70);
  expect(tell(await inSeries(x), 'trend').clause).toMatch(
    /^moves mostly between 54 and 62, .* highest \(99\) at row 20/,
  );
});

test.each([
  [24, true],
  [33, false],
])('a cycle of %i hours is daily: %s', async (hours, expected) => {
  const at = range(576).map((i) => new Date(Date.UTC(2024, 0, 1, 0, 10 * i)).toISOString());
  const x = noise(576).map((z, i) => 50 + 20 * Math.sin((2 * Math.PI * i) / (6 * hours)) + z);
  expect(tell(named(await judged({ at, x })), 'trend').brief.startsWith('follows a daily cycle')).toBe(expected);
});

test('without a column of times nothing is said of time, and a formula is not taken for a sample', async () => {
  const wave = range(200).map((i) => 5 * Math.sin(i / 15));
  const told = async (x) => tell(named(await judged({ x }, { layout: 'series' })), 'trend');
  expect((await told(wave)).title('x')).toBe('A curve without noise in x');
  expect((await told(noise(200).map((z, i) => wave[i] + z / 4))).title('x')).toBe('Change along the rows in x');
});

describe('spikes', () => {
  test('are sought against the trend and its local noise', async () => {
    // The early noise is larger than this late spike, and most early values lie above it.
    const column = await inSeries(loss(800, 0.05).with(700, 0.25));
    expect(spikeRows(column)).toEqual([701]);
    expect(tell(column, 'trend').clause).toMatch(/with a spike to 0.25 at row 701$/);
    expect(column.findings).not.toContain('outliers');
  });

  test('a step to a new level is none, and nor is a steep start', async () => {
    const x = loss(400).map((value, i) => (i >= 300 ? value / 3 : value));
    const column = await inSeries(x.with(0, 40));
    expect(column.sizes.trend).toMatchObject({ from: 40, spikes: 0 });
    expect(column.findings).not.toContain('outliers');
  });

  test('a gentle hump is none, however high', async () => {
    const x = drifting(0.99, 300).map((value, i) => value + Math.max(0, 4 - Math.abs(i - 200)));
    expect(spikeRows(await inSeries(x))).toEqual([]);
  });

  test('one beyond the whole curve is an outlier too', async () => {
    const column = await inSeries(drifting(0.95, 300).with(100, 5000));
    expect(column.findings).toEqual(expect.arrayContaining(['trend', 'outliers']));
    expect(column.sizes.trend.high).toBeLessThan(110);
  });
});

describe('in a panel', () => {
  async function panel(units, times, level, reading = { unit: 'mouse', time: 'step' }) {
    const rows = range(units * times).map((row) => [Math.floor(row / times), row % times]);
    const z = noise(rows.length);
    const x = rows.map(([unit, time], row) => level(unit, time) + 0.1 * z[row]);
    const step = reading.time && { step: rows.map(([, time]) => time) };
    return named(await judged({ mouse: rows.map(([unit]) => `m${unit}`), ...step, x }, reading));
  }

  test('units that grow together have a trend', async () => {
    const column = await panel(13, 6, (unit, time) => 20 + 3 * time + (unit - 6) / 4);
    expect(column.sizes.trend).toMatchObject({ course: 'rises', units: 13 });
    expect(column.sizes.trend.from).toBeCloseTo(20, 0);
    expect(column.sizes.trend.to).toBeCloseTo(35, 0);
  });

  test('a few units may each have their own', async () => {
    const column = await panel(3, 60, (unit, time) => 100 * (unit + 1) + (unit === 1 ? -time : time) / 5);
    expect(tell(column, 'trend').brief).toBe('follows a curve in each of its 3 units');
    expect(column.figures.line.lines).toHaveLength(3);
  });

  test('many units that differ more than they move keep their shape', async () => {
    const column = await panel(60, 30, (unit, time) => Math.exp(2 + 1.5 * scores(60)[unit]) * (1 + time / 100));
    expect(column.findings).toContain('skewed-right');
    expect(column.findings).not.toContain('trend');
  });

  test('without a time, the order of the rows makes none', async () => {
    expect((await panel(12, 10, (unit) => 20 + unit, { unit: 'mouse' })).findings).not.toContain('trend');
  });
});
