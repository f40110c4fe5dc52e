import { expect, test } from 'vitest';
import { around, fires, scores } from '../support';

test.each([
  ['a value 20 deviations out', true, [...around(170, 8, 200), 330]],
  ['a value 4 deviations out', false, [...around(170, 8, 200), 202]],
  ['the end of a lognormal tail', false, scores(500).map(Math.exp)],
  ['a value a million times too large in one', true, [...scores(500).map(Math.exp), 1e6]],
  ['infants among adults', true, [...scores(600).map((z) => 18 + 13 * Math.exp(z / 2)), 0.5, 0.7, 3.5]],
  [
    'values only four times smaller than the next',
    false,
    [...scores(600).map((z) => 18 + 13 * Math.exp(z / 2)), 5, 5.5],
  ],
  ['a single infant', false, [...scores(600).map((z) => 18 + 13 * Math.exp(z / 2)), 0.5]],
])('%s: %s', async (_, expected, values) => {
  expect(await fires('outliers')(values)).toBe(expected);
});
