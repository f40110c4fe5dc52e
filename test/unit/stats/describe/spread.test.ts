import { describe, expect, it } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { frequenciesOf } from '../../../../src/stats/column/frequencies';
import { spreadTest } from '../../../../src/stats/describe/spread';
import { t3 } from '../../../support/distributions';
import { expectSoundReport } from '../../../support/views';
import { links, show, textOf } from '../../analyses/distribution/support';

const random = new Random(1);
const rows = range(400);
const arm = rows.map((i) => 'ab'[i % 2]);
const errors = [...random.normals(400)];
const [heavy] = t3(random, 400, 1);
const byArm = (y) => show({ arm, y }, { residuals: 'y', predictors: ['arm'] });

describe('unequal spread', () => {
  it('has the statistic and p of R’s anova of the distances from the medians', () => {
    const samples = [
      [1, 2, 4, 8, 9],
      [3, 3.5, 4, 4.2],
      [-7, 0, 2, 15, 21, 30],
    ];
    const { statistic, p } = spreadTest(samples.map((values) => frequenciesOf(Float64Array.from(values))));
    expect([statistic, p]).toEqual([expect.closeTo(11.94833969022731, 9), expect.closeTo(0.00139560276089, 9)]);
  });

  it('is said in place of the heavy tails that it causes', async () => {
    const outcome = await byArm(errors.map((error, i) => error * (i % 2 ? 8 : 1)));
    expect(outcome.result).toMatchObject({
      findings: [],
      spread: { by: 'arm', widest: { name: 'b' }, logEvens: false },
    });
    expect(outcome.report.headline).toMatch(/spread that differs by “arm”\. If you compare means, Welch/);
    await expectSoundReport(outcome);
  });

  it('does not hide heavy tails, a wild value or their absence', async () => {
    expect((await byArm([...heavy])).result).toMatchObject({ findings: ['heavy-tails'], spread: null });
    const both = await byArm(errors.map((error, i) => (i === 8 ? 40 : error * (i % 2 ? 8 : 1))));
    expect(both.result.findings.join()).toMatch(/outliers|heavy-tails/);
    expect(both.result.spread.by).toBe('arm');
    expect((await byArm(errors)).result).toMatchObject({ findings: [], spread: null });
  });

  it('is found along the fitted values, where the log that it advises evens it', async () => {
    const x = rows.map(() => 1 + 19 * random.uniform());
    const cells = { x, y: x.map((each, i) => each * Math.exp(0.15 * errors[i])) };
    const { result, report } = await show(cells, { residuals: 'y', predictors: ['x'] });
    expect(result.spread).toMatchObject({ by: null, logEvens: true });
    expect(report.headline).toMatch(/grows with the fitted value\. A log of “y” would even it/);
    const { action } = links(report).find(({ text }) => text.includes('of the log'));
    expect((await show(cells, action)).result).toMatchObject({ name: 'residual of log(y)', spread: null });
  });

  it('is found between groups', async () => {
    const { result, report } = await show(
      { arm, y: errors.map((error, i) => (i % 2 ? 5 : 1) * (10 + error)) },
      { group: 'arm' },
    );
    expect(result.spread).toMatchObject({ by: 'arm', logEvens: true });
    expect(textOf(report)).toContain('A log of “y” would even it');
  });
});

describe('a fit of a log', () => {
  it('is refused where a row has none', async () => {
    const cells = { arm, y: errors.map(Math.exp).with(2, 0) };
    await expect(show(cells, { residuals: 'log(y)', predictors: ['arm'] })).rejects.toThrow('no log(y) in row 3');
    expect((await show(cells, { residuals: 'log(y + 1)', predictors: ['arm'] })).result.count).toBe(400);
  });
});
