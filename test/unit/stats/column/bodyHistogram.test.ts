import { expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { beyondWords } from '../../../../src/shared/beyond';
import { Random } from '../../../../src/stats/basic/random';
import { bodyHistogram } from '../../../../src/stats/column/bodyHistogram';
import { frequenciesOf } from '../../../../src/stats/column/frequencies';
import { around, copies, scores } from '../../findings/support';

const histogram = (values) => bodyHistogram(frequenciesOf(Float64Array.from(values)), 36);
const sum = (counts) => counts.reduce((all, count) => all + count, 0);

test.each([
  ['normal values', around(50, 5, 10_000)],
  ['exponential values', range(1000).map((i) => -Math.log((i + 0.5) / 1000))],
  ['two clusters', [...around(0, 1, 100), ...around(30, 1, 100)]],
  ['a rare flag', [...copies(0, 990), ...copies(1, 10)]],
  ['a small count', [...copies(0, 80), ...copies(1, 18), 2, 8]],
  ['a constant', copies(3, 20)],
  ['five values', [1, 2, 3, 4, 1000]],
])('%s are drawn whole', (_, values) => {
  const drawn = histogram(values);
  expect(sum(drawn.counts)).toBe(values.length);
  expect(beyondWords(drawn)).toBeUndefined();
});

test.each([
  ['one far value', [...around(50, 5, 200), 1e9], '1 value of 1,000,000,000'],
  ['one among ten', [...around(50, 5, 9), 5000], '1 value of 5000'],
  ['a frequent code', [...copies(-999, 40), ...around(50, 5, 200)], '40 values down to −999'],
  ['both sides', [-999, ...around(50, 5, 200), 900, 999], '1 value of −999, and 2 values up to 999'],
  ['one beside a pile', [...copies(0, 980), ...around(50, 10, 19), 1e6], '1 value of 1,000,000'],
])('%s is counted, and the rest keep their bars', (_, values, words) => {
  const drawn = histogram(values);
  expect(beyondWords(drawn)).toBe(`Beyond the bars: ${words}.`);
  expect(drawn.counts.filter(Boolean).length).toBeGreaterThan(4);
});

test('a long tail is cut at under 5% of the rows, and no bar holds most of them', () => {
  const { counts, above } = histogram(scores(2000).map((z) => Math.exp(1.5 * z)));
  expect(above.count).toBeLessThan(100);
  expect(Math.max(...counts)).toBeLessThanOrEqual(1000);
});

test('every row is drawn or counted, and a mirror image swaps the ends', () => {
  const random = new Random(1, 'body histogram');
  for (let run = 0; run < 200; run++) {
    const values = range(1 + random.below(300)).map(() => random.normal() / random.normal());
    const [own, mirrored] = [values, values.map((value) => -value)].map(histogram);
    expect(own.below?.count ?? 0).toBe(values.filter((value) => value < own.drawn[0]).length);
    expect(own.above?.count ?? 0).toBe(values.filter((value) => value > own.drawn[1]).length);
    expect(sum(own.counts) + (own.below?.count ?? 0) + (own.above?.count ?? 0)).toBe(values.length);
    expect(mirrored.drawn).toEqual([-own.drawn[1], -own.drawn[0]]);
  }
});
