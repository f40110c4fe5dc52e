import { expect, test } from 'vitest';
import { copies, findingsOf, fires, judged, scores, shuffled } from '../support';

test.each([
  ['long tails on both sides', true, scores(1000).map((z) => Math.sinh(z))],
  ['an excess kurtosis under 1', false, scores(5000).map((z) => Math.sinh(0.35 * z))],
  ['the long tail of a skew', false, scores(1000).map((z) => Math.exp(z / 2))],
])('%s: %s', async (_, expected, values) => {
  expect(await fires('heavy-tails')(values)).toBe(expected);
});

const tailed = scores(600).map((z) => 100 + Math.sinh(z));

test('a column that its pile makes flat has none, whatever the rest have', async () => {
  expect(await findingsOf([...copies(0, 400), ...tailed])).toEqual(['piled-up']);
});

test('a low value that lies above most rows is marked as of the rest', async () => {
  const [{ figures }] = await judged({ x: shuffled([...copies(0, 6000), ...tailed]) });
  expect(figures.farRows.some(({ distance }) => distance < 0)).toBe(true);
  for (const { distance, ofRest = false } of figures.farRows) expect(ofRest).toBe(distance < 0);
});
