import { describe, expect, test } from 'vitest';
import { serialWork } from '../../../../src/shared/work';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { allGroupsTest, scoreAllGroups } from '../../../../src/stats/quantiles/allGroups';
import { matchGroups } from '../../../../src/stats/quantiles/groupArrows';
import { rankGapTest, scorePair } from '../../../../src/stats/quantiles/rankGap';
import { gapBetween, RankScores } from '../../../../src/stats/quantiles/rankScores';
import { hasBlocks, relabeller, scoreGroups } from '../../../../src/stats/quantiles/relabelling';
import { plainScaling, scalePoints } from '../../../../src/stats/quantiles/scaling';
import { analyse, chartsOf, expectSoundReport, markCount, tableOf } from '../../../support/views';
import { cloud, optimalityGap, plainRank } from '../../stats/quantiles/clouds';
import { awkwardGroups, close, groupedTable, iris, sepals, warningsOf } from '../quantilePairs/tables';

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
    const [asTheyAre, centred, ...others] = await expectSoundReport(outcome);
    const trace = others.find((svg) => svg.includes('medianTrace'));
    expect([markCount(trace, 'traces1'), markCount(trace, 'medianTrace1')]).toEqual([8, 2]);
    expect([markCount(asTheyAre, 'arrows1'), markCount(centred, 'arrows1')]).toEqual([100, 100]);
  });

  test('picks the pair that differs most from all pairs, and gives it what it would get as neighbours', async () => {
    const along = (shift, seed) => mapped(cloud('normal', 80, seed), (value) => value + shift);
    const table = await groupedTable({ a: along(0, 1), b: along(1, 2), c: along(2, 3) });
    const { result, report } = await analyse('compare', table, { options: quick });
    expect(result.pairs.map(({ from, to }) => from + to)).toEqual(['ab', 'bc']);
    expect(result.largestGaps.map(({ from, to }) => from + to).sort()).toEqual(['ab', 'ac', 'bc']);
    expect(report.headline).toMatch(/“a” and “c” differ most: “c” lies [12]\.\d+ higher in x\.$/);
    const side = await analyse('compare', table, { options: { ...quick, order: 'a,c' } });
    expect(result.differMost).toEqual(side.result.pairs[0]);
  });

  test('finds the one shifted group among 60, with few replicates', async () => {
    const groups = range(60).map((i) => [
      `g${i}`,
      mapped(cloud('normal', 20, i), (value) => value + (i === 31 ? 4 : 0)),
    ]);
    const { envelope, result } = await analyse('compare', groupedTable(Object.fromEntries(groups)), {
      options: { replicates: 39 },
    });
    expect(envelope.decision).toEqual({ rejected: true, p: 0.025 });
    expect([result.differMost.from, result.differMost.to]).toContain('g31');
  });

  test('matches large groups that are not neighbours at a share of their rows, and links the right ones', async () => {
    const groups = [cloud('normal', 3000, 1), mapped(cloud('normal', 3000, 1), (value) => value + 2)];
    const scaled = groups.map((points) => ({ points, scaling: plainScaling(points) }));
    const [{ forward }] = (await matchGroups(scaled, [{ from: 0, to: 1, mostRows: 200 }], 50, serialWork)).steps;
    expect(forward.mean).toEqual(close([2, 0], 3));
    for (const { index, from } of forward.shown)
      expect(from).toEqual(close([groups[0].x[index], groups[0].y[index]], 12));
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
    ['a shift', (v) => v + 2, /^“b” lies [12]\.\d+ higher in x than “a”.*no clear change in spread or skew/],
    ['a spread', (v) => 2 * v, /“b” is more spread out in x\. There is no clear shift/],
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
    expect(report.method.join()).toMatch(/robust scaling/);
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
      for (const { index, from, to } of (
        await matchGroups([scaled(own), scaled(other)], [{ from: 0, to: 1 }], 150, serialWork)
      ).steps[0].forward.shown) {
        expect(from).toEqual([own.x[index] + 0, own.y[index] + 0]);
        const rank = plainRank(own, from);
        expect(optimalityGap(other, to, [rank.x, rank.y])).toBeLessThan(1e-6);
      }
    },
  );
});

describe.each([
  ['two groups', (groups, plan) => rankGapTest(scorePair(groups, false, plan.seed), plan, serialWork)],
  ['all groups', (groups, plan) => allGroupsTest(scoreAllGroups(groups, plan.seed), plan, serialWork)],
])('the permutation test of %s', (_, run) => {
  async function rejections(runs, draw) {
    let count = 0;
    for (let seed = 0; seed < runs; seed++) if ((await run(draw(seed), { replicates: 19, seed })).p <= 0.1) count++;
    return count / runs;
  }

  test.each([
    ['row by row', 'heavy-tailed', 12, 30],
    ['in blocks', 'few values', 777, 1001],
    ['with rows against blocks', 'skewed', 8, 1500],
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

  test('has the statistic 0 for equal groups', async () => {
    const points = cloud('skewed', 1003);
    expect((await run([points, points], { replicates: 0, seed: 1 })).statistic).toBeLessThan(1e-12);
  });
});

test('blocks give the mean scores of the rows, and relabel as single rows do', () => {
  const groups = [cloud('skewed', 30, 1), cloud('skewed', 900, 2), cloud('skewed', 2000, 3)];
  const random = new Random(1);
  const scores = new RankScores(groups, random);
  const rows = groups.flatMap((group) => {
    const { x, y } = scalePoints(group, scores.scaling);
    return Array.from(x, (value, i) => {
      const score = new Float64Array(scores.width);
      scores.add(score, value, y[i]);
      return score;
    });
  });
  const meanOf = (some) => some[0].map((_, i) => some.reduce((sum, score) => sum + score[i], 0) / some.length);
  const plainGaps = () => {
    const [a, b, c] = [rows.slice(0, 30), rows.slice(30, 930), rows.slice(930)].map(meanOf);
    return [gapBetween(a, b), gapBetween(b, c)];
  };
  const gapsOf = ([a, b, c]) => [gapBetween(a, b), gapBetween(b, c)];
  const scored = scoreGroups(groups, scores, false, 1);
  expect(hasBlocks(scored)).toBe(true);
  expect(gapsOf(scored.means)).toEqual(close(plainGaps(), 12));

  const relabel = relabeller(scored);
  const [fast, slow] = [
    range(300).map(() => gapsOf(relabel(random))),
    range(300).map(() => (random.shuffle(rows), plainGaps())),
  ];
  const total = (draws, pair) => draws.reduce((sum, gaps) => sum + gaps[pair], 0);
  // A gap varies by about 35%, so the ratio of two means of 300 has a standard error of 3%.
  for (const pair of [0, 1]) expect(Math.abs(total(fast, pair) / total(slow, pair) - 1)).toBeLessThan(0.1);
});
