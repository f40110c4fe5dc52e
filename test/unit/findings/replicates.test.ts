import { expect, test } from 'vitest';
import { analyse, blocksOf } from '../../support/views';
import { around, copies, judged, scores, shuffled, tableWith } from './support';

const ratios = shuffled(scores(20).map((z) => Math.exp(z)));
const thrice = (values) => values.flatMap((value) => copies(value, 3));
const readings = shuffled(around(25, 2, 60), 'readings');
const named = async (columns) => (await judged(columns)).find(({ name }) => name === 'summary');

test('a summary on each replicate’s row is tested as if it stood once, and the page says so', async () => {
  const columns = { reading: readings, summary: thrice(ratios) };
  const [repeated, once] = [await named(columns), await named({ summary: ratios })];
  expect(repeated).toMatchObject({ replicates: 3, count: 60, rawP: once.rawP });
  expect(repeated.mean).toBeCloseTo(once.mean, 12);
  const { report } = await analyse('overview', tableWith(columns));
  expect(blocksOf(report, 'guess')[0].text).toContain('“summary” repeats each value on 3 neighbouring rows');
});

test.each([
  ['whole rows that repeat', { reading: thrice(readings.slice(0, 20)), summary: thrice(ratios) }],
  ['runs of unequal lengths', { reading: readings, summary: thrice(ratios).with(2, ratios[1]) }],
])('%s are no replicates', async (_, columns) => {
  expect((await named(columns)).replicates).toBeUndefined();
});
