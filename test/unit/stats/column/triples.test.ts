import { describe, expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { condensed } from '../../../../src/stats/column/condense';
import { frequenciesOf } from '../../../../src/stats/column/frequencies';
import { triplesTest } from '../../../../src/stats/column/triples';
import { cauchy, exponential, mapped, normal, twoPeaks } from '../../../support/distributions';
import { sampleTable } from '../../../support/views';

const zOf = (values, weighting, most) =>
  triplesTest(frequenciesOf(Float64Array.from(values), weighting), most).statistic;

/** Randles et al.'s z, triple by triple. */
function plainZ(x) {
  const n = x.length;
  const [rows, pairs] = [new Float64Array(n), new Float64Array(n * n)];
  let total = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      for (let k = 0; k < j; k++) {
        const [a, b, c] = [x[i], x[j], x[k]].sort((p, q) => p - q);
        const score = Math.abs(a + c - 2 * b) < 1e-12 ? 0 : Math.sign(a + c - 2 * b);
        total += score;
        for (const row of [i, j, k]) rows[row] += score;
        for (const pair of [i * n + j, i * n + k, j * n + k]) pairs[pair] += score;
      }
    }
  }
  const squares = (sums) => sums.reduce((sum, each) => sum + each * each, 0);
  const variance =
    (((n - 3) * (n - 4)) / ((n - 1) * (n - 2))) * squares(rows) +
    ((n - 3) / (n - 4)) * squares(pairs) +
    (n * (n - 1) * (n - 2)) / 6 -
    (1 - ((n - 3) * (n - 4) * (n - 5)) / (n * (n - 1) * (n - 2))) * total ** 2;
  return total / Math.sqrt(variance);
}

const shapes = {
  normal,
  exponential,
  Cauchy: cauchy,
  'two peaks': twoPeaks,
  'far peaks': mapped(normal, (value, random) => value + 30 * random.sign()),
  tenths: mapped(exponential, (value) => Math.round(10 * value) / 10),
  'rounded Cauchy': mapped(cauchy, (value) => Math.round(40 * value)),
  'a third zeros': mapped(normal, (value, random) => (random.below(3) === 0 ? 0 : value)),
};

test('iris has the published z and p', async () => {
  const tests = (await sampleTable('iris')).columns.slice(0, 4).map(({ values }) => triplesTest(frequenciesOf(values)));
  expect(tests.map(({ statistic }) => +statistic.toFixed(4))).toEqual([1.5693, 1.5042, -3.9747, -1.988]);
  expect(tests[0].p).toBeCloseTo(0.1208, 4);
});

describe.each(Object.entries(shapes))('%s values', (name, distribution) => {
  const draw = (size) => distribution(new Random(1, name, size), size, 1)[0];

  test.each([5, 6, 21, 60])('%i give the sums of all triples', (size) => {
    expect(zOf(draw(size))).toBeCloseTo(plainZ(draw(size)), 9);
  });

  test.each([400, 3000])('%i give in bins what they give exactly', (size) => {
    const exact = zOf(draw(size), undefined, Infinity);
    expect(Math.abs(zOf(draw(size)) - exact)).toBeLessThan(0.1 + 0.01 * Math.abs(exact));
  });

  test('order, offset and scale change nothing, and a reflection only the sign', () => {
    const values = draw(80);
    const moved = new Random(2).shuffle(values.map((value) => 1000 - 0.1 * value));
    expect(zOf(moved)).toBeCloseTo(-zOf(values), 9);
  });

  test('counts give what the expanded values give, and equal weights what no weights do', () => {
    const values = draw(25);
    const counts = Float64Array.from(range(25), (i) => 1 + (i % 4));
    const expanded = [...values].flatMap((value, i) => new Array(counts[i]).fill(value));
    expect(zOf(values, { kind: 'counts', values: counts })).toBeCloseTo(plainZ(expanded), 9);
    expect(zOf(values, { kind: 'weights', values: new Float64Array(25).fill(730) })).toBeCloseTo(zOf(values), 6);
  });
});

test('a constant and four values have no test', () => {
  expect(triplesTest(frequenciesOf(new Float64Array(9)))).toBeNull();
  expect(triplesTest(frequenciesOf(Float64Array.of(1, 2, 4, 9, NaN)))).toBeNull();
});

test('bins add no lean of their own to a million rows', () => {
  const half = normal(new Random(1, 'mirrored'), 500_000, 1)[0];
  const mirrored = new Float64Array(2 * half.length).map((_, i) => (i % 2 ? -1 : 1) * half[i >> 1]);
  expect(Math.abs(triplesTest(condensed(mirrored).frequencies).statistic)).toBeLessThan(0.05);
});
