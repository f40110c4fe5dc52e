import { expect, test } from 'vitest';
import { around, copies, findingsOf, fires, judged, scores, shuffled, tally } from '../support';

test.each([
  ['one zero among blood pressures', true, [...around(72, 10, 200), 0]],
  ['9% zeros', true, [...around(72, 10, 182), ...copies(0, 18)]],
  ['11% zeros', false, [...around(72, 10, 178), ...copies(0, 22)]],
  ['the next value at 0.27 of the median', true, [...around(100, 10, 200), 27, 0]],
  ['the next value at 0.23 of the median', false, [...around(100, 10, 200), 23, 0]],
  ['quartiles 0.38 medians apart', true, [...around(100, 28, 60), 0]],
  ['quartiles 0.42 medians apart', false, [...around(100, 31, 60), 0]],
  ['the low end of a small count', false, [...tally([5, 20, 60, 90, 60, 20, 5, 2], 2), 0]],
  ['too few other values', false, [...around(72, 10, 14), 0]],
])('%s: %s', async (_, expected, values) => {
  expect(await fires('suspect-zeros')(values)).toBe(expected);
});

test('a pile of zeros is suspect beside suspect zeros, unless its amounts come near zero', async () => {
  const insulin = shuffled([...scores(120).map((z) => 120 * Math.exp(z / 2)), ...copies(0, 80)], 'insulin');
  const claim = shuffled([...scores(120).map((z) => 120 * Math.exp(1.2 * z)), ...copies(0, 80)], 'claim');
  const pressure = shuffled([...around(72, 10, 195), ...copies(0, 5)]);
  const firstFindings = async (columns) => (await judged(columns)).map(({ findings }) => findings[0]);
  expect(await firstFindings({ insulin, claim })).toEqual(['piled-up', 'piled-up']);
  expect(await firstFindings({ insulin, claim, pressure })).toEqual(['suspect-zeros', 'piled-up', 'suspect-zeros']);
});

test.each(['x=0', 'x=not 0'])('the missing marker %s settles it', async (missing) => {
  expect(await findingsOf([...around(72, 10, 200), 0], { missing })).not.toContain('suspect-zeros');
});
