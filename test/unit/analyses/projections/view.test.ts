import { describe, expect, it } from 'vitest';
import { serialWork } from '../../../../src/shared/work';
import { Random } from '../../../../src/stats/basic/random';
import { dot } from '../../../../src/stats/linear/vectors';
import { exponential, t5 } from '../../../support/distributions';
import {
  analyse,
  datasetCsv,
  chartsOf,
  expectSoundReport,
  markCount,
  sampleTable,
  tableAt,
  tableOf,
} from '../../../support/views';
import { gap, iris, named } from '../../stats/moments/data';

const ofIris = (request = {}) => analyse('projections', sampleTable('iris'), request);

describe('the projections view', () => {
  it('has the maxima of iris, and a matrix of scatterplots', async () => {
    const outcome = await ofIris({ group: 'Species', options: { components: 3 } });
    const { mostSkewed, directional } = outcome.result;
    expect(
      gap(
        mostSkewed.map(({ skewness }) => skewness),
        [1.019387, 0.69034, 0.39979],
      ),
    ).toBeLessThan(1e-6);
    expect(directional.p).toBe(0.001);
    const [matrix] = await expectSoundReport(outcome);
    expect(markCount(matrix, 'points0')).toBe(6 * 150);
    expect(matrix).toContain('virginica');
  });

  it('has the third moments that the paper prints for the two least skewed projections of iris', async () => {
    const { thirdMoments, leastSkewed, before, after } = (await ofIris()).result;
    const printed = [
      [-0.0219, 0.0334],
      [0.0334, -0.0151],
      [0.0334, -0.0151],
      [-0.0151, -0.0963],
    ];
    expect(gap(thirdMoments.least, printed)).toBeLessThan(5e-5);
    expect(
      gap(
        leastSkewed.map(({ skewness }) => skewness),
        [-0.0219, -0.0963],
      ),
    ).toBeLessThan(5e-5);
    expect(before.mardia).toBeCloseTo(2.6972203511, 9);
    expect(after.mardia).toBeCloseTo(dot(printed.flat(), printed.flat()), 4);
  });

  it.each([
    ['most-skewed', 'mostSkewed'],
    ['least-skewed', 'leastSkewed'],
  ])('opens the %s scores in line with the file’s rows', async (id, key) => {
    const table = await tableOf(
      named(iris.map((column, j) => [...column].map((x, row) => (row === 1 && j === 2 ? '' : x)))),
    );
    const { result } = await analyse('projections', table, { options: { replicates: 0 } });
    const csv = await datasetCsv({ tables: [table], request: { analysis: 'projections' } }, id, serialWork);
    const lines = csv.trimEnd().split('\n');
    expect([lines.length, lines[2]]).toEqual([151, '2,,']);
    const centred = iris.map((column, j) => column[149] - result.means[j]);
    const expected = [150, ...result[key].map(({ coefficients }) => dot(coefficients, centred))];
    expect(gap(lines[150].split(',').map(Number), expected)).toBeLessThan(1e-12);
  });

  it.each([1, 2])('finds %d of two columns', async (components) => {
    const outcome = await analyse('projections', sampleTable('faithful'), { options: { components } });
    expect([outcome.result.mostSkewed.length, outcome.result.leastSkewed.length]).toEqual([components, components]);
    await expectSoundReport(outcome);
  });

  it('does not take the best of symmetric data for skew', async () => {
    const { report } = await analyse('projections', tableOf(named(t5(new Random(1), 200, 5))));
    expect(report.headline).toMatch(/^No combination of the columns is more skewed than chance/);
  });

  it('agrees with the overview about a column that the search alone would miss', async () => {
    const table = await tableAt('test/cases/answers/views.csv');
    const [{ envelope, report }, overview] = [await analyse('projections', table), await analyse('overview', table)];
    const [column] = overview.result.columns.toSorted((a, b) => (a.p ?? 1) - (b.p ?? 1));
    expect(column.p).toBeLessThan(0.05);
    expect(envelope.decision.p).toBeLessThanOrEqual(column.p);
    expect(report.headline).toContain(`“${column.name}”`);
    expect(JSON.stringify(report)).not.toContain('No combination');
  });

  it('draws a combination as standardised weights, whatever the units', async () => {
    const weightsOf = async (columns) => {
      const { report } = await analyse('projections', tableOf(named(columns)), { options: { replicates: 0 } });
      return [report.headline, chartsOf(report).find(({ title }) => title.includes('made of'))];
    };
    expect(await weightsOf(iris.map((column, j) => column.map((x) => x * 1000 ** j)))).toEqual(await weightsOf(iris));
  });

  it('stays bounded for many rows and projections', async () => {
    const table = tableOf(named(exponential(new Random(1), 3000, 10)));
    const outcome = await analyse('projections', table, { options: { components: 9, replicates: 0 } });
    expect(outcome.result.mostSkewed).toHaveLength(9);
    expect(outcome.report.method.join()).toMatch(/first 4 projections.*first 8/);
    const [matrix] = await expectSoundReport(outcome);
    expect(markCount(matrix, 'points0')).toBeLessThan(12 * 60);
  });

  it('refuses more projections than columns', async () => {
    await expect(ofIris({ options: { components: 5 } })).rejects.toThrow(/at most 4, the number of columns/);
  });
});
