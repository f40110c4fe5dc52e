import { expect, test } from 'vitest';
import { tell } from '../../../../src/findings/tell';
import { around, copies, fires, judged, shuffled, tally } from '../support';

test.each([
  ['−999 among heights', true, [...around(170, 8, 100), ...copies(-999, 3)]],
  ['heights alone', false, around(170, 8, 100)],
  ['9 on a five-point scale', true, [...tally([60, 110, 150, 120, 50], 1), ...copies(9, 22)]],
  ['8 at the end of a count that thins out', false, [...tally([600, 200, 30, 16, 18, 5]), ...copies(8, 7)]],
  ['9 where the top of the scale holds 2.5%', true, [...tally([100, 100, 100, 90, 10], 1), ...copies(9, 7)]],
  ['9 where it holds 1.5%', false, [...tally([100, 100, 100, 94, 6], 1), ...copies(9, 7)]],
])('%s: %s', async (_, expected, values) => {
  expect(await fires('missing-code')(values)).toBe(expected);
});

const told = async (values) => tell((await judged({ x: shuffled(values) }))[0], 'missing-code');

test('the range of the other values says that it leaves out the outliers', async () => {
  expect((await told([...around(170, 8, 200), 600, ...copies(-999, 3)])).fact).toMatch(/ without the outliers$/);
});

test('a single high value is only possibly a code', async () => {
  expect((await told([...around(20, 4, 200), 999.99])).brief).toBe('holds 999.99, possibly a code for missing');
});
