import { expect, test } from 'vitest';
import { judged, scores, shuffled } from '../support';

function following(weight, size) {
  let last = 0;
  return shuffled(scores(size)).map((z) => (last = weight * last + z));
}

test.each([
  ['an autocorrelation of 0.36', true, following(0.36, 20_000)],
  ['an autocorrelation of 0.24', false, following(0.24, 20_000)],
  ['an autocorrelation of 0.5 in 15 rows', false, following(0.5, 15)],
  ['sorted values', false, scores(200)],
])('%s: %s', async (_, expected, x) => {
  expect((await judged({ x }))[0].findings.includes('serial')).toBe(expected);
});
