import { describe, expect, it } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { shapeOf } from '../../../../src/stats/basic/univariate';
import { Projector } from '../../../../src/stats/degree/width';
import { exponential, gamma, mixed, normal } from '../../../support/distributions';
import {
  analyse,
  chartsOf,
  expectSoundReport,
  markCount,
  renderChart,
  sampleTable,
  tableOf,
} from '../../../support/views';
import { planted, sphered } from '../../stats/degree/samples';

const named = (columns) => tableOf(Object.fromEntries(columns.map((column, i) => [`c${i + 1}`, column])));
const degreeOf = (table, options = {}, request = {}) =>
  analyse('degree', table, { ...request, options: { replicates: 199, ...options } });
const valuesOf = (table) => table.columns.filter(({ kind }) => kind === 'number').map(({ values }) => values);

describe("Blough's vapour pressure data", () => {
  it('passes all six steps at 2% each, and is heavy-tailed rather than lopsided', async () => {
    const outcome = await degreeOf(sampleTable('vpd'), { alpha: 0.12, replicates: 999 });
    const { degree, publishedDegree, stepAlpha, steps, maxWidth } = outcome.result;
    expect([degree, publishedDegree, stepAlpha]).toEqual([6, 6, 0.02]);
    expect(steps.map(({ band }) => [band.critical, band.rejected])).toEqual(range(6).map(() => [16, false]));
    expect(maxWidth.p).toBeCloseTo(0.66, 1);
    expect(maxWidth.classicalP).toBeLessThan(0.01);
    expect(outcome.report.headline).toMatch(/consistent with symmetry about a point.*41 rows for 6 columns/);
    await expectSoundReport(outcome);
    const bands = chartsOf(outcome.report).find(({ title }) => title.includes('band'));
    expect(markCount(await renderChart(bands), 'centre0')).toBe(6);
  });

  it('has a maximum Q far above the printed 1.036, whatever the seed', async () => {
    const table = await sampleTable('vpd');
    expect(new Projector(await sphered(valuesOf(table))).width([1, 0, 0, 0, 0, 0])).toBeCloseTo(1.3854, 4);
    for (const seed of range(10)) {
      const { statistic, coefficients } = (await degreeOf(table, { replicates: 0, seed })).result.maxWidth;
      expect(statistic).toBeGreaterThanOrEqual(2.22);
      expect(new Projector(valuesOf(table)).width(coefficients)).toBeCloseTo(statistic, 9);
    }
  });
});

describe('the degree view', () => {
  it('gives each direction as coefficients that reproduce its Q and skewness', async () => {
    const table = await sampleTable('iris');
    const outcome = await degreeOf(table);
    const { steps, directions, reflections } = outcome.result;
    for (const { coefficients, skewness, width } of [...steps, ...directions.symmetric, ...directions.other]) {
      const shape = shapeOf(mixed(valuesOf(table), [coefficients])[0]);
      expect([shape.deviation, shape.skewness]).toEqual([expect.closeTo(1, 9), expect.closeTo(skewness, 9)]);
      if (width) expect(new Projector(valuesOf(table)).width(coefficients)).toBeCloseTo(width, 9);
    }
    expect(reflections[0].skewness).toBeCloseTo(2.6972203511, 8);
    await expectSoundReport(outcome);
  });

  it('puts the region of a chosen pair inside both location intervals, touching the mean', async () => {
    const { region, intervals } = (await degreeOf(sampleTable('iris'), { pair: 'Petal.Length,Sepal.Width' })).result;
    expect(region.columns).toEqual(['Petal.Length', 'Sepal.Width']);
    expect(intervals[2].interval).toEqual([expect.closeTo(3.3, 9), expect.closeTo(4.35, 9)]);
    [intervals[2], intervals[1]].forEach(({ interval: [low, high], mean }, axis) => {
      const along = region.corners.map((corner) => corner[axis]);
      expect([low - 1e-8, Math.min(...along), mean, Math.max(...along), high + 1e-8]).toSatisfy((values) =>
        values.every((value, i) => i === 0 || values[i - 1] <= value),
      );
    });
  });

  it.each(['Species,Sepal.Width', 'Sepal.Width', 'Sepal.Width,Sepal.Width'])('refuses the pair %s', async (pair) => {
    await expect(degreeOf(sampleTable('iris'), { pair })).rejects.toThrow(/--pair.*two of the columns/);
  });

  it('has no degree without replicates, and previews just that', async () => {
    const without = await degreeOf(sampleTable('faithful'), { replicates: 0 });
    expect(without.result).toMatchObject({ degree: null, maxWidth: { p: null, classicalP: null } });
    expect(without.report.verdict).toBe('neutral');
    await expectSoundReport(without);
    expect((await degreeOf(sampleTable('faithful'))).previews[0].envelope.result).toEqual(without.result);
  });

  it('says which of its two degrees to believe', async () => {
    const { result, report, envelope } = await degreeOf(named(planted(new Random(1), 1000, 1)));
    expect([result.degree, envelope.decision.rejected]).toEqual([1, true]);
    expect(report.headline).toContain('at most 1 of its 3 directions');
    expect(JSON.stringify(report.blocks)).toContain('Go by the reflection check');
  });

  it('counts asymmetry that has no skewness, once corrected', async () => {
    // Four values with no third moment, and no mirror image.
    const random = new Random(1);
    const values = range(3000).map((i) => [-3, 1, -3, 1, 1, 1, 1, -1.5, -1.5, 3.7467][i % 10] + 0.1 * random.normal());
    const { result, report, envelope } = await degreeOf(named([values, random.normals(3000)]));
    expect([result.degree, envelope.decision.rejected]).toEqual([2, true]);
    expect(report.headline).toMatch(/not symmetric about a point.*skewness does not show/);
  });

  it('says what used fewer rows', async () => {
    const outcome = await degreeOf(named(planted(new Random(1), 6000, 0)));
    expect(outcome.result).toMatchObject({ degree: 0, maxWidth: { tested: { rows: 2000 } } });
    expect(outcome.report.method.join()).toMatch(/searches.*2000 rows.*blocks.*compares 2000 rows/);
    await expectSoundReport(outcome);
  });

  it.each([
    ['many columns', () => gamma(3)(new Random(1), 120, 15)],
    ['the fewest rows', () => normal(new Random(1), 5, 3)],
    [
      'a full factorial design',
      () => range(3).map((j) => range(27).map((i) => 1000.1 + (Math.floor(i / 3 ** j) % 3) / 10)),
    ],
    ['rare flags', () => [7, 11].map((period) => range(3000).map((i) => Number(i % (period * 100) === period)))],
    [
      'extreme scales',
      () =>
        mixed(
          exponential(new Random(1), 80, 2),
          [
            [1e-6, 0],
            [0, 1e11],
          ],
          [0, 1e15],
        ),
    ],
  ])('draws %s', async (_, columns) => {
    await expectSoundReport(await degreeOf(named(columns())));
  });
});

describe('one column', () => {
  it('gets the band test in its own units', async () => {
    const lone = (name) => degreeOf(sampleTable('iris'), {}, { columns: [name] });
    const [even, lopsided] = [await lone('Sepal.Length'), await lone('Petal.Length')];
    expect(even.result.steps[0].band).toMatchObject({ critical: 27, rejected: false });
    expect(even.result.steps[0].band.centres[0]).toBeGreaterThan(5);
    expect(lopsided.result).toMatchObject({ degree: 0, publishedDegree: 0, region: null });
    await expectSoundReport(even);
    await expectSoundReport(lopsided);
  });

  it('is not called asymmetric for its rounding', async () => {
    const rounded = new Random(1).normals(20_000).map((value) => Math.round(2 * value + 0.25));
    const { result, report } = await degreeOf(named([rounded]));
    expect(result).toMatchObject({ degree: 1, publishedDegree: 0, steps: [{ withinRounding: true }] });
    expect(report.headline).toMatch(/rounding alone/);
  });

  it('says when its Q is within rounding, as at the hard edges of a rounded uniform', async () => {
    const random = new Random(1);
    const { result, report } = await degreeOf(
      named([range(2000).map(() => Math.round(7.2 * random.uniform() + 0.65))]),
    );
    expect(result.maxWidth).toMatchObject({ p: 0.005, withinRounding: true, tested: { spread: ['c1'] } });
    expect(JSON.stringify(report.blocks)).toContain('asymmetric, but within rounding');
  });

  it('is called skewed where only the triples test can tell', async () => {
    const { result, report } = await degreeOf(named(gamma(12)(new Random(1), 500, 1)));
    expect(result).toMatchObject({ degree: 0, publishedDegree: 1 });
    expect(report.headline).toMatch(/“c1” is moderately skewed to the right/);
  });
});

it('a far row among the symmetric columns does not hide their mirror', async () => {
  const random = new Random(1, 'far row');
  const [[a, b], [c]] = [normal(random, 1000, 2), exponential(random, 1000, 1)];
  a[0] = 20;
  const { result, report } = await analyse('degree', tableOf({ a, b, c }), { options: { replicates: 199 } });
  expect(result.degree).toBe(2);
  expect(result.directions.other[0].coefficients.map((each) => Math.round(Math.abs(each)))).toEqual([0, 0, 1]);
  expect(report.method.join()).toContain('far rows misled the search');
});
