import { describe, expect, it } from 'vitest';
import { serialWork } from '../../../../src/shared/work';
import { covarianceOf, covarianceSync } from '../../../../src/stats/linear/covariance';
import { mapColumns, mapColumnsSync } from '../../../../src/stats/linear/linearMap';
import { identity } from '../../../../src/stats/linear/matrix';
import { spheringOf, triangularSphering, weightsOf, withFixedSign } from '../../../../src/stats/linear/sphering';
import { draw, gap, iris, shapes } from '../moments/data';

describe('sphering', () => {
  it.each([
    [1, 1, 1, 1],
    [1e-6, 1e11, 1, 1e5],
    [1e11, 1e11, 1e-6, 1e-6],
  ])('is symmetric and gives unit covariance at scales %d, %d, %d, %d', (...scales) => {
    const columns = iris.map((column, j) => column.map((value) => value * scales[j]));
    const sphering = spheringOf(covarianceSync(columns));
    const { means, deviations, correlations } = covarianceSync(mapColumnsSync(columns, sphering));
    expect(gap([means, deviations, correlations], [[0, 0, 0, 0], [1, 1, 1, 1], identity(4)])).toBeLessThan(1e-12);
    const { matrix } = sphering;
    matrix.forEach((row, i) => {
      expect(row[i]).toBeGreaterThan(0);
      // A turn by an angle δ away from the symmetric root would show here as δ.
      row.forEach((value, j) => expect((value - matrix[j][i]) * Math.min(scales[i], scales[j])).toBeCloseTo(0, 12));
    });
  });

  it('gives the same columns in pieces as at once', async () => {
    const columns = draw(shapes.heavy, 33_001, 3, 1);
    const sphering = spheringOf(await covarianceOf(columns, serialWork));
    expect(gap(await mapColumns(columns, sphering, serialWork), mapColumnsSync(columns, sphering))).toBe(0);
  });

  it('refuses constant and collinear columns', () => {
    for (const extra of [iris[0].map(() => 14.3), iris[0].map((value, i) => value - 2 * iris[1][i])]) {
      const covariance = covarianceSync([...iris, extra]);
      expect(triangularSphering(covariance)).toBeUndefined();
      expect(() => spheringOf(covariance)).toThrow(/constant, or is a combination/);
    }
  });

  it('signs a direction by its largest weight', () => {
    const sphering = spheringOf(covarianceSync(iris));
    const signed = withFixedSign([0.6, 0, -0.8, 0], sphering);
    expect(gap(signed, withFixedSign([-0.6, 0, 0.8, 0], sphering))).toBe(0);
    const weights = weightsOf(signed, sphering);
    expect(Math.max(...weights)).toBeGreaterThan(-Math.min(...weights));
  });
});
