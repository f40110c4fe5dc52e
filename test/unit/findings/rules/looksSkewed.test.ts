import { expect, test } from 'vitest';
import { fires, scores } from '../support';

test.each([
  ['nine amounts that crowd against zero', true, [2, 3, 3, 4, 6, 7, 11, 19, 52]],
  ['nine amounts with a skewness under 0.8', false, [2, 3, 3, 4, 6, 7, 9, 11, 13]],
  ['a skew that the test confirms', false, scores(300).map(Math.exp)],
])('%s: %s', async (_, expected, values) => {
  expect(await fires('looks-skewed')(values)).toBe(expected);
});
