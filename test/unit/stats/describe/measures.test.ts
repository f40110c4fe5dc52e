import { describe, expect, it } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { frequenciesOf, lowerBound } from '../../../../src/stats/column/frequencies';
import { momentsOf } from '../../../../src/stats/column/moments';
import { leaveOneOut, lSkewnessInterval } from '../../../../src/stats/describe/lSkewnessInterval';
import { medcouple } from '../../../../src/stats/describe/medcouple';
import { shapiroWilk } from '../../../../src/stats/describe/shapiroWilk';
import { resampledT, tCoverage } from '../../../../src/stats/describe/tCoverage';
import { twoSidedStudentTail } from '../../../../src/stats/inference/tails';
import { median } from '../../../../src/stats/order/order';
import { cauchy, exponential, lognormal, mapped, normal } from '../../../support/distributions';

const of = (values, weighting) => frequenciesOf(Float64Array.from(values), weighting);
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe('the medcouple', () => {
  function plain(values) {
    const middle = median(values);
    const sorted = [...values].sort((a, b) => b - a);
    const [high, low] = [sorted.filter((x) => x >= middle), sorted.filter((x) => x <= middle)];
    const kernel = (a, i, b, j) => (a === b ? Math.sign(high.length - 1 - i - j) : (a + b - 2 * middle) / (a - b));
    return median(high.flatMap((a, i) => low.map((b, j) => kernel(a, i, b, j))));
  }

  const kinds = {
    normal,
    cauchy,
    lognormal,
    rounded: mapped(lognormal, (x) => Math.round(40 * x)),
    'few values': mapped(lognormal, Math.round),
    'mostly zero': mapped(normal, (x) => Math.max(0, x - 0.2)),
    'mostly at a ceiling': mapped(normal, (x) => Math.min(0, x)),
  };

  it.each(Object.keys(kinds))('is the median over all pairs, on %s data', (kind) => {
    const random = new Random(1, kind);
    for (const size of [...range(30).map((i) => 3 + i), 120, 301, 400]) {
      const [values] = kinds[kind](random, size, 1);
      expect(medcouple(of(values)), `${size} values`).toBeCloseTo(plain(values), 11);
    }
  });

  it('splits the pairs in half among many values', () => {
    const sorted = lognormal(new Random(1), 24_000, 1)[0].sort();
    const [middle, found] = [median(sorted), medcouple(of(sorted))];
    let below = 0;
    for (let i = 0; i < 12_000; i++) {
      const limit = middle + ((middle - sorted[i]) * (1 + found)) / (1 - found);
      below += lowerBound(sorted, limit) - 12_000;
    }
    expect(below).toBe(12_000 ** 2 / 2);
  });

  it('is 0 where thousands of pairs score exactly that', () => {
    expect(medcouple(of(range(30_000)))).toBe(0);
    expect(medcouple(of(range(9001)))).toBe(0);
  });
});

describe('Shapiro–Wilk', () => {
  const x = [2.1, 3.4, 1.9, 5.6, 4.4, 3.3, 9.8, 2.2, 3.9, 4.1, 7.5, 2.8, 3.3];
  const test = (values) => shapiroWilk(of(values), momentsOf(of(values)).deviation);

  it.each([
    [3, 0.84798995, 0.235089234],
    [4, 0.876031834, 0.321964801],
    [5, 0.93208494, 0.610655905],
    [6, 0.941367212, 0.670233864],
    [11, 0.873986659, 0.0872080292],
    [12, 0.858336536, 0.0465993689],
    [13, 0.842337315, 0.0227049145],
  ])('agrees with R on %i values', (n, w, p) => {
    expect(test(x.slice(0, n))).toEqual({ statistic: expect.closeTo(w, 8), p: expect.closeTo(p, 7) });
  });

  it('agrees with R at the end of its range, and stops there', () => {
    const roots = (n) => range(n).map((i) => Math.sqrt(i + 1));
    const { statistic, p } = test(roots(5000));
    expect(statistic).toBeCloseTo(0.9469315023, 9);
    expect(p / 3.802754702e-39).toBeCloseTo(1, 5);
    expect(test(roots(5001))).toBeNull();
  });
});

describe('the L-skewness', () => {
  function plain(values) {
    const x = [...values].sort((a, b) => a - b);
    const pairs = range(x.length).flatMap((j) => range(j).map((i) => [i, j]));
    const leans = pairs.flatMap(([j, k]) => range(j).map((i) => x[k] - 2 * x[j] + x[i]));
    return sum(leans) / leans.length / 3 / (sum(pairs.map(([i, j]) => x[j] - x[i])) / pairs.length / 2);
  }
  const values = [...exponential(new Random(2), 20, 1)[0]].map((x) => Math.round(6 * x));

  it('without one row is what the definition gives', () => {
    const frequencies = of(values);
    const wanted = [...frequencies.values].map((value) => plain(values.toSpliced(values.indexOf(value), 1)));
    expect([...leaveOneOut(frequencies)]).toEqual(wanted.map((each) => expect.closeTo(each, 12)));
  });

  it('has an interval that turns with the data, and is the same under equal weights of any size', () => {
    const interval = (frequencies) => lSkewnessInterval(frequencies, momentsOf(frequencies).lSkewness, 0.05);
    const [low, high] = interval(of(values));
    expect(low).toBeLessThan(plain(values));
    expect(high).toBeGreaterThan(plain(values));
    const near = (ends) => ends.map((end) => expect.closeTo(end, 9));
    expect(interval(of(values.map((x) => 1e6 - 3 * x)))).toEqual(near([-high, -low]));
    const weights = { kind: 'weights', values: new Float64Array(values.length).fill(1000) };
    expect(interval(of(values, weights))).toEqual(near([low, high]));
  });
});

describe('the coverage of a t interval', () => {
  const RESAMPLES = 6000;

  function plain(values, random) {
    const [n, centre] = [values.length, sum(values) / values.length];
    const misses = [0, 0];
    for (let resample = 0; resample < RESAMPLES; resample++) {
      let [first, second] = [0, 0];
      for (let i = 0; i < n; i++) {
        const x = values[random.below(n)] - centre;
        first += x;
        second += x * x;
      }
      const t = first / Math.sqrt((n * second - first ** 2) / (n - 1));
      if (twoSidedStudentTail(t, n - 1) < 0.05) misses[Number(t > 0)] += 1 / RESAMPLES;
    }
    return misses;
  }

  it.each([20, 700])('is that of plain resampling, with %i values', (size) => {
    const random = new Random(3);
    const [values] = mapped(normal, (z) => Math.exp(1.7 * z))(random, size, 1);
    const frequencies = of(values);
    const { tooLow, tooHigh } = tCoverage(
      resampledT(frequencies, momentsOf(frequencies), RESAMPLES, random),
      size - 1,
      0.05,
    );
    const wanted = plain(values, random);
    expect(tooLow).toBeGreaterThan(0.05);
    [tooLow, tooHigh].forEach((share, side) => {
      const error = Math.sqrt((2 * (wanted[side] + 1 / RESAMPLES)) / RESAMPLES);
      expect(Math.abs(share - wanted[side])).toBeLessThan(3.5 * error);
    });
  });
});
