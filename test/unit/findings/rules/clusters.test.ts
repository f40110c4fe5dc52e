import { expect, test } from 'vitest';
import { around, copies, fires, tally } from '../support';

test.each([
  ['two peaks 5 deviations apart', true, [...around(0, 1, 200), ...around(5, 1, 200)]],
  ['two peaks 2 deviations apart', false, [...around(0, 1, 200), ...around(2, 1, 200)]],
  ['8% of the rows far off', true, [...around(0, 1, 460), ...around(9, 1, 40)]],
  ['a bump of 12% in a tail', false, [...around(0, 1, 4400), ...around(3.6, 0.6, 600)]],
  ['whole numbers commoner than halves', false, tally([360, 8, 1090, 44, 290, 16, 54, 2, 3], 2).map((x) => x / 2)],
  ['two peaks beside 40% zeros', true, [...around(20, 1, 150), ...around(26, 1, 150), ...copies(0, 200)]],
  ['two peaks beside 60% zeros', false, [...around(20, 1, 100), ...around(26, 1, 100), ...copies(0, 300)]],
])('%s: %s', async (_, expected, values) => {
  expect(await fires('clusters')(values)).toBe(expected);
});
