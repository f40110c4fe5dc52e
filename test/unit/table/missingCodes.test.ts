import { describe, expect, test } from 'vitest';
import { range } from '../../../src/shared/arrays';
import { Random } from '../../../src/stats/basic/random';
import { likelyMissingCodes } from '../../../src/table/cells/likelyCodes';

const codesIn = (values) => likelyMissingCodes(Float64Array.from(values));
const between = (low, high, places = 0) =>
  range(60).map((i) => Number((low + ((high - low) * ((i * 37) % 60)) / 59).toFixed(places)));

describe('likely codes for missing', () => {
  test.each([
    ['−999 among temperatures', between(-20, 35, 1), [-999]],
    ['−999 among incomes', between(0, 90_000), [-999]],
    ['−99 among incomes', between(0, 90_000), [-99, -99]],
    ['999.9 among speeds', between(0, 40, 1), [999.9]],
    ['999 among directions', between(0, 360), [999, 999]],
    ['99 among ratings', between(1, 7), [99]],
    ['98 and 99 among ratings', between(1, 5), [98, 99, 99]],
    ['9 among ratings', between(1, 4), [9, 9, 9]],
    ['−1 among amounts', between(5, 400, 2), [-1, -1]],
    ['−1 among ratings', between(1, 5), [-1, -1, -1]],
    ['codes on both sides', between(-5, 5, 2), [-9999, 9999]],
    ['999 beside a true 99', between(20, 99), [999]],
    ['a fill value', between(250, 310, 1), [9.96921e36]],
  ])('%s', (_, values, codes) => {
    expect(codesIn([...codes, ...values, NaN])).toEqual([...new Set(codes)]);
    expect(codesIn([...values, ...codes])).toEqual([...new Set(codes)]);
  });

  test.each([
    ['ages up to 99', [...between(18, 90), 99, 99]],
    ['amounts up to 999', [...between(5, 800), 999, 999]],
    ['prices', [49, 99, 129, 199, 199, 249, 299, 999, 999]],
    ['a scale from −1', between(-1, 5)],
    ['plus and minus one', range(40).map((i) => (i % 2 ? 1 : -1))],
    ['doses', range(40).map((i) => [0, 1, 3, 9][i % 4])],
    ['huge values', range(40).map((i) => 10 ** (i / 1.5))],
    ['an outlier that is no code', [...between(1, 5), 1000]],
  ])('none in %s', (_, values) => {
    expect(codesIn(values)).toEqual([]);
  });

  test('fewer than one in a thousand clean columns is accused, rounded or heavy-tailed', () => {
    const random = new Random(1, 'codes');
    const draws = [() => random.normal(), () => random.normal() / random.normal(), () => random.uniform() * 4 - 2];
    let accused = 0;
    for (const run of range(12_000)) {
      const [centre, scale] = [[0, 3, 5, 50, 100][random.below(5)], [1, 2, 10, 30][random.below(4)]];
      const step = [1, 2, 10][random.below(3)];
      const values = range([12, 40, 200][random.below(3)]).map(() => centre + scale * draws[run % 3]());
      if (codesIn(values.map((value) => Math.round(value * step) / step)).length > 0) accused++;
    }
    expect(accused).toBeLessThan(12);
  });
});
