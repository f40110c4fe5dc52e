import { expect, test } from 'vitest';
import { around, copies, fires, tally } from '../support';

test.each([
  ['12% zeros', true, [...around(50, 8, 264), ...copies(0, 36)]],
  ['8% at a ceiling', false, [...around(50, 8, 276), ...copies(75, 24)]],
  ['12% at a ceiling', true, [...around(50, 8, 264), ...copies(75, 36)]],
  ['2.2 times its neighbours', true, tally([220, 100, 100, 100, 80, 60, 40, 20, 10])],
  ['1.8 times its neighbours', false, tally([180, 100, 100, 100, 80, 60, 40, 20, 10])],
  ['the first bar of a steep decay', false, tally([3600, 590, 140, 50, 11, 7, 2, 1, 1])],
  [
    'the first of rounded magnitudes, with odd ones between',
    false,
    tally([1000, 1, 1, 1, 800, 1, 1, 1, 600, 400, 200]),
  ],
  ['the commonest of four values', false, tally([300, 50, 50, 50])],
  ['the commonest of five', true, tally([300, 50, 50, 50, 50])],
])('%s: %s', async (_, expected, values) => {
  expect(await fires('piled-up')(values)).toBe(expected);
});
