import { describe, expect, it } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { histogramOf } from '../../../../src/stats/basic/histogram';
import { largestIndices, quantiles } from '../../../../src/stats/order/order';
import { Random } from '../../../../src/stats/basic/random';
import { defineSimulation, simulate, simulatedP } from '../../../../src/stats/inference/simulation';
import { chiSquaredTail } from '../../../../src/stats/inference/tails';
import { mean, shapeOf } from '../../../../src/stats/basic/univariate';

const shapes = {
  normal: (random) => random.normal(),
  tied: (random) => random.below(4),
  heavy: (random) => random.normal() / random.normal(),
  sorted: (_, i) => i,
};

describe.each(Object.entries(shapes))('order statistics of %s values', (name, draw) => {
  const samples = [1, 2, 7, 500].map((size) => {
    const random = new Random(size, name);
    return range(size).map((i) => draw(random, i));
  });

  it('equal the quantiles of the sorted values', () => {
    for (const values of samples) {
      const sorted = values.toSorted((a, b) => a - b);
      const probabilities = [0.5, 0, 0.146, 1, 0.9];
      const plain = probabilities.map((p) => {
        const at = p * (values.length - 1);
        return sorted[Math.floor(at)] + (at % 1) * (sorted[Math.ceil(at)] - sorted[Math.floor(at)]);
      });
      expect(quantiles(values, probabilities)).toEqual(plain);
    }
  });

  it('give the largest as a stable sort does', () => {
    for (const values of samples) {
      expect(largestIndices(values, 5)).toEqual(
        range(values.length)
          .sort((a, b) => values[b] - values[a])
          .slice(0, 5),
      );
    }
  });

  it('are all counted in a bounded histogram', () => {
    for (const values of samples) {
      const { counts } = histogramOf(values);
      expect(counts.reduce((sum, count) => sum + count)).toBe(values.length);
      expect(counts.length).toBeLessThanOrEqual(62);
    }
  });
});

it('measures skewness whatever the offset and the scale', () => {
  // For 0, 0, 0, 1 the skewness is (1 − 2p)/√(p(1 − p)) with p = 1/4.
  for (const [offset, scale] of [
    [0, 1],
    [1.7e12, 1],
    [0, 1e-150],
    [0, 1e150],
  ]) {
    expect(shapeOf([0, 0, 0, 1].map((value) => offset + scale * value)).skewness).toBeCloseTo(2 / Math.sqrt(3), 12);
  }
  expect(shapeOf([14.3, 14.3, 14.3])).toEqual({ mean: 14.3, deviation: 0, skewness: null });
});

it('keeps the digits of a far upper tail', () => {
  expect(chiSquaredTail(200, 2) / Math.exp(-100)).toBeCloseTo(1, 10);
});

it('starts unrelated streams from neighbouring indices', () => {
  const firsts = range(20_000).map((index) => new Random(1, 'test', index).normal());
  const { mean: centre, deviation } = shapeOf(firsts);
  const standardError = 1 / Math.sqrt(firsts.length);
  expect(Math.abs(centre)).toBeLessThan(4 * standardError);
  expect(Math.abs(deviation - 1)).toBeLessThan(4 * standardError);
  expect(Math.abs(mean(firsts.slice(1).map((value, i) => value * firsts[i])))).toBeLessThan(4 * standardError);
});

describe('simulation', () => {
  const uniforms = defineSimulation('test uniforms', () => (random) => random.uniform());
  const draw = (replicates, seed) => simulate(uniforms, undefined, { replicates, seed }, serialWork);

  it('gives each replicate the same value however many there are', async () => {
    expect((await draw(50, 3)).slice(0, 21)).toEqual(await draw(21, 3));
    expect(await draw(21, 4)).not.toEqual(await draw(21, 3));
  });

  it('counts ties, and never gives 0', () => {
    expect(simulatedP(5, [1, 2, 3])).toBe(0.25);
    expect(simulatedP(0.1 + 0.2, [0.3, 0, 0])).toBe(0.5);
    expect(simulatedP(1, [])).toBeNull();
  });
});
