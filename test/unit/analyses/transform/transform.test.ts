import { describe, expect, test } from 'vitest';
import { searchPowers } from '../../../../src/analyses/quantilePairs/powerSearch';
import { serialWork } from '../../../../src/shared/work';
import { quantiles } from '../../../../src/stats/order/order';
import { meanArrowNulls } from '../../../../src/stats/quantiles/meanArrowNull';
import {
  analyse,
  datasetCsv,
  blocksOf,
  expectSoundReport,
  markCount,
  sampleTable,
  tableOf,
} from '../../../support/views';
import { cloud } from '../../stats/quantiles/clouds';
import { warningsOf } from '../quantilePairs/tables';

function planted(size) {
  const { x, y } = cloud('normal', size);
  return { a: x.map(Math.exp), b: y.map((value) => (4 + value) ** 2) };
}

async function csvOf(table, options) {
  const text = await datasetCsv(
    { tables: [await table], request: { analysis: 'transform', options } },
    'transformed',
    serialWork,
  );
  return text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
}

describe('transform', () => {
  test('finds planted powers, marks them, and says that their p-value is flattered', async () => {
    const columns = planted(1500);
    const outcome = await analyse('transform', tableOf(columns), { options: { replicates: 39 } });
    const { best, before, grid } = outcome.result;
    expect(best).toMatchObject({ powers: [0, 0.5], columns: ['log(a)', 'sqrt(b)'] });
    expect(grid).toHaveLength(16);
    expect(grid[0]).toEqual({ powers: [1, 1], meanArrow: before.meanArrow, p: 0.025 });
    const direct = await analyse('normal-qq', tableOf({ a: columns.a.map(Math.log), b: columns.b.map(Math.sqrt) }), {
      options: { replicates: 39 },
    });
    expect(direct.result.meanArrow).toMatchObject({ statistic: best.meanArrow, p: best.p });
    expect(outcome.report.headline).toMatch(
      /^The pair leans towards high a.*\. Take the logarithm of a and the square root of b: that brings it close to normal\.$/,
    );
    expect(blocksOf(outcome.report, 'table')[0].caption).toMatch(/flattered/);
    const svgs = await expectSoundReport(outcome);
    expect([svgs.length, markCount(svgs[0], 'best0'), markCount(svgs[0], 'arrows0')]).toEqual([5, 1, 16 * 16]);
  });

  test('shifts zeros and negative values, says so, and exports every row', async () => {
    const { a, b } = planted(40);
    const table = tableOf({ a: [0, 0.02, ...a.slice(2).map((value) => value + 1), 3], b: [-5, ...b.slice(1), ''] });
    const options = { use: 'log,1/2', replicates: 0 };
    const { result, report, envelope } = await analyse('transform', table, { options });
    expect(envelope.input.rowsUsed).toBe(40);
    expect(result.after).toMatchObject({ powers: [0, 0.5], shifts: [0.01, 5] });
    expect(result.grid.every((cell) => cell.meanArrow > 0)).toBe(true);
    expect(report.notes.join()).toMatch(/“a” has 1 zero. No row is dropped: 0.01 is added.*“b” has 1 negative value/);
    const csv = await csvOf(table, options);
    expect(csv[0]).toEqual(['row', 'log(a + 0.01)', 'sqrt(b + 5)']);
    expect(csv[1].map(Number)).toEqual([1, Math.log(0.01), 0]);
    expect(csv[41]).toEqual(['41', '', '']);
  });

  test('takes other powers, and keeps the order of the rows under a negative one', async () => {
    const { x, y } = cloud('normal', 800);
    const columns = { a: x.map((value) => 1 / (5 - value)), b: y.map((value) => Math.sqrt(4 + value)) };
    const options = { powers: '-1,2', replicates: 0 };
    expect((await analyse('transform', tableOf(columns), { options })).result.best.powers).toEqual([-1, 2]);
    expect(Number((await csvOf(tableOf(columns), options))[1][1])).toBeCloseTo(x[0] - 5, 12);
  });

  test('explains a cell whose points fall on one line, and draws the rest', async () => {
    const { a } = planted(60);
    const outcome = await analyse('transform', tableOf({ a, b: a.map((value) => value * value) }), {
      options: { powers: '1,1/2', replicates: 0 },
    });
    expect(warningsOf(outcome)).toEqual([expect.stringMatching(/powers 1 and 1\/2.*on one line/)]);
    await expectSoundReport(outcome);
  });

  test('a search on a share of the rows shifts by all of them', async () => {
    const { a, b } = planted(3000);
    b[1234] = -1;
    const { rows, best } = await searchPowers({ columns: [a, b], size: 3000 }, { mostRows: 500, seed: 1 }, serialWork);
    expect([rows, best[0].power, best[1].shift]).toEqual([500, 0, 1]);
  });

  test('the arrows of a cell swing round where a power goes too far', async () => {
    const { a, b } = planted(1000);
    const { cells } = await searchPowers({ columns: [a, b], size: 1000 }, { powers: [1, 0], seed: 1 }, serialWork);
    const upwards = ({ plot }) => plot.arrows.reduce((sum, { mean }) => sum + mean[1], 0) / plot.arrows.length;
    expect(upwards(cells[2])).toBeGreaterThan(0.03);
    expect(upwards(cells[3])).toBeLessThan(-0.03);
  });

  test('offers higher powers for a long left tail, and none for two clusters', async () => {
    const { x, y } = cloud('normal', 500);
    const options = { replicates: 39 };
    const { report } = await analyse(
      'transform',
      tableOf({ a: x.map((value) => 20 - Math.exp(value / 2)), b: y.map((value) => value + 50) }),
      { options },
    );
    expect(report.headline).toMatch(/towards low a.*try powers above 1/);
    expect(blocksOf(report, 'links')[0].links[0].action.options.powers).toMatch(/^3,2,1/);
    const geyser = await analyse('transform', sampleTable('faithful'), { options });
    expect(geyser.report.headline).toMatch(/separate clusters along “eruptions”. Look for the groups/);
  });
});

test('a rescaled null distribution of the mean arrow matches one simulated at full size', async () => {
  const plan = { replicates: 1000, seed: 1 };
  const [[rescaled], [direct]] = [
    await meanArrowNulls([400], plan, serialWork, 50),
    await meanArrowNulls([400], plan, serialWork, 400),
  ];
  const [critical] = quantiles(rescaled, [0.9]);
  // Three standard errors, with both samples' noise, round 10%. Plain √n scaling gives about 4%.
  expect(Math.abs(direct.filter((value) => value > critical).length / 1000 - 0.1)).toBeLessThan(0.04);
});
