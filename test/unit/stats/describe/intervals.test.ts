import { describe, expect, it } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { frequenciesOf } from '../../../../src/stats/column/frequencies';
import { funnel } from '../../../../src/stats/describe/funnel';
import { medianInterval } from '../../../../src/stats/describe/intervals';
import { blocksOf, expectSoundReport } from '../../../support/views';
import { links, show, textOf } from '../../analyses/distribution/support';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const meanOf = (values) => sum(values) / values.length;
const errorOf = (values, mean = meanOf(values)) =>
  Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1) / values.length);
const near = (ends, digits = 8) => ends.map((end) => expect.closeTo(end, digits));
const lognormals = (size, seed = 1) => [...new Random(seed).normals(size)].map(Math.exp);

describe('the median’s interval', () => {
  it('is the innermost pair of order statistics that covers 95%, by plain sums of the binomial', () => {
    for (const n of [...range(120).map((i) => i + 1), 999]) {
      let [depth, tail, term] = [0, 0, 0.5 ** n];
      for (; (tail += term) <= 0.025; depth++) term *= (n - depth) / (depth + 1);
      const ranks = frequenciesOf(Float64Array.from(range(n), (i) => i + 1));
      expect(medianInterval(ranks, 0.05), `n = ${n}`).toEqual(depth > 0 ? [depth, n + 1 - depth] : null);
    }
  });
});

describe('the mean’s intervals', () => {
  it.each([40, 600])('agree with a plain bootstrap-t of %i rows', async (size) => {
    const [x, random] = [lognormals(size), new Random(2)];
    const [mean, error] = [meanOf(x), errorOf(x)];
    const ts = Float64Array.from(range(8000), () => {
      const resample = x.map(() => x[random.below(size)]);
      return (meanOf(resample) - mean) / errorOf(resample);
    }).sort();
    const { intervals } = (await show({ x }, { options: { replicates: 1999 } })).result;
    // A 2.5% quantile of 8000 skewed t statistics has a standard error of about 0.05.
    [ts[7800], ts[199]].forEach((t, end) =>
      expect(Math.abs((mean - intervals.mean[end]) / error - t)).toBeLessThan(0.25),
    );
  });

  it('are R’s for Student and for the geometric mean, and stand in the sentence', async () => {
    const x = lognormals(100);
    const outcome = await show({ x });
    const student = (values) => [-1, 1].map((side) => meanOf(values) + side * 1.984216951586 * errorOf(values));
    const logs = x.map(Math.log);
    expect(outcome.result.geometricMean).toBeCloseTo(Math.exp(meanOf(logs)), 10);
    expect(outcome.result.intervals).toMatchObject({
      student: near(student(x)),
      geometricMean: near(student(logs).map(Math.exp)),
    });
    expect(blocksOf(outcome.report, 'snippet')[0].text).toMatch(
      /mean .*bootstrap-t CI .*median .*CI .*geometric mean .*CI/,
    );
    expect((await show({ x: logs })).result.geometricMean).toBeUndefined();
  });

  it('move with the units', async () => {
    const x = lognormals(60);
    const [plain, moved] = [await show({ x }), await show({ x: x.map((value) => 7 * value - 30) })];
    for (const key of ['mean', 'student', 'median'])
      expect(moved.result.intervals[key]).toEqual(near(plain.result.intervals[key].map((end) => 7 * end - 30)));
  });

  it('are those of plain rows under equal weights', async () => {
    const x = lognormals(60);
    const [plain, weighted] = [await show({ x }), await show({ x, w: x.map(() => 3) }, { weights: 'w' })];
    for (const key of ['mean', 'student'])
      expect(weighted.result.intervals[key]).toEqual(near(plain.result.intervals[key]));
  });

  it('say why there is no bootstrap-t where resamples often hold one value', async () => {
    const { result, report } = await show({ x: [...range(28).map(() => 0), 4, 9] });
    expect(result.intervals.mean).toBeNull();
    expect(textOf(report)).toContain('more different values');
  });
});

describe('rows that depend on each other', () => {
  const random = new Random(3);
  const levels = [...random.normals(30)];
  const rows = range(150);
  const panel = {
    subject: rows.map((i) => `s${Math.floor(i / 5)}`),
    year: rows.map((i) => 2000 + (i % 5)),
    x: rows.map((i) => levels[Math.floor(i / 5)] + 0.3 * random.normal()),
  };

  it('in a panel give the interval of the units’ means', async () => {
    const means = range(30).map((unit) => meanOf(panel.x.slice(5 * unit, 5 * unit + 5)));
    const [whole, ofMeans] = [await show(panel), await show({ x: means })];
    expect(whole.result.intervals).toMatchObject({
      student: near(ofMeans.result.intervals.student),
      mean: near(ofMeans.result.intervals.mean),
      clusters: { by: 'subject', count: 30 },
    });
    await expectSoundReport(whole);
  });

  it('are independent within one time of a panel', async () => {
    const { result } = await show(panel, { group: 'year' });
    expect(result.groups[0].intervals).toEqual(
      (await show({ x: panel.x.filter((_, i) => i % 5 === 0) })).result.intervals,
    );
  });

  it('give none for a few units or a wandering price, whose returns are offered and get them', async () => {
    expect((await show(panel, { where: ['subject<s12'] })).result.intervals).toMatchObject({
      mean: null,
      withheld: 'few-units',
    });
    let price = 100;
    const cells = {
      year: rows.map((i) => 1850 + i),
      close: rows.map(() => (price *= Math.exp(0.02 * random.normal()))),
    };
    const { result, report } = await show(cells);
    expect(result.intervals).toEqual({ mean: null, median: null, student: null, withheld: 'series' });
    const { action } = links(report).find(({ text }) => text.includes('returns'));
    expect((await show(cells, action)).result).toMatchObject({
      name: 'log change in close',
      intervals: { mean: expect.any(Array) },
    });
  });
});

describe('the band of the symmetry plot', () => {
  it('has an edge that never turns back, however ragged the simulated widths', () => {
    const random = new Random(4);
    const places = range(20).map((i) => 1.3 ** i);
    const edge = funnel(
      places,
      places.map((place) => place * random.uniform()),
      400,
    );
    expect(edge[0]).toEqual([0, 0]);
    for (const [i, [x, y]] of edge.slice(1).entries()) {
      expect(x).toBeGreaterThanOrEqual(edge[i][0] - 1e-9);
      expect(y).toBeGreaterThan(edge[i][1]);
    }
  });
});
