import { describe, expect, test } from 'vitest';
import { serialWork } from '../../../src/shared/work';
import { simulatedP } from '../../../src/stats/inference/simulation';
import { matchGroups } from '../../../src/stats/quantiles/groupArrows';
import { permutedGaps, rankGap } from '../../../src/stats/quantiles/rankGap';
import { plainScaling } from '../../../src/stats/quantiles/scaling';
import { analyse, chartsOf, expectSoundReport, markCount, tableOf } from '../../support/views';
import { cloud, optimalityGap, plainRank } from './clouds';
import { awkwardGroups, close, groupedTable, iris, sepals, warningsOf } from './tables';

const quick = { replicates: 99 };
const mapped = ({ x, y }, onX, onY = (value) => value) => ({ x: x.map(onX), y: y.map(onY) });

describe('compare', () => {
  test('gives the iris mean arrows (Marden, example 5.1)', async () => {
    const outcome = await analyse('compare', iris);
    expect(outcome.result.pairs).toMatchObject([
      { from: 'setosa', to: 'versicolor', meanArrow: close([0.9217, -0.6501], 4), test: { p: 0.001 } },
      { from: 'versicolor', to: 'virginica', meanArrow: close([0.6568, 0.2034], 4), test: { p: 0.001 } },
    ]);
    expect(outcome.result.groups[0].quantiles.slice(0, 2)).toEqual([
      close([5.00512, 3.411975], 6),
      close([5.271039, 3.461776], 6),
    ]);
    expect(outcome.previews[0].envelope.result.p).toBeNull();
    const [trace, asTheyAre, centred] = await expectSoundReport(outcome);
    expect([markCount(trace, 'traces1'), markCount(trace, 'medianTrace1')]).toEqual([8, 2]);
    expect([markCount(asTheyAre, 'arrows1'), markCount(centred, 'arrows1')]).toEqual([100, 100]);
  });

  test('follows the order that the user sets', async () => {
    const { result } = await analyse('compare', iris, { options: { order: 'virginica,versicolor', replicates: 0 } });
    expect(result.pairs[0]).toMatchObject({
      from: 'virginica',
      to: 'versicolor',
      meanArrow: close([-0.6568, -0.2034], 4),
    });
    expect(result.pairs[1].to).toBe('setosa');
    await expect(analyse('compare', iris, { options: { order: 'rose' } })).rejects.toThrow(/“rose”.*“setosa”/);
  });

  test('compares two files by column name, and links arrows to the rows of both', async () => {
    const [a, b] = [await sepals(0), await sepals(1)];
    const files = [tableOf({ length: a.x, width: a.y }, 'a.csv'), tableOf({ width: b.y, length: b.x }, 'b.csv')];
    const outcome = await analyse('compare', files, { options: quick });
    expect(outcome.result.pairs).toMatchObject([
      { from: 'a.csv', to: 'b.csv', meanArrow: close([0.9217, -0.6501], 4) },
    ]);
    const arrows = chartsOf(outcome.report)[0].spec.data.values.filter((datum) => datum.layer === 'arrows');
    expect(arrows.find(({ row, file }) => row === 3 && file === 1)).toMatchObject({ x: b.x[2], y: b.y[2] });
    expect(arrows.find(({ row, file }) => row === 3 && !file)).toMatchObject({ x2: a.x[2], y2: a.y[2] });
    await expectSoundReport(outcome);
  });

  test.each([
    ['nothing', (v) => v, /^No evidence that “a” and “b” differ/],
    ['a shift', (v) => v + 2, /higher in x \(p = 0.01.*no clear difference in spread or skew/],
    ['a spread', (v) => 2 * v, /no clear shift.*more spread out in x .*no clear change in skew/],
    ['a skew', (v) => 1.4 * (1 - Math.exp(-0.7 * v)), /leans more towards low x/],
  ])('puts %s in words', async (_, change, words) => {
    const table = groupedTable({ a: cloud('normal', 400, 1), b: mapped(cloud('normal', 400, 2), change) });
    expect((await analyse('compare', table, { options: quick })).report.headline).toMatch(words);
  });

  test('scales columns of very different units, says so, and still finds a pure shift exactly', async () => {
    const a = mapped(cloud('skewed', 60), (value) => 1e6 * value);
    const table = groupedTable({
      a,
      b: mapped(
        a,
        (value) => value + 5e5,
        (value) => value - 2,
      ),
    });
    const { result, report } = await analyse('compare', table, { options: quick });
    expect(result).toMatchObject({
      scale: 'robust',
      pairs: [{ meanArrow: close([5e5, -2], 4), spreadRatio: close([1, 1], 9) }],
    });
    expect(report.notes.join()).toMatch(/robust scaling/);
  });

  test('explains each bad group and compares the others', async () => {
    const outcome = await analyse('compare', awkwardGroups(), { options: quick });
    expect(outcome.result.groups.map((group) => group.name)).toEqual(['good', 'flat', 'fine']);
    expect(warningsOf(outcome)).toEqual([
      expect.stringMatching(/“tiny”.*2 rows/),
      expect.stringMatching(/“line”.*on one line/),
    ]);
    expect(outcome.report.notes.join()).toMatch(/“flat”, “y” is constant or mostly one value/);
    await expectSoundReport(outcome);
    const tooFew = groupedTable({ a: cloud('normal', 20), b: cloud('normal', 3) });
    await expect(analyse('compare', tooFew)).rejects.toThrow(/needs two groups.*“b” cannot: it has 3 rows/);
  });

  test.each(['rounded', 'heavy-tailed', 'clustered'])(
    'on the multipole field, each tip has its tail’s rank: %s',
    async (shape) => {
      const [own, other] = [cloud(shape, 2500, 1), cloud(shape, 3000, 2)];
      const scaled = (points) => ({ points, scaling: { ...plainScaling(points), origin: [0, 0] } });
      for (const { index, from, to } of (await matchGroups([scaled(own), scaled(other)], 150, serialWork)).steps[0]
        .forward.shown) {
        expect(from).toEqual([own.x[index] + 0, own.y[index] + 0]);
        const rank = plainRank(own, from);
        expect(optimalityGap(other, to, [rank.x, rank.y])).toBeLessThan(1e-6);
      }
    },
  );
});

describe('the permutation test', () => {
  async function rejections(runs, draw) {
    let count = 0;
    for (let seed = 0; seed < runs; seed++) {
      const gap = rankGap(draw(seed), false, seed);
      if (simulatedP(gap.statistic, await permutedGaps(gap, { replicates: 19, seed }, serialWork)) <= 0.1) count++;
    }
    return count / runs;
  }

  test.each([
    ['row by row', 'heavy-tailed', 12, 30],
    ['in blocks', 'few values', 777, 1001],
  ])('holds its level %s', async (_, shape, m, n) => {
    const rate = await rejections(200, (seed) => [cloud(shape, m, 2 * seed), cloud(shape, n, 2 * seed + 1)]);
    // Three standard errors round 10%.
    expect(Math.abs(rate - 0.1)).toBeLessThan(0.064);
  });

  test('finds a small shift among many rows', async () => {
    const draw = (seed) => [
      cloud('normal', 5000, seed),
      mapped(cloud('normal', 5000, seed + 99), (value) => value + 0.1),
    ];
    expect(await rejections(10, draw)).toBe(1);
  });

  test('the statistic is 0 for equal groups, and counts the rows left over from the blocks', () => {
    const points = cloud('skewed', 1003);
    const gap = rankGap([points, points], false, 1);
    expect(gap.blockSize).toBe(4);
    expect(gap.statistic).toBeLessThan(1e-12);
  });
});
