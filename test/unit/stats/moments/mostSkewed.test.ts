import { describe, expect, it } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { shapeOf } from '../../../../src/stats/basic/univariate';
import { covarianceSync } from '../../../../src/stats/linear/covariance';
import { mapColumnsSync } from '../../../../src/stats/linear/linearMap';
import { identity } from '../../../../src/stats/linear/matrix';
import { dot, unitVector } from '../../../../src/stats/linear/vectors';
import { mostSkewedDirection, mostSkewedProjections } from '../../../../src/stats/moments/mostSkewed';
import { mardiaSkewness, pack, partialVector } from '../../../../src/stats/moments/packed';
import { scoresMap } from '../../../../src/stats/linear/sphering';
import { tensorOf } from '../../../../src/stats/linear/tensor';
import { mixed } from '../../../support/distributions';
import { draw, gap, iris, setosa, shapes, standardised } from './data';

/** The size of K(c, c, c)/|c|³. */
function skewnessAlong({ dimension: d, entries }, c) {
  let sum = 0;
  for (let i = 0, at = 0; i < d; i++) {
    for (let j = 0; j < d; j++) for (let k = 0; k < d; k++) sum += entries[at++] * c[i] * c[j] * c[k];
  }
  return Math.abs(sum) / dot(c, c) ** 1.5;
}

/** Many random directions, then random steps of shrinking size from the best few. It shares nothing with our search. */
function randomSearch(tensor, random) {
  const tried = (c) => ({ c, value: skewnessAlong(tensor, c) });
  const starts = range(3000).map(() => tried(unitVector([...random.normals(tensor.dimension)])));
  const ends = starts
    .sort((a, b) => b.value - a.value)
    .slice(0, 10)
    .map((best) => {
      for (let step = 0.3; step > 1e-3; step *= 0.99) {
        const next = tried(best.c.map((value) => value + step * random.normal()));
        if (next.value > best.value) best = { ...next, c: unitVector(next.c) };
      }
      return best.value;
    });
  return Math.max(...ends);
}

describe('most skewed projections', () => {
  it.each([
    ['iris', iris, [1.019387, 0.69034, 0.39979]],
    ['setosa', setosa, [1.267429, 0.631365]],
  ])('reach the known maxima of %s', async (_, columns, expected) => {
    const projections = mostSkewedProjections((await standardised(columns)).third, expected.length);
    expect(
      gap(
        projections.map(({ skewness }) => skewness),
        expected,
      ),
    ).toBeLessThan(1e-6);
  });

  it('have uncorrelated scores of variance 1 with the stated skewness, down to the last', async () => {
    const { third, sphering } = await standardised(iris);
    const projections = mostSkewedProjections(third, 4);
    const scores = mapColumnsSync(
      iris,
      scoresMap(
        projections.map(({ direction }) => direction),
        sphering,
      ),
    );
    const { deviations, correlations } = covarianceSync(scores);
    expect(gap([deviations, correlations], [[1, 1, 1, 1], identity(4)])).toBeLessThan(1e-12);
    scores.forEach((column, i) => expect(shapeOf(column).skewness).toBeCloseTo(projections[i].skewness, 11));
  });

  it.each(range(11).map((i) => i + 2))('are not beaten by a dense random search in %d columns', async (d) => {
    for (const [seed, shape] of [...Object.values(shapes), ...Object.values(shapes)].entries()) {
      const { third } = await standardised(draw(shape, 30 + 20 * seed, d, 100 * d + seed));
      const { direction, skewness } = mostSkewedDirection(third);
      expect(skewnessAlong(third, direction)).toBeCloseTo(skewness, 12);
      expect(randomSearch(third, new Random(seed, 'search')), `seed ${seed}`).toBeLessThan(skewness + 1e-9);
    }
  });

  it('give a unit direction where nothing is skewed', () => {
    const { direction, skewness } = mostSkewedDirection(tensorOf(3, () => 0));
    expect(skewness).toBe(0);
    expect(dot(direction, direction)).toBeCloseTo(1, 12);
  });
});

describe('the three measures', () => {
  async function measuresOf(columns) {
    const { third } = await standardised(columns);
    const partial = partialVector(pack(third));
    return [mardiaSkewness(pack(third)), dot(partial, partial), mostSkewedDirection(third).skewness ** 2];
  }

  it.each(Object.keys(shapes))(
    'do not change under affine maps of %s data with scales from 1e-6 to 1e11',
    async (shape) => {
      for (let seed = 0; seed < 12; seed++) {
        const d = 2 + (seed % 6);
        const columns = draw(shapes[shape], 120, d, seed);
        const random = new Random(seed, 'affine');
        const scales = random.shuffle([1e-6, 1e11, ...range(d - 2).map(() => 10 ** (17 * random.uniform() - 6))]);
        const matrix = scales.map((scale) => [...random.normals(d)].map((value) => value * scale));
        const moved = mixed(
          columns,
          matrix,
          scales.map((scale) => 100 * scale * random.normal()),
        );
        expect(gap(await measuresOf(moved), await measuresOf(columns)), `seed ${seed}`).toBeLessThan(1e-8);
      }
    },
  );

  it('do not change when a column nearly copies another', async () => {
    const nearly = mixed(iris, [
      [1, 0, 0, 0],
      [1, 2e-5, 0, 0],
      [0, 0, 1, 0],
      [0, 0, 0, 1],
    ]);
    expect(gap(await measuresOf(nearly), await measuresOf(iris))).toBeLessThan(1e-8);
  });
});
