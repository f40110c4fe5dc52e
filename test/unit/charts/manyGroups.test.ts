import { expect, test } from 'vitest';
import { analyses } from '../../../src/analyses/registry';
import { range } from '../../../src/shared/arrays';
import { Random } from '../../../src/stats/basic/random';
import { gamma } from '../../support/distributions';
import { analyse, blocksOf, expectSoundReport, tableOf } from '../../support/views';

const [a, b] = gamma(3)(new Random(1, 'many groups'), 480, 2);
const site = range(480).map((row) => `the measuring station with the number ${row % 60}`);
const request = { group: 'site', options: { replicates: 19 } };

test.each(analyses.filter(({ needs }) => needs.group !== 'none').map(({ id }) => id))(
  '%s draws 60 groups with long names',
  async (id) => {
    const svgs = await expectSoundReport(await analyse(id, tableOf({ a, b, site }), request));
    expect(svgs.length).toBeGreaterThan(0);
  },
);

test('groups that cannot be drawn for one reason share a warning', async () => {
  const flat = a.map((value, row) => (row % 60 < 50 ? 1 : value));
  const { report } = await analyse('compare', tableOf({ flat, b, site }), request);
  expect(blocksOf(report, 'warning').map(({ text }) => text)).toEqual([
    expect.stringMatching(/and 45 more are left out. For each, “flat” is constant/),
  ]);
});

test('compare prefers a column of few groups to an earlier one of many', async () => {
  const kind = range(480).map((row) => 'uv'[row % 2]);
  const { envelope } = await analyse('compare', tableOf({ a, b, site, kind }), { options: { replicates: 0 } });
  expect(envelope.input.group).toBe('kind');
});
