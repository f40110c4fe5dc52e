import { describe, expect, it } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { shapeOf } from '../../../../src/stats/basic/univariate';
import { bandCurve, bandTest, roundingStepOf } from '../../../../src/stats/degree/band';
import { walkCriticalValue, walkTail } from '../../../../src/stats/degree/walk';
import { exponential, t3 } from '../../../support/distributions';

/** Follows the walk step by step, adding up what leaves the corridor. */
function tailByRecursion(steps: number, bound: number) {
  let chances = range(2 * bound + 1).map((i) => Number(i === bound));
  let left = 0;
  for (let step = 0; step < steps; step++) {
    left += (chances[0] + chances[2 * bound]) / 2;
    chances = chances.map((_, i, all) => ((all[i - 1] ?? 0) + (all[i + 1] ?? 0)) / 2);
  }
  return left;
}

/** Butler's statistic from its definition, at every centre that can matter. Exact for whole numbers. */
function butlerByCounting(values: number[]) {
  const centres = [...new Set(values.flatMap((a) => values.map((b) => (a + b) / 2)))];
  const imbalance = (centre: number, reach: number) =>
    Math.abs(values.filter((y) => y - centre >= reach).length - values.filter((y) => centre - y >= reach).length);
  return Math.min(...centres.map((centre) => Math.max(...values.map((y) => imbalance(centre, Math.abs(y - centre))))));
}

describe('the walk', () => {
  it('gives the known critical values', () => {
    expect(walkCriticalValue(41, 0.02)).toBe(16);
    expect(walkTail(41, 16)).toBeCloseTo(0.0158, 4);
    expect(walkCriticalValue(150, 0.05)).toBe(27);
    expect(walkCriticalValue(1000, 0.05)).toBe(70);
  });

  it('agrees with the recursion, far into the tail', () => {
    for (const steps of [1, 2, 7, 41, 400]) {
      for (const bound of [0, 1, 2, 3, 6, 15, 40, 200].filter((bound) => bound < steps)) {
        expect(walkTail(steps, bound) / tailByRecursion(steps, bound)).toBeCloseTo(1, 9);
      }
      expect(walkTail(steps, steps)).toBe(0);
    }
  });

  it('tends to the law of Brownian motion at ten million steps', () => {
    expect(walkCriticalValue(1e7, 0.05) / Math.sqrt(1e7)).toBeCloseTo(2.2414, 3);
  });
});

describe('the band test', () => {
  it("finds Butler's statistic at the best centre, on tied and untied values", () => {
    for (let seed = 0; seed < 40; seed++) {
      const [raw] = (seed % 2 ? exponential : t3)(new Random(seed), 5 + seed, 1);
      const sorted = raw.map((value) => Math.round(value * (seed % 3 ? 2 : 1000))).sort();
      expect(bandTest(sorted, 0.05).statistic).toBe(butlerByCounting([...sorted]));
    }
  });

  it('rejects when p is at most the level, and then no line fits the drawn band', () => {
    const verdicts = [30, 100, 200, 400, 5000].map((size) => {
      const sorted = exponential(new Random(size), size, 1)[0].sort();
      const { p, rejected, critical, centres } = bandTest(sorted, 0.05);
      const curve = bandCurve(sorted, critical);
      const low = Math.max(...curve.map(({ lower }) => lower ?? -Infinity));
      const high = Math.min(...curve.map(({ upper }) => upper ?? Infinity));
      expect([p <= 0.05, low > high]).toEqual([rejected, rejected]);
      expect(centres).toEqual(rejected ? null : [low, high]);
      return rejected;
    });
    expect(new Set(verdicts).size).toBe(2);
  });

  it('is not misled by decimals that binary cannot hold', () => {
    const sorted = Float64Array.from(range(6000), (i) => [0.1, 0.2, 0.3, 0.4, 0.5, 0.7 - 0.1][Math.floor(i / 1000)]);
    expect(bandTest(sorted, 0.05)).toMatchObject({ statistic: 0, p: 1 });
  });

  it('tells rounding from skew', () => {
    const test = (values: Float64Array) => {
      const sorted = values.map(Math.round).sort();
      return bandTest(sorted, 0.05, roundingStepOf(sorted, shapeOf(sorted).deviation));
    };
    const random = new Random(1);
    const rounded = test(random.normals(20_000).map((value) => 2 * value + 0.25));
    expect(rounded.rejected).toBe(true);
    expect(rounded.roundedP).toBeGreaterThan(0.05);
    expect(test(exponential(random, 20_000, 1)[0].map((value) => 5 * value)).roundedP).toBeLessThan(1e-6);
    // A flag is no rounded measurement: its 50 ones stay unmatched.
    expect(test(Float64Array.from(range(500), (i) => Number(i % 10 === 0))).roundedP).toBe(walkTail(500, 49));
  });
});
