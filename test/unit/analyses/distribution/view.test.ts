import { describe, expect, it } from 'vitest';
import { controlsFor } from '../../../../src/analyses/controls';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { normalScore } from '../../../../src/stats/describe/bands';
import { lognormal, normal } from '../../../support/distributions';
import { tableFrom } from '../../../support/tables';
import { analyse, blocksOf, chartsOf, expectSoundReport, sampleTable } from '../../../support/views';
import { links } from './support';

const show = (cells, request = {}) => analyse('distribution', tableFrom(cells), request);
const layer = (chart, name) => chart.spec.data.values.filter((datum) => datum.layer === name);
/** Normal quantiles in a random order: as normal as a sample can be. */
const bell = (size, seed = 1) => new Random(seed).shuffle(range(size).map((i) => normalScore(i + 1, size)));

describe('on the irises', () => {
  it('gives the values of SciPy, pandas and R for the sepal length', async () => {
    const outcome = await analyse('distribution', sampleTable('iris'), { columns: ['Sepal.Length'] });
    const near = (value, digits = 4) => expect.closeTo(value, digits);
    expect(outcome.result).toMatchObject({
      name: 'Sepal.Length',
      count: 150,
      standardDeviation: near(0.828066127978, 10),
      skewness: near(0.311753058502, 10),
      adjusted: { skewness: near(0.314910956637, 10), se: near(0.198), z: near(1.59, 2) },
      kurtosis: near(-0.552064041316, 10),
      lSkewness: near(0.0646),
      medcouple: near(0.0588),
      bowley: near(-0.0769),
      symmetry: { statistic: near(1.5693), p: near(0.1208) },
      shapiro: { statistic: near(0.97609027224, 8), p: near(0.01018116118, 8) },
    });
    expect(outcome.envelope.decision).toEqual({ rejected: false, p: near(0.1208) });
    expect(blocksOf(outcome.report, 'snippet')[0].text).toMatch(
      /n = 150.*G1 = 0\.31 \(SE 0\.20\).*no evidence of asymmetry \(z = 1\.57, p = 0\.12\)\.$/,
    );
    expect(await expectSoundReport(outcome)).toHaveLength(6);
  });

  it('gives each species the figures that it has alone, on one scale', async () => {
    const columns = ['Petal.Width'];
    const grouped = await analyse('distribution', sampleTable('iris'), { columns, group: 'Species' });
    const { result } = await analyse('distribution', sampleTable('iris'), { columns, where: ['Species=setosa'] });
    const { count, adjusted, medcouple, symmetry, shapiro, tInterval } = result;
    expect(grouped.result.groups[0]).toMatchObject({ count, adjusted, medcouple, symmetry, shapiro, tInterval });
    for (const { spec } of chartsOf(grouped.report)) expect(spec.resolve?.scale).toBeUndefined();
    await expectSoundReport(grouped);
  });
});

describe('the column', () => {
  const cells = { a: bell(80), b: bell(80, 2).map((z) => Math.exp(z / 2)), c: bell(80, 3) };

  it('is the most skewed, with the overview’s findings and corrected p', async () => {
    const { result, envelope } = await show(cells);
    const overview = await analyse('overview', tableFrom(cells), { options: { replicates: 99 } });
    const { p, findings } = overview.result.columns.find(({ name }) => name === 'b');
    expect(result).toMatchObject({ name: 'b', pickedFrom: 3, p, findings });
    expect(envelope.decision.p).toBe(p);
    expect(p).toBeGreaterThan(3 * result.symmetry.p);
    expect((await show(cells, { columns: ['b'] })).envelope.decision.p).toBe(result.symmetry.p);
  });

  it('is found among more than are judged in full, and corrected for them all', async () => {
    const columns = normal(new Random(4), 60, 300).with(250, lognormal(new Random(5), 60, 1)[0]);
    const { result } = await show(columns);
    expect(result).toMatchObject({ name: 'x251', pickedFrom: 300 });
    expect(result.p).toBeGreaterThan(300 * result.symmetry.p);
  });

  it('is the most skewed of several differences, with links to the others', async () => {
    const difference = [
      ['a', 'c'],
      ['b', 'c'],
    ];
    const { result, report } = await show({ ...cells, b: cells.b.map((x) => 20 * x) }, { difference });
    expect(result).toMatchObject({ name: 'b - c', pickedFrom: 2 });
    expect(links(report).map(({ action }) => action.columns)).toContainEqual(['a - c']);
  });
});

describe('counts', () => {
  it.each([40, 3])('give what the expanded file gives, with up to %i a row', async (most) => {
    const random = new Random(6);
    const x = range(30).map((i) => Math.round(10 * Math.exp(i / 9)) / 10);
    const [n, g] = [x.map(() => random.below(most + 1)), x.map((_, i) => 'ab'[i % 2])];
    const rows = random.shuffle(n.flatMap((count, i) => range(count).map(() => i)));
    const expanded = { x: rows.map((i) => x[i]), g: rows.map((i) => g[i]) };
    for (const where of [[], ['g=a']]) {
      const [counted, whole] = [await show({ x, g, n }, { counts: 'n', where }), await show(expanded, { where })];
      expect(counted.result).toEqual(whole.result);
      expect(counted.report.headline).toBe(whole.report.headline);
    }
  });

  it('are not expanded', async () => {
    const outcome = await show({ x: [0, 1, 2, 3, 9], n: [1e10, 4e10, 3e10, 1e10, 1e9] }, { counts: 'n' });
    expect(outcome.result).toMatchObject({ count: 9.1e10, median: 1, shapiro: null });
    await expectSoundReport(outcome);
  });
});

describe('survey weights', () => {
  it('mean the same at any scale, and are worth fewer rows than the file has', async () => {
    const x = bell(200).map(Math.exp);
    const w = bell(200, 2).map(Math.exp);
    const [small, large] = await Promise.all(
      [1, 1024].map((k) => show({ x, w: w.map((v) => k * v) }, { weights: 'w' })),
    );
    expect(large.result).toEqual(small.result);
    expect(small.result).toMatchObject({ count: 200, shapiro: null });
    expect(small.result.effectiveCount).toBeLessThan(100);
    expect(small.flags).toEqual(['--weights', 'w']);
    await expectSoundReport(small);
  });
});

describe('the charts', () => {
  it('tie each point to a row with its value, across gaps and groups', async () => {
    const x = [...lognormal(new Random(7), 3000, 1)[0]].map((value, i) => (i % 7 ? value : NaN));
    const { report } = await show({ x, g: x.map((_, i) => 'ab'[i % 2]) }, { group: 'g' });
    const points = layer(
      chartsOf(report).find(({ title }) => title === 'Against a normal distribution'),
      'points',
    );
    expect(points.length).toBeLessThan(1200);
    for (const { row, y, panel } of points) expect([x[row - 1], 'ab'[(row - 1) % 2]]).toEqual([y, panel[4]]);
    expect(Math.max(...points.map(({ y }) => y))).toBe(Math.max(...x.filter(Boolean)));
  });

  it('draw a symmetric column as its own mirror image, however it is rounded', async () => {
    const { report } = await show({ x: bell(400).map((z) => Math.round(7 * z + 50) / 10) });
    const [mirror, symmetry] = chartsOf(report);
    const outline = layer(mirror, 'mirror').slice(1, -1);
    const filled = outline.filter(({ y }, i) => i % 2 === 0 && y > 0).map(({ x, y }) => [x, y]);
    expect(layer(mirror, 'bars').map(({ x, y }) => [x, y])).toEqual(filled);
    for (const { x, y } of layer(symmetry, 'points')) expect(x).toBeCloseTo(y, 9);
  });

  it('offer a log axis where the values crowd, which leaves the numbers alone', async () => {
    const cells = { x: bell(300).map((z) => Math.exp(2 * z)) };
    const plain = await show(cells);
    const { options } = links(plain.report).find(({ text }) => text.includes('log axis')).action;
    const logged = await show(cells, { options });
    expect(logged.result).toEqual(plain.result);
    for (const { x, y } of layer(chartsOf(logged.report)[1], 'points')) expect(x).toBeCloseTo(y, 9);
    expect((await expectSoundReport(logged))[0]).toContain('>100<');
    const signed = await show({ x: bell(50) }, { options });
    expect(links(signed.report)).toEqual([]);
    expect(signed.report.notes.join()).toContain('plain one');
  });
});

describe('the headline', () => {
  it.each([
    [bell(200), /no sign of skew\. A t interval for the mean holds up/],
    [bell(20), /would miss all but a strong one/],
    [bell(30).map((z) => Math.exp(1.5 * z)), /skewed to the right\. Its median is 1\.002.*cannot be trusted/],
    [bell(5000).map((z) => Math.exp(z / 2)), /skewed to the right\. Its median is 1 and its mean 1\.133\.$/],
    [bell(60).with(6, 40), /an outlier \(40\)\. Its mean is 0\.6281, and −0\.0392 without/],
  ])('fits the data (%#)', async (x, words) => {
    expect((await show({ x })).report.headline).toMatch(words);
  });
});

describe('awkward data', () => {
  it.each([
    ['three values', { x: [1, 2, 7] }, {}],
    ['all but one equal', { x: range(30).map((i) => Number(i === 4)) }, {}],
    ['a flag alone', { x: range(30).map((i) => i % 2) }, {}],
    ['a huge offset', { x: bell(40).map((z) => 1e12 + z) }, {}],
    ['tiny values', { x: bell(40).map((z) => 1e-200 * z) }, {}],
    ['huge values', { x: bell(40).map((z) => 1e200 * z) }, {}],
    [
      'an empty, a lone and a constant group',
      { x: [NaN, 1, 2, 2, 2, ...bell(20)], g: [...'abccc'.padEnd(25, 'd')] },
      { group: 'g' },
    ],
    ['only lone groups', { x: [1, 2, 7], g: [...'abc'] }, { group: 'g' }],
    ['one ruling weight', { x: bell(20), w: range(20).map((i) => (i ? 1 : 1e9)) }, { weights: 'w' }],
  ])('gives a sound report on %s', async (_, cells, request) => {
    await expectSoundReport(await show(cells, request));
  });
});

describe('a view that needs two columns', () => {
  const table = tableFrom({ days: bell(20), arm: range(20).map((i) => 'AB'[i % 2]) });

  it.each([
    ['compare', /distribution view instead \(--group arm\)\.$/, { analysis: 'distribution', group: 'arm' }],
    ['transform', /remedies view instead\.$/, { analysis: 'remedies' }],
  ])('leads from %s to one that works', async (analysis, message, wanted) => {
    await expect(analyse(analysis, table)).rejects.toThrow(message);
    const [{ request }] = controlsFor([table], { analysis }).instead;
    expect(request).toMatchObject(wanted);
    expect((await analyse(request.analysis, table, request)).envelope.input.columns).toEqual(['days']);
  });
});
