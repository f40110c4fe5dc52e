import { expect, test } from 'vitest';
import { fires, scores } from '../support';

test.each([
  ['long tails on both sides', true, scores(1000).map((z) => Math.sinh(z))],
  ['an excess kurtosis under 1', false, scores(5000).map((z) => Math.sinh(0.35 * z))],
  ['the long tail of a skew', false, scores(1000).map((z) => Math.exp(z / 2))],
])('%s: %s', async (_, expected, values) => {
  expect(await fires('heavy-tails')(values)).toBe(expected);
});
