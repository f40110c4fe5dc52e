import { expect, test } from 'vitest';
import { analyse, expectSoundReport, tableAt } from '../support/views';

const baseball = () => tableAt('../shared/data/baseball.csv');

test('baseball is best at powers 1/3 and 1/2 (Marden, example 3.2)', async () => {
  const outcome = await analyse('transform', baseball());
  const { before, best } = outcome.result;
  expect(outcome.envelope.input.rowsUsed).toBe(263);
  expect(before).toMatchObject({ meanArrow: expect.closeTo(0.227, 3), p: 0.001 });
  expect(best).toMatchObject({ powers: [1 / 3, 1 / 2], meanArrow: expect.closeTo(0.058, 3) });
  expect(outcome.report.notes.join()).toMatch(/has 3 zeros/);
  await expectSoundReport(outcome);
});

test.each(['normal-qq', 'spider-web'])('%s sees baseball lean to the upper right (figures 3 and 5)', async (view) => {
  const { report } = await analyse(view, baseball());
  expect(report.headline).toContain('leans towards high HomeRunsPerAtBat and high Salary');
});
