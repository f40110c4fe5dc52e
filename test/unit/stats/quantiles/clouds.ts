import { Random } from '../../../../src/stats/basic/random';
import { emptyPoints } from '../../../../src/stats/linear/points';

/** Shapes of data that are hard on a tree, a sweep or a solver. Each draws one point. */
export const shapes = {
  normal: (r) => [r.normal(), r.normal()],
  skewed: (r) => [Math.exp(r.normal()), Math.exp(1.5 * r.normal())],
  'heavy-tailed': (r) => [r.normal() / r.normal(), r.normal() / r.normal()],
  clustered: (r) => {
    const k = r.below(5);
    return [3 * Math.cos(k * k) + 10 ** (-2 * k) * r.normal(), k - 2 + 10 ** (-2 * k) * r.normal()];
  },
  rounded: (r) => {
    const x = r.normal();
    return [Math.round(10 * x) / 10, Math.round(7 * x + 10 * r.normal()) / 10];
  },
  'few values': (r) => [r.below(4) - 1, r.below(3) - 1],
  'one pile': (r) => (r.uniform() < 0.6 ? [0.25, -0.5] : [r.normal(), r.normal()]),
  'far outliers': (r) =>
    r.uniform() < 0.03 ? [10 ** (3 + 35 * r.uniform()), -1e9 * r.normal()] : [r.normal(), r.normal()],
  thin: (r) => {
    const x = r.normal();
    return [x, 0.5 * x + 1e-4 * r.normal()];
  },
};

export function cloud(shape, size, seed = 1) {
  const random = new Random(seed, shape);
  const points = emptyPoints(size);
  for (let i = 0; i < size; i++) [points.x[i], points.y[i]] = shapes[shape](random);
  return points;
}

/** Marden's equation 3 as it is written, with the share of rows that lie at the place itself. */
export function plainRank({ x, y }, [atX, atY]) {
  let [sumX, sumY, here] = [0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    const distance = Math.sqrt((atX - x[i]) ** 2 + (atY - y[i]) ** 2);
    if (distance === 0) here++;
    else {
      sumX += (atX - x[i]) / distance;
      sumY += (atY - y[i]) / distance;
    }
  }
  return { x: sumX / x.length, y: sumY / x.length, here: here / x.length };
}

/** How far a place is from meeting the optimality condition of the quantile q; at most 0 where it does. */
export function optimalityGap(points, place, [qx, qy]) {
  const rank = plainRank(points, place);
  return Math.hypot(rank.x - qx, rank.y - qy) - rank.here;
}

export function plainSlope({ x, y }) {
  const slopes = [];
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j < i; j++) if (x[i] !== x[j]) slopes.push((y[i] - y[j]) / (x[i] - x[j]));
  }
  const sorted = new Float64Array(slopes).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
