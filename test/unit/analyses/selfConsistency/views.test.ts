import { describe, expect, it } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { laplace, mixed, normal, t3 } from '../../../support/distributions';
import {
  analyse,
  blocksOf,
  chartsOf,
  expectSoundReport,
  markCount,
  sampleTable,
  tableOf,
} from '../../../support/views';

const faithful = (view, options = {}, columns = ['waiting', 'eruptions']) =>
  analyse(view, sampleTable('faithful'), { columns, options });
const pairView = (view, [a, b], options = {}) => analyse(view, tableOf({ a, b }), { options });
const textOf = ({ report }) =>
  blocksOf(report, 'text')
    .map(({ text }) => text)
    .join(' ');

describe('spherical', () => {
  it.each([
    [0.5, 14.874017, 1.04],
    [1, 11.511209, 0.78],
  ])('agrees with the paper on Old Faithful at a = %s, in either order', async (weight, statistic, criticalValue) => {
    for (const columns of [
      ['waiting', 'eruptions'],
      ['eruptions', 'waiting'],
    ]) {
      const { result } = await faithful('spherical', { weight, replicates: 0 }, columns);
      expect(result.test).toEqual({ statistic: expect.closeTo(statistic, 6), p: null, criticalValue });
    }
  });

  it('rejects Old Faithful for more than its scales, and draws every row and residual', async () => {
    const outcome = await faithful('spherical');
    expect(outcome.result).toMatchObject({
      test: { p: 0.001 },
      standardised: { test: { p: 0.001 } },
      scalesExplain: false,
    });
    expect(outcome.report.verdict).toBe('found');
    expect(outcome.previews[0].envelope.result.test.p).toBeNull();
    const [picture] = await expectSoundReport(outcome);
    expect([markCount(picture, 'points0'), markCount(picture, 'residuals0')]).toEqual([272, 272]);
  });

  it('says when unequal scales alone explain a rejection', async () => {
    const pair = mixed(normal(new Random(1, 'scales'), 300, 2), [
      [1, 0],
      [0, 5],
    ]);
    const outcome = await pairView('spherical', pair);
    expect(outcome.report.headline).toMatch(/^“b” varies [45].* units or scales decide.* may well be round\.$/);
    expect(outcome.envelope.decision.rejected).toBe(true);
    // The JSON stays about the columns as they are, while the picture is of the standardised ones.
    const { radii } = outcome.result.circle;
    expect(radii[0]).toBe(radii[1]);
    const standardised = await pairView('spherical', pair, { standardise: true });
    expect(standardised.result).toMatchObject(outcome.result.standardised);
    expect(standardised.report.verdict).toBe('clear');
    expect(chartsOf(outcome.report)).toMatchObject(
      chartsOf(standardised.report)
        .slice(0, 2)
        .map(({ spec }) => ({ spec }))
        .concat({}),
    );
  });

  it('rejects a long cloud whose circle is self-consistent', async () => {
    const request = { columns: ['Sepal.Length', 'Petal.Width'], where: ['Species=versicolor'] };
    const { result, report } = await analyse('spherical', sampleTable('iris'), request);
    expect(result.test.p).toBeGreaterThan(0.05);
    // From the deviations 0.5162 and 0.1978 and the correlation 0.5465.
    expect(result.roundness.elongation).toBeCloseTo(3.27, 2);
    expect(report.verdict).toBe('found');
    expect(report.headline).toMatch(/^“Sepal.Length” varies 2.6 times.*stretched by a correlation/);
  });

  it('is seldom misled by heavy tails, and says when the paper’s table is', async () => {
    const samples = range(12).map((run) => laplace(new Random(1, 'tails', run), 200, 2));
    const outcomes = await Promise.all(samples.map((pair) => pairView('spherical', pair, { replicates: 99 })));
    const clear = outcomes.filter(({ result }) => result.test.p > 0.05);
    const remarked = clear.filter((outcome) => textOf(outcome).includes('The paper’s table would reject'));
    expect(clear.length).toBeGreaterThanOrEqual(9);
    expect(remarked.length).toBeGreaterThanOrEqual(2);
    expect(remarked).toEqual(clear.filter(({ result }) => result.test.statistic > 1.04));
  });

  it('decides by both its tests, each at its share of the level', async () => {
    const { result, envelope } = await pairView('spherical', normal(new Random(1, 'shares'), 40, 2));
    expect(envelope.decision.p).toBeCloseTo(Math.min(1, result.test.p / 0.9, result.roundness.p / 0.1), 12);
  });

  it('notes a row at the very centre', async () => {
    const outcome = await pairView('spherical', [
      [0.1, 0.2, 0.3, 0.2, 0.2],
      [0.7, 0.7, 0.7, 0.6, 0.8],
    ]);
    expect(outcome.report.notes.join()).toContain('1 row at the very centre');
    expect(outcome.result.test.statistic).toBeGreaterThan(0);
  });
});

describe('principal-line', () => {
  it('corrects the verdict on a given line for its two tests', async () => {
    const { result, envelope } = await pairView('principal-line', normal(new Random(1, 'two tests'), 80, 2), {
      line: 'x-axis',
    });
    expect(envelope.decision.p).toBeCloseTo(Math.min(1, 2 * Math.min(result.test.p, result.axis.p)), 12);
  });

  it.each([
    ['first-component', 0.0293, 0.007, [0.9971, 0.0755]],
    ['x-axis', 1.7376, 1.04, [1, 0]],
    ['y-axis', 6.266, 2.228, [0, 1]],
    ['y-on-x', 0.0296, 0.007, [0.9972, 0.0754]],
    ['x-on-y', 0.057, 0.035, [0.9957, 0.0928]],
  ])('agrees with the paper’s Table 5 for the %s', async (line, atHalf, atOne, direction) => {
    const outcome = await faithful('principal-line', { line });
    expect(outcome.result.test.statistic).toBeCloseTo(atHalf, 4);
    expect(outcome.result.line.direction).toEqual(direction.map((part) => expect.closeTo(part, 4)));
    const wider = await faithful('principal-line', { line, weight: 1, replicates: 0 });
    expect(wider.result.test.statistic).toBeCloseTo(atOne, 3);
    await expectSoundReport(outcome);
  });

  it('rejects Old Faithful’s first component, fitted or given, though it is a principal axis', async () => {
    const fitted = await faithful('principal-line');
    expect(fitted.result).toMatchObject({
      test: { p: 0.001 },
      axis: { degrees: 0, p: null },
      elliptical: { p: 0.002 },
    });
    expect(textOf(fitted)).toContain('The paper’s table would not reject');
    const given = await faithful('principal-line', { direction: '-9.971,-0.755' });
    expect(given.result.test.statistic).toBeCloseTo(0.0293, 3);
    expect(given.result.test.p).toBeLessThan(0.05);
    expect(given.result.axis.degrees).toBeLessThan(0.01);
    expect(given.result.axis.p).toBeGreaterThan(0.5);
  });

  it('tells the regression line of an elliptical cloud from its principal axis', async () => {
    const pair = mixed(laplace(new Random(1, 'ellipse'), 400, 2), [
      [2, 1],
      [2, -1],
    ]);
    const { result, report } = await pairView('principal-line', pair, { line: 'y-on-x' });
    expect(result).toMatchObject({ test: { p: 0.001, decidedBy: { line: 'x-axis' } }, axis: { p: 0.001 } });
    // The axis lies at 45° and the regression line at arctan 0.6 = 31°.
    expect(Math.abs(result.axis.degrees - 14)).toBeLessThan(3);
    expect(result.elliptical.p).toBeGreaterThan(0.05);
    expect(report.headline).toMatch(/long axis is tilted 1\d° from the regression line/);
    expect((await pairView('principal-line', pair, { direction: '1,1' })).report.verdict).toBe('clear');
  });

  it.each([
    ['0,0', /points nowhere/],
    ['1', /must be two numbers/],
    ['1,up', /must be two numbers/],
  ])('refuses the direction %s', (direction, message) =>
    expect(faithful('principal-line', { direction })).rejects.toThrow(message),
  );
});

describe.each(['spherical', 'principal-line'])('%s on awkward data', (view) => {
  const random = new Random(1, 'awkward');
  const [a, b] = normal(random, 200, 2);

  it.each(
    Object.entries({
      'four corners': [
        [0, 0, 1, 1],
        [0, 1, 0, 1],
      ],
      'timestamps beside small numbers': [a.map((value) => 1.7e12 + 1e9 * value), b.map((value) => 1e-3 * value)],
      'mostly zeros': [a, b].map((column, i) => column.map((value, row) => (row % 20 === i ? value : 0))),
      'two-valued columns': [a.map(Math.sign), b.map(Math.sign)],
    }),
  )('reports soundly on %s', async (_, pair) => {
    const outcome = await pairView(view, pair, { replicates: 99 });
    expect(outcome.result.test.p).toBeGreaterThanOrEqual(0.01);
    await expectSoundReport(outcome);
    await expectSoundReport(outcome.previews[0]);
  });

  it('names a row that outweighs all the others', async () => {
    const options = { line: 'x-axis', replicates: 0 };
    const { report } = await pairView(view, [a, b.with(6, 1e4)], options);
    expect(report.notes.join()).toContain('Row 7 has a longer residual');
  });

  it('says that many rows are randomised in blocks, and repeats itself for a seed', async () => {
    const pair = t3(random, 6000, 2);
    const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => pairView(view, pair, { seed })));
    expect(first.report.method.join()).toContain('all 6000 rows were dealt at random into 1000 blocks');
    expect(again.result).toEqual(first.result);
    expect(other.result.test.statistic).toBe(first.result.test.statistic);
    expect(other.result.test.p).not.toBe(first.result.test.p);
    await expectSoundReport(first);
  });
});
