import { expect, test } from 'vitest';
import { findingsOf, fires, scores } from '../support';

test.each([
  ['a skewness of 0.6', true, scores(3000).map((z) => Math.exp(0.2 * z))],
  ['a significant skewness of 0.4', false, scores(3000).map((z) => Math.exp(0.13 * z))],
  ['a skewness of 0.6 in 30 values', false, scores(30).map((z) => Math.exp(0.23 * z))],
])('%s: %s', async (_, expected, values) => {
  expect(await fires('skewed-right')(values)).toBe(expected);
});

test('the mirror image is skewed to the left', async () => {
  expect(await findingsOf(scores(300).map((z) => -Math.exp(z / 2)))).toEqual(['skewed-left']);
});
