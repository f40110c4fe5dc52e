import { serialWork } from '../../../../src/shared/work';
import type { Random } from '../../../../src/stats/basic/random';
import { covarianceOf } from '../../../../src/stats/linear/covariance';
import { mapColumnsSync } from '../../../../src/stats/linear/linearMap';
import { spheringOf } from '../../../../src/stats/linear/sphering';
import { gamma, mixed, normal, t3 } from '../../../support/distributions';

/** The columns after a random affine map. */
export function mixedAtRandom(random: Random, columns: Float64Array[]) {
  const draw = () => columns.map(() => random.normal());
  return mixed(columns, columns.map(draw), draw());
}

/** `symmetric` normal columns, then gamma columns of different shapes, all mixed at random. */
export function planted(random: Random, size: number, symmetric: number, shapes = [12, 2.5, 0.6]) {
  const sources = shapes.map((shape, i) => (i < symmetric ? random.normals(size) : gamma(shape)(random, size, 1)[0]));
  return mixedAtRandom(random, sources);
}

export async function sphered(columns: Float64Array[]) {
  return mapColumnsSync(columns, spheringOf(await covarianceOf(columns, serialWork)));
}

/** Data that is hard on a sort or a search. */
export const awkward = {
  clustered: (random, size, dimensions) =>
    normal(random, size, dimensions).map((column) => column.map((value, i) => 1e-3 * value + (i % 3) ** 2)),
  tied: (random, size, dimensions) => gamma(2)(random, size, dimensions).map((column) => column.map(Math.round)),
  'heavy-tailed': (random, size, dimensions) => t3(random, size, dimensions).map((column) => column.map((x) => x ** 5)),
};
