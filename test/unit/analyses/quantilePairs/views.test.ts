import { describe, expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { analyse, blocksOf, expectSoundReport, markCount, sampleTable, tableOf } from '../../../support/views';
import { cloud, optimalityGap } from '../../stats/quantiles/clouds';
import { awkwardGroups, close, groupedTable, iris, sepals, warningsOf } from './tables';

describe('normal-qq', () => {
  test('gives the iris mean arrows and p-values (Marden, example 3.1)', async () => {
    const outcome = await analyse('normal-qq', iris, { group: 'Species' });
    const tests = outcome.result.groups.map((group) => group.meanArrow);
    expect(tests.map(({ statistic }) => statistic)).toEqual(close([0.092, 0.1269, 0.1686], 4));
    // Three standard errors of 999 replicates.
    [0.88, 0.55, 0.24].forEach((p, i) => expect(Math.abs(tests[i].p - p)).toBeLessThan(0.047));
    expect(outcome.report.headline).toMatch(/^No evidence.* in any group. With about 50 rows a group, only a large/);
    expect(outcome.report.detail).toMatch(/virginica.*0\.17/);
    expect(outcome.envelope.decision).toEqual({ rejected: false, p: 3 * tests[2].p });
    expect(outcome.previews[0].envelope.result.meanArrow).toMatchObject({
      statistic: outcome.result.meanArrow.statistic,
      p: null,
    });
    const [groups, examples] = await expectSoundReport(outcome);
    expect(markCount(groups, 'arrows1') + markCount(groups, 'longest1')).toBe(150);
    expect(markCount(examples, 'simulated1')).toBe(150);
  });

  test('gives a filtered sample the same result as its group', async () => {
    const grouped = await analyse('normal-qq', iris, { group: 'Species', options: { replicates: 99 } });
    const alone = await analyse('normal-qq', iris, { where: ['Species=virginica'], options: { replicates: 99 } });
    expect(alone.result.meanArrow).toEqual(grouped.result.groups[2].meanArrow);
    expect(alone.result.longest).toEqual(grouped.result.groups[2].longest);
  });

  test('corrects for its groups, with enough replicates to reach the level', async () => {
    const groups = range(8).map((i) => [`g${i}`, cloud(i === 5 ? 'skewed' : 'normal', 60, i)]);
    const request = { group: 'kind', options: { replicates: 19 } };
    const { envelope, report, result } = await analyse('normal-qq', groupedTable(Object.fromEntries(groups)), request);
    expect(envelope.decision).toEqual({ rejected: true, p: 8 / 320 });
    expect(result.groups.map(({ correctedP }) => correctedP <= 0.05)).toEqual(range(8).map((i) => i === 5));
    expect(report.headline).toMatch(/^The pair is not normal in “g5”, which leans/);
    expect(report.notes.join()).toMatch(/so 319 were used/);
  });

  test.each([
    ['one far row', (value, row) => (row === 6 ? 60 : value), /it has one far row \(7\)\. Check/],
    ['two clusters', (value, row) => value + (row % 3 ? 0 : 8), /separate clusters along “x”\. Look for the groups/],
    ['a pile of zeros', (value) => Math.max(0, value), /piles up at one end of “x”\. No transform/],
    ['a few values', (value) => Math.min(3, Math.round(Math.exp(value))), /only a few values of “x”/],
  ])('does not advise a transform for %s', async (_, change, words) => {
    const { x, y } = cloud('normal', 300);
    const { report } = await analyse('normal-qq', tableOf({ x: x.map(change), y }), { options: { replicates: 39 } });
    expect(report.headline).toMatch(words);
  });

  test('is unchanged by units, offsets and a shear', async () => {
    const { x, y } = cloud('skewed', 200);
    const moved = { x: x.map((value) => 1.7e12 + 1e6 * value), y: y.map((value, i) => 1e-7 * (value - 3 * x[i])) };
    const [a, b] = await Promise.all(
      [{ x, y }, moved].map((pair) => analyse('normal-qq', tableOf(pair), { options: { replicates: 0 } })),
    );
    expect(b.result.meanArrow).toEqual({
      statistic: expect.closeTo(a.result.meanArrow.statistic, 7),
      p: null,
      typical: null,
    });
  });

  test('says where the data leans, and tells a lean from heavy tails', async () => {
    const { x, y } = cloud('normal', 400);
    const skewed = await analyse('normal-qq', tableOf({ a: x, b: y.map((value) => -Math.exp(value / 2)) }), {
      options: { replicates: 39 },
    });
    expect(skewed.report.headline).toMatch(/leans towards low b\. /);
    const heavy = await analyse('normal-qq', tableOf(cloud('heavy-tailed', 400)), { options: { replicates: 39 } });
    expect(heavy.report.headline).toMatch(/has heavy tails, with little lean/);
  });

  test('with many rows, draws a bounded set that holds the longest arrow, and says what is approximate', async () => {
    const { x, y } = cloud('normal', 5000);
    [x[4321], y[4321]] = [1e6, -1e6];
    const outcome = await analyse('normal-qq', tableOf({ x, y }), { options: { replicates: 19 } });
    expect(outcome.result.longest[0].row).toBe(4322);
    expect(blocksOf(outcome.report, 'table')[0].rows[0][0].action).toMatchObject({ kind: 'row', row: 4322 });
    expect(outcome.report.method.join()).toMatch(/multipole.*rescaled/);
    const [plot] = await expectSoundReport(outcome);
    expect(markCount(plot, 'arrows1') + markCount(plot, 'longest1')).toBeLessThanOrEqual(500);
    expect(blocksOf(outcome.report, 'charts')[0].charts[0].caption).toMatch(/of the 5000 arrows are drawn.*cut short/);
  });
});

describe('spider-web', () => {
  test('gives setosa’s unscaled quantiles', async () => {
    const outcome = await analyse('spider-web', iris, { where: ['Species=setosa'], options: { scale: 'none' } });
    const { median, rings } = outcome.result;
    expect(rings.map(({ radius, points }) => [radius, points.length])).toEqual(
      [1, 2, 3, 4, 5, 6, 7, 8].map((k) => [k / 10, 8]),
    );
    expect(median).toEqual(close([5.00512, 3.411975], 6));
    expect(rings[4].points[0]).toEqual(close([5.271039, 3.461776], 6));
    expect(rings[7].points[2]).toEqual(close([5.093336, 4.050734], 6));
    const [svg] = await expectSoundReport(outcome);
    expect(['points0', 'spokes0', 'rings0', 'rim0', 'median0'].map((name) => markCount(svg, name))).toEqual([
      50, 8, 7, 1, 1,
    ]);
  });

  test('takes any rings and spokes, and gives each group its own web', async () => {
    const options = { radii: '0.95,0.25', spokes: 5, scale: 'none' };
    const outcome = await analyse('spider-web', iris, { group: 'Species', options });
    const { name, rings } = outcome.result.groups[1];
    expect([name, ...rings.map((ring) => ring.radius)]).toEqual(['versicolor', 0.25, 0.95]);
    const q = [0.95 * Math.cos(0.4 * Math.PI), 0.95 * Math.sin(0.4 * Math.PI)];
    expect(optimalityGap(await sepals(1), rings[1].points[1], q)).toBeLessThan(1e-9);
    await expectSoundReport(outcome);
  });

  test('with robust scaling, follows a change of units and a shear', async () => {
    const { x, y } = cloud('skewed', 120);
    const move = ([a, b]) => [1000 * a + 5, 0.01 * b + 0.3 * a];
    const moved = Array.from(x, (value, i) => move([value, y[i]]));
    const plain = await analyse('spider-web', tableOf({ x, y }));
    const { result } = await analyse(
      'spider-web',
      tableOf({ x: moved.map((row) => row[0]), y: moved.map((row) => row[1]) }),
    );
    expect(result.rings[6].points).toEqual(plain.result.rings[6].points.map((point) => close(move(point), 6)));
    expect(plain.report.headline).toMatch(/leans strongly towards high x and high y/);
  });

  test('lays the mirror image of the outer ring over the web, within the frame', async () => {
    const { report, result } = await analyse('spider-web', tableOf(cloud('skewed', 200)));
    const { data, encoding } = blocksOf(report, 'charts')[0].charts[0].spec;
    const mirror = data.values.filter(({ layer }) => layer === 'mirror');
    expect(mirror).toHaveLength(9);
    result.rings[7].points.forEach(([x, y], i) =>
      expect([(x + mirror[i].x) / 2, (y + mirror[i].y) / 2]).toEqual(close(result.median, 12)),
    );
    expect(Math.min(...mirror.map(({ x }) => x))).toBeGreaterThan(encoding.x.scale.domain[0]);
  });

  test('keeps the web in sight beside a far outlier', async () => {
    const { x, y } = cloud('normal', 100);
    x[7] = 1e9;
    const { report } = await analyse('spider-web', tableOf({ x, y }));
    const [chart] = blocksOf(report, 'charts')[0].charts;
    expect(chart.spec.encoding.x.scale.domain[1]).toBeLessThan(10);
    expect(chart.caption).toMatch(/at its edge mark the 1 row/);
    const [head] = chart.spec.data.values.filter(({ layer }) => layer === 'beyond');
    expect(head).toMatchObject({
      row: 8,
      x: expect.closeTo(chart.spec.encoding.x.scale.domain[1], 9),
      angle: expect.closeTo(90, 3),
    });
  });
});

describe('unusable pairs', () => {
  const mostlyZero = () => tableOf({ claims: cloud('normal', 100).x.fill(0, 15), age: cloud('normal', 100).y });

  test.each(['normal-qq', 'spider-web', 'transform'])('%s names a column that is mostly one value', async (view) => {
    await expect(analyse(view, mostlyZero())).rejects.toThrow(/“claims” is constant or mostly one value/);
  });

  test('the unscaled web of that column draws', async () => {
    await expectSoundReport(await analyse('spider-web', mostlyZero(), { options: { scale: 'none' } }));
  });

  test.each(['normal-qq', 'spider-web'])('%s names points that are mostly on one line', async (view) => {
    const { x, y } = cloud('normal', 100);
    const table = tableOf({ x, y: y.map((value, i) => (i < 90 ? 0.1 + 0.3 * x[i] : value)) });
    await expect(analyse(view, table)).rejects.toThrow(/“x” and “y” lie on one line/);
  });

  test.each(['normal-qq', 'spider-web'])('%s explains each bad group and draws the others', async (view) => {
    const outcome = await analyse(view, awkwardGroups(), { group: 'kind', options: { replicates: 19 } });
    expect(outcome.result.groups.map((group) => group.name)).toEqual(['good', 'fine']);
    expect(warningsOf(outcome)).toEqual([
      expect.stringMatching(/“tiny”.*2 rows/),
      expect.stringMatching(/“line”.*on one line/),
      expect.stringMatching(/“flat”.*“y” is constant or mostly one value/),
    ]);
    await expectSoundReport(outcome);
  });

  test.each(['normal-qq', 'spider-web'])('%s draws a good group when the rows together are flat', async (view) => {
    const { x, y } = cloud('normal', 100);
    const table = tableOf({ x: x.fill(0, 15), y, kind: Array.from(x, (_, i) => (i < 15 ? 'some' : 'rest')) });
    const outcome = await analyse(view, table, { group: 'kind', options: { replicates: 19 } });
    expect(outcome.result.groups.map((group) => group.name)).toEqual(['some']);
    expect(warningsOf(outcome).at(-1)).toMatch(/taken together.*mostly one value/);
    await expectSoundReport(outcome);
  });
});

test.each(['normal-qq', 'spider-web', 'transform'])('%s makes sense without p-values', async (view) => {
  const outcome = await analyse(view, sampleTable('faithful'), { options: { replicates: 0, powers: '1,log' } });
  expect(outcome.report.verdict).toBe('neutral');
  expect(outcome.report.headline).not.toMatch(/p =|evidence/);
  await expectSoundReport(outcome);
});
