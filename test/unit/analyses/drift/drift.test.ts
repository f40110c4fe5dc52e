import { describe, expect, test } from 'vitest';
import { terminalText } from '../../../../src/cli/terminal';
import { digestOf } from '../../../../src/report/digest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { quantiles } from '../../../../src/stats/order/order';
import { autoregression } from '../../../support/runs';
import { tableFrom } from '../../../support/tables';
import { analyse, blocksOf, chartsOf, expectSoundReport, sampleTable, tableOf } from '../../../support/views';

/** A fresh file of requests each time. */
function requests(name, size = 2000) {
  const random = new Random(1, name);
  const start = random.below(1e6);
  return {
    id: range(size).map((i) => start + i),
    path: range(size).map(() => ['/', '/cart', '/pay', '/search'][random.below(4)]),
    ms: range(size).map(() => Math.round(5000 * Math.exp(0.4 * random.normal())) / 100),
    temp: range(size).map(() => Math.round(300 * random.normal()) / 100),
  };
}

const before = requests('before');
const after = requests('after');
const random = new Random(1, 'changes');
const changing = (name, change) => ({ ...after, [name]: after[name].map(change) });
const drift = (a, b, request) => analyse('drift', [tableOf(a, 'old.csv'), tableOf(b, 'new.csv')], request);
const columnOf = ({ result }, name) => result.columns.find((column) => column.name === name);
const textOf = (outcome) => terminalText(outcome).replace(/\s+/g, ' ');

describe('a change is named', () => {
  test.each([
    [
      'upper-tail',
      'ms',
      (x) => (random.uniform() < 0.04 ? 5 * x : x),
      /^99th percentile up \d+%; median about the same$/,
    ],
    [
      'lower-tail',
      'temp',
      (x) => (random.uniform() < 0.04 ? x - 15 : x),
      /^1st percentile down [\d.]+; median about the same$/,
    ],
    ['centre', 'ms', (x) => 1.5 * x, /^median up (4[5-9]|5[0-5])%$/],
    ['centre', 'ms', (x) => 1000 * x, /^median up by a factor of (9[5-9]\d|10[0-5]\d)$/],
    ['centre', 'temp', (x) => x + 2, /^median up (1\.[89]|2)[\d.]*$/],
    ['spread', 'temp', (x) => 1.6 * x, /^spread up [5-7]\d%; median about the same$/],
    ['pile', 'ms', (x, i) => (i % 10 === 0 ? 0 : x), /^10% of values are 0, up from 0%$/],
    ['missing', 'ms', (x, i) => (i % 5 === 0 ? '' : x), /^missing in 20% of rows, up from 0%$/],
    ['missing', 'ms', (x, i) => (i >= 1900 ? '' : x), /^missing in 5% of rows, up from 0%$/],
    ['missing', 'ms', () => '', /^missing in 100% of rows, up from 0%$/],
  ])('%s in %s (%#)', async (what, name, change, summary) => {
    const outcome = await drift(before, changing(name, change));
    const [first, second] = outcome.result.columns;
    expect(first).toMatchObject({ name, changed: true, what: [what] });
    expect(first.summary).toMatch(summary);
    expect(second.changed).toBe(false);
    expect(outcome.report.headline).toBe(`“${name}” changed: ${first.summary}.`);
    expect([outcome.report.verdict, outcome.envelope.decision]).toEqual(['found', { rejected: true, p: first.p }]);
    await expectSoundReport(outcome);
  });

  test('in the tail as well as in the centre', async () => {
    const outcome = await drift(
      before,
      changing('ms', (x) => 1.3 * x * (random.uniform() < 0.05 ? 6 : 1)),
    );
    expect(columnOf(outcome, 'ms').what.toSorted()).toEqual(['centre', 'upper-tail']);
  });

  test('in the centre alone, where the most frequent value has only moved with the rest', async () => {
    const { result } = await analyse('drift', sampleTable('iris'));
    expect(result.columns.find(({ name }) => name === 'Petal.Width').what[0]).toBe('centre');
  });

  test('in a flag as a share', async () => {
    const failing = (every) => ({ ...after, failed: range(2000).map(() => Number(random.below(every) === 0)) });
    expect(columnOf(await drift(failing(50), failing(10)), 'failed').summary).toMatch(
      /^[\d.]+% of values are 1, up from [\d.]+%$/,
    );
  });

  test('in a benchmark of three runs', async () => {
    const outcome = await drift({ seconds: [1.01, 0.99, 1.002] }, { seconds: [1.51, 1.48, 1.503] });
    expect(outcome.report.headline).toBe('“seconds” changed: median up 50%.');
  });
});

test('the percentiles are those of each file, and the interval holds their difference', async () => {
  const { percentiles } = columnOf(await drift(before, after, { options: { percentiles: '99,50' } }), 'ms');
  expect(percentiles.map(({ percent }) => percent)).toEqual([50, 99]);
  expect(percentiles.map((each) => each.before)).toEqual(
    quantiles(before.ms, [0.5, 0.99]).map((x) => expect.closeTo(x, 9)),
  );
  expect(percentiles.map((each) => each.after)).toEqual(
    quantiles(after.ms, [0.5, 0.99]).map((x) => expect.closeTo(x, 9)),
  );
  for (const { before, after, interval } of percentiles)
    expect((interval[0] - after + before) * (interval[1] - after + before)).toBeLessThan(0);
});

test('swapping the files, or changing their unit, keeps the p-value', async () => {
  const slower = changing('ms', (x) => 1.08 * x);
  const inSeconds = (table) => ({ ...table, ms: table.ms.map((x) => x / 1024) });
  const { p } = columnOf(await drift(before, slower), 'ms');
  expect(p).toBeLessThan(0.05);
  expect(columnOf(await drift(slower, before), 'ms').p / p).toBeCloseTo(1, 6);
  expect(columnOf(await drift(inSeconds(before), inSeconds(slower)), 'ms').p / p).toBeCloseTo(1, 6);
});

describe('where nothing is found', () => {
  test('it says what could have been missed, and leaves out the ids', async () => {
    const outcome = await drift(before, after);
    expect(outcome.report.headline).toMatch(
      /^No change found in the 2 columns compared\. In “ms”, a change of [\d.]+% in the median or \d+% in the 99th percentile could have been missed\.$/,
    );
    expect([outcome.report.verdict, outcome.envelope.decision.rejected]).toEqual(['clear', false]);
    expect(outcome.envelope.input.columns).toEqual(['ms', 'temp']);
    expect(textOf(outcome)).toContain('Left out: ids (“id”).');
  });

  test('the headline cites the amount that is least sure, and a flag its share', async () => {
    const more = (table) => ({
      ...table,
      bytes: range(2000).map(() => Math.round(1e4 * Math.exp(1.5 * random.normal()))),
      status: range(2000).map(() => (random.below(4) === 0 ? 1 : 0)),
      rare: range(2000).map((i) => (i % 50 === 0 ? 5 + random.normal() : '')),
    });
    const outcome = await drift(more(before), more(after));
    expect(outcome.report.headline).toContain('In “bytes”, a change of');
    expect(textOf(outcome)).toMatch(/could miss a change of [\d.]+ points in the share of 1 /);
    expect(columnOf(outcome, 'rare').edits).toBeUndefined();
  });

  test('a trivial change in many rows does not count, unless the least change is lowered', async () => {
    const files = [0, 0.03].map((shift) => tableFrom({ x: random.normals(200_000).map((x) => 50 + x + shift) }));
    const outcome = await analyse('drift', files);
    expect(outcome.result.columns[0]).toMatchObject({ changed: false, slight: true });
    expect(outcome.report.headline).toMatch(/^No change is large enough to count/);
    expect((await analyse('drift', files, { options: { leastChange: 0.01 } })).result.columns[0].what).toEqual([
      'centre',
    ]);
  });

  test('a least percentage holds a tight column back', async () => {
    const files = [100, 102].map((mean) => ({ ms: [...random.normals(500)].map((x) => mean + x) }));
    expect((await drift(...files)).result.columns[0].changed).toBe(true);
    expect((await drift(...files, { options: { leastPercent: 5 } })).result.columns[0].changed).toBe(false);
  });

  test('values that are only rounded more finely have not changed', async () => {
    const whole = range(5000).map(() => Math.round(20 + 5 * random.normal()));
    const outcome = await drift({ x: whole }, { x: whole.toReversed().map((x) => x + 1e-6 * random.uniform()) });
    expect(outcome.result.columns[0].what.filter((kind) => kind !== 'pile')).toEqual([]);
  });

  test('a series that wanders gets its figure and no all-clear, but another unit is still found', async () => {
    const price = range(1000).map((i) => 100 + 0.02 * i + 3 * Math.sin(i / 90) + 0.1 * random.normal());
    const halves = [0, 500].map((start) => ({
      day: range(500).map((i) => start + i),
      price: price.slice(start, start + 500),
    }));
    const { report } = await drift(...halves);
    expect(report.headline).toMatch(/The median of “price” is up [\d.]+%, but the values wander too much to tell\.$/);
    expect(report.verdict).toBe('neutral');
    const inCents = { ...halves[1], price: halves[1].price.map((x) => 100 * x) };
    expect((await drift(halves[0], inCents)).result.columns[0].what[0]).toBe('centre');
  });

  test('the same file is the same, and a few edits are counted', async () => {
    expect((await drift(before, before)).report.headline).toBe('The values are the same in the 2 columns compared.');
    const edited = { ...before, ms: before.ms.with(7, 9000) };
    expect((await drift(before, edited)).report.headline).toContain(
      `In “ms”: 1 value edited; highest from ${Math.max(...before.ms)} to 9000.`,
    );
  });
});

test('rows in runs count for less, and sorted rows do not', async () => {
  const worth = async (draw) => (await drift({ x: draw() }, { x: draw() })).result.columns[0].before.effectiveRows;
  expect(await worth(() => autoregression(random, 2000, 0.8))).toBeLessThan(300);
  expect(await worth(() => autoregression(random, 2000, 0).sort((a, b) => a - b))).toBe(2000);
});

test('the new tail’s rows are traced to what they share', async () => {
  const outcome = await drift(
    before,
    changing('ms', (x, i) => (after.path[i] === '/pay' && i % 5 === 0 ? 6 * x : x)),
  );
  expect(columnOf(outcome, 'ms').traits[0]).toMatchObject({ column: 'path', value: '/pay' });
  expect(textOf(outcome)).toMatch(/In new\.csv, .* highest values of “ms” .* have “path” = \/pay/);
  const [{ rows }] = blocksOf(outcome.report, 'changes');
  const links = rows[0].blocks.flatMap((block) => block.links ?? []);
  expect(links.map(({ action }) => action)).toContainEqual({ kind: 'view', analysis: 'drift', group: 'path' });
  expect(digestOf(outcome)).toContain('“path” = /pay');
});

test('the two columns that moved most get their arrows, and a link to compare', async () => {
  const { report } = await drift(
    before,
    changing('temp', (x) => x + 3),
  );
  expect(chartsOf(report).map(({ title }) => title)).toContain('From before to after');
  expect(blocksOf(report, 'links').at(-1).links[0].action).toMatchObject({
    analysis: 'compare',
    columns: ['temp', 'ms'],
  });
  expect(chartsOf((await drift(before, after)).report).map(({ title }) => title)).not.toContain('From before to after');
});

describe('matching', () => {
  test('goes by name, and names what one file lacks or holds as text', async () => {
    const outcome = await drift({ ...before, size: after.ms }, { bytes: before.ms, temp: after.path, ms: after.ms });
    expect(outcome.result.columns.map(({ name }) => name)).toEqual(['ms']);
    expect(textOf(outcome)).toContain(
      'Not compared: “id” and “size” are only in old.csv. “temp” holds numbers in old.csv, but text in new.csv. “bytes” is only in new.csv.',
    );
    expect(outcome.report.verdict).toBe('neutral');
  });

  test('refuses files without a common measurement', async () => {
    await expect(drift({ a: before.ms }, { b: after.ms })).rejects.toThrow('The first has “a”, and the second “b”');
    await expect(drift({ id: before.id }, { id: after.id })).rejects.toThrow('share no measurement, only “id” (id)');
  });

  test('tells of a setting that is another one, without calling it a change', async () => {
    const outcome = await drift({ ...before, batch: range(2000).fill(32) }, { ...after, batch: range(2000).fill(64) });
    expect(textOf(outcome)).toContain('“batch” (32, then 64)');
    expect(outcome.envelope.decision.rejected).toBe(false);
  });

  test('warns of a code for missing that only the later file has', async () => {
    const { report } = await drift(
      before,
      changing('ms', (x, i) => (i % 100 === 0 ? -999 : x)),
    );
    expect(blocksOf(report, 'warning')[0].text).toMatch(/^new\.csv: .*−999 in “ms”/);
    expect(report.notes.join()).not.toContain('999');
  });

  test('sets each group against its namesake', async () => {
    const path = after.path.map((each) => (each === '/cart' ? '/basket' : each));
    const outcome = await drift(
      before,
      { ...changing('ms', (x, i) => (path[i] === '/pay' ? 2 * x : x)), path },
      { group: 'path' },
    );
    const { groups, changed, what } = columnOf(outcome, 'ms');
    expect([changed, what]).toEqual([true, ['centre']]);
    expect(groups.map((group) => [group.name, group.changed]).sort()).toEqual([
      ['/', false],
      ['/pay', true],
      ['/search', false],
    ]);
    expect(outcome.report.headline).toMatch(/^“ms” in “\/pay” changed: median up/);
    expect(outcome.result.unmatched.map(({ name, kind, only }) => [name, kind, only])).toEqual([
      ['/cart', 'group', 'before'],
      ['/basket', 'group', 'after'],
    ]);
  });

  test('sets each metric of a long table against its namesake', async () => {
    const long = ({ ms, temp }, order) => ({
      metric: order.flatMap((name) => ms.map(() => name)),
      value: order.flatMap((name) => ({ latency: ms, offset: temp, size: ms.map((x) => 1e4 * x).toReversed() })[name]),
    });
    const outcome = await drift(
      long(before, ['latency', 'offset', 'size']),
      long(
        changing('temp', (x) => x + 2),
        ['size', 'offset', 'latency'],
      ),
    );
    expect(outcome.result.columns.map(({ name, changed }) => [name, changed]).sort()).toEqual([
      ['latency', false],
      ['offset', true],
      ['size', false],
    ]);
  });

  test('follows counts', async () => {
    const counted = (n) => ({ days: [1, 2, 3, 4, 5, 8, 13], n });
    const outcome = await drift(counted([90, 300, 400, 150, 40, 15, 5]), counted([20, 90, 250, 330, 200, 80, 30]), {
      counts: 'n',
    });
    expect(outcome.result.columns).toMatchObject([
      { name: 'days', before: { count: 1000, median: 3 }, after: { median: 4 }, changed: true },
    ]);
  });
});

describe('two groups of one file', () => {
  const stacked = (levels) => ({
    build: levels.flatMap((level) => range(600).fill(level)),
    path: levels.flatMap(() => before.path.slice(0, 600)),
    ms: levels.flatMap((_, k) => before.ms.slice(600 * k, 600 * k + 600).map((x) => x * 2 ** k)),
  });

  test('are the sides, with "pre" before "post"', async () => {
    const { result, envelope } = await analyse('drift', tableOf(stacked(['post', 'pre'])));
    expect(result.sides).toEqual([
      { name: 'build = pre', rows: 600 },
      { name: 'build = post', rows: 600 },
    ]);
    expect(result.columns[0].summary).toMatch(/^median down/);
    expect(envelope.input.group).toBe('build');
  });

  test('are chosen from more, which is said', async () => {
    const table = await tableOf(stacked(['a', 'b', 'c']));
    const outcome = await analyse('drift', table, { group: 'build', within: 'path', options: { order: 'a,c' } });
    expect(outcome.result.sides.map(({ name }) => name)).toEqual(['build = a', 'build = c']);
    expect(outcome.result.columns[0].groups.filter(({ changed }) => changed)).toHaveLength(4);
    expect(textOf(outcome)).toContain('“build” has 3 groups, and two of them are compared');
    await expect(analyse('drift', table, { group: 'build', options: { order: 'a,z' } })).rejects.toThrow('names “z”');
    await expect(analyse('drift', table, { group: 'build', where: ['build=a'] })).rejects.toThrow('needs two groups');
  });
});
