import { expect, test } from 'vitest';
import { Random } from '../../../../src/stats/basic/random';
import { condensed } from '../../../../src/stats/column/condense';
import { frequenciesOf, massOf, quantileOf } from '../../../../src/stats/column/frequencies';
import { momentsOf } from '../../../../src/stats/column/moments';
import { triplesTest } from '../../../../src/stats/column/triples';
import { exponential, mapped, normal, t3 } from '../../../support/distributions';

const draw = (distribution, name) => distribution(new Random(1, name), 60_001, 1)[0];

test.each(
  Object.entries({
    normal,
    t3,
    exponential,
    timestamps: mapped(normal, (value) => Math.round(1.7e12 + 1e6 * value)),
    'whole numbers': mapped(exponential, (value) => Math.round(4 * value)),
    'a floor and gaps': mapped(normal, (value, random) => (random.below(7) === 0 ? NaN : Math.max(value, -0.5))),
  }),
)('%s: the cells give what sorting gives', (name, distribution) => {
  const values = draw(distribution, name);
  const [quick, sorted] = [condensed(values), frequenciesOf(values)];
  const { mean, deviation, skewness, lSkewness } = momentsOf(sorted);
  expect(massOf(quick.frequencies)).toBe(massOf(sorted));
  expect(quick.median).toBe(quantileOf(sorted, 0.5));
  expect([(quick.mean - mean) / deviation, quick.deviation / deviation, quick.skewness]).toEqual(
    [0, 1, skewness].map((each) => expect.closeTo(each, 9)),
  );
  expect(quick.frequencies.values.subarray(-8)).toEqual(sorted.values.subarray(-8));
  expect(momentsOf(quick.frequencies).lSkewness).toBeCloseTo(lSkewness, 5);
  const z = triplesTest(sorted).statistic;
  expect(Math.abs(triplesTest(quick.frequencies).statistic - z)).toBeLessThan(0.1 + 0.01 * Math.abs(z));
});

test('values that crowd into a few cells, or are all one, are left to sorting', () => {
  expect(
    condensed(
      draw(
        mapped(normal, (value) => Math.exp(3 * value)),
        'crowded',
      ),
    ),
  ).toBeUndefined();
  expect(condensed(new Float64Array(60_000).fill(3))).toBeUndefined();
});
