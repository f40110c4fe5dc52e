import { describe, expect, it } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { leastSquares } from '../../../../src/stats/regression/leastSquares';
import { sharesOf } from '../../../../src/stats/regression/share';
import { tableFrom } from '../../../support/tables';
import { analyse, expectSoundReport } from '../../../support/views';
import { links, show, textOf } from './support';

const random = new Random(1);
const rows = range(400);
const noise = () => [...random.normals(rows.length)];
const smoker = rows.map(() => (random.uniform() < 0.2 ? 'yes' : 'no'));
const age = rows.map(() => 20 + random.below(45));
const cost = rows.map((i) => 500 + 600 * Number(smoker[i] === 'yes') + 7 * age[i] + 60 * random.normal());
const named = ({ result }) => result.explanations.map(({ name }) => name);
const ofY = (cells, request = {}) => show(cells, { columns: ['y'], ...request });

describe('what goes with a column', () => {
  it('is the best, then what adds most to it, and not a near copy of the best', async () => {
    const reported = smoker.map((each, i) => (i % 25 ? each : 'no'));
    const outcome = await ofY({ other: noise(), reported, age, smoker, y: cost });
    expect(named(outcome)).toEqual(['smoker', 'age']);
    expect(outcome.result.explanations[0].levels.map(({ name }) => name)).toEqual(['yes', 'no']);
    expect(outcome.report.headline).toContain('goes with “smoker”');
    expect(textOf(outcome.report)).toMatch(/association.*shows no clear skew.*needs no transform/);
    await expectSoundReport(outcome);
  });

  it('leaves what its links lead to, on both scales', async () => {
    const [size, kind] = [noise().map(Math.exp), rows.map((i) => 1 + (i % 3))];
    const cells = { size, kind, y: noise().map((z, i) => size[i] ** 0.5 * [1, 3, 1.2][i % 3] * Math.exp(0.3 * z)) };
    const outcome = await ofY(cells);
    const [plain, log] = outcome.result.remainders;
    expect(log).toMatchObject({ residuals: 'log(y)', findings: [] });
    expect(log.predictors.toSorted()).toEqual(['factor(kind)', 'log(size)']);
    expect(textOf(outcome.report)).toContain('so fit the log');
    const followed = links(outcome.report).filter(({ text }) => text.startsWith('See the residuals'));
    const skews = await Promise.all(followed.map(async ({ action }) => (await show(cells, action)).result.skewness));
    expect(skews).toEqual([plain.skewness, log.skewness]);
    await expectSoundReport(outcome);
  });

  it('is nothing among unrelated columns, nor where one far row makes the whole association', async () => {
    const others = Object.fromEntries(range(60).map((i) => [`c${i}`, noise()]));
    expect(named(await ofY({ ...others, far: noise().with(5, 900), y: noise().with(5, 900) }))).toEqual([]);
  });

  it('is that of the expanded file under counts', async () => {
    const n = rows.map((i) => 1 + (i % 3));
    const expand = (cells) => rows.flatMap((i) => range(n[i]).map(() => cells[i]));
    const counted = await ofY({ smoker, age, n, y: cost }, { counts: 'n' });
    const whole = await ofY({ smoker: expand(smoker), age: expand(age), y: expand(cost) });
    expect(counted.result.explanations).toEqual(
      whole.result.explanations.map((each) => ({ ...each, share: expect.closeTo(each.share, 9) })),
    );
  });

  it('of residuals is a predictor that the fit lacks', async () => {
    const outcome = await show({ smoker, age, y: cost }, { residuals: 'y', predictors: ['age'] });
    expect(named(outcome)).toEqual(['smoker']);
    expect(links(outcome.report).map(({ action }) => action.predictors)).toContainEqual(['age', 'smoker']);
  });
});

describe('a column that is made from the shown one', () => {
  const hidden = noise().map((z) => 3 * Math.exp(0.4 * z));
  const y = hidden.map((value) => Math.round(100 * value) / 100);
  const cut = y.map((value) => (value < 4.5 ? 'low' : 'high'));

  it.each([
    ['a cut', cut],
    ['a cut with a slip', cut.with(cut.indexOf('high'), 'low')],
    ['a numbered cut', y.map((value) => Number(value > 2) + Number(value > 5))],
    ['a rounding', y.map(Math.round)],
    ['a multiple, rounded on its own', hidden.map((value) => Math.round(22.046 * value) / 10)],
    ['a log', y.map(Math.log)],
    ['a reciprocal', y.map((value) => 1 / value)],
    ['a square about the mean', y.map((value) => (value - 3) ** 2)],
  ])('is passed over as %s', async (_, made) => {
    const outcome = await ofY({ made, y });
    expect(named(outcome)).toEqual([]);
    expect(outcome.report.method.join()).toContain('made from this column, or a part of it: “made”');
  });

  it('is passed over as a ratio by its name', async () => {
    const share = noise().map((z, i) => y[i] / (10 + z));
    expect(named(await ofY({ y_per_head: share, y }))).toEqual([]);
    expect(named(await ofY({ dose: share, y }))).toEqual(['dose']);
  });

  it('is told from groups that lie far apart, and from a close predictor', async () => {
    expect(named(await ofY({ smoker, y: noise().map((z, i) => z + 9 * Number(smoker[i] === 'yes')) }))).toEqual([
      'smoker',
    ]);
    expect(named(await ofY({ close: noise().map((z, i) => 40 + 3 * (y[i] + 0.05 * z)), y }))).toEqual(['close']);
  });

  it('is passed over as a near-copy in the same units', async () => {
    expect(named(await ofY({ again: noise().map((z, i) => y[i] + 0.05 * z), y }))).toEqual([]);
  });
});

describe('the overview', () => {
  it('finds a group beyond the first eight, and passes over a cut', async () => {
    const y = noise().map((z, i) => z + 4 * Number(smoker[i] === 'yes'));
    const others = Object.fromEntries(range(30).map((i) => [`c${i}`, rows.map(() => 'abc'[random.below(3)])]));
    const cells = { y, ...others, y_class: y.map((value) => (value > 2 ? 'high' : 'low')), smoker };
    const { result } = await analyse('overview', tableFrom(cells), { options: { replicates: 0 } });
    expect(result.explanations).toMatchObject([{ group: 'smoker', columns: ['y'] }]);
  });
});

describe('the share of one predictor', () => {
  it.each([
    ['a number', { values: Float64Array.from(age) }, 1],
    ['a factor', { levelIds: Int32Array.from(age, (each) => each % 5), levels: 5 }, 4],
  ])('is the adjusted R² of the full fit for %s', (_, predictor, terms) => {
    const y = Float64Array.from(cost, (value, i) => value + 90 * (age[i] % 5));
    const variance = (some, freedom) => leastSquares(y, some).residuals.reduce((sum, e) => sum + e * e, 0) / freedom;
    expect(sharesOf(y)(predictor).share).toBeCloseTo(1 - variance([predictor], 399 - terms) / variance([], 399), 10);
  });
});
