/** Pairs of columns for the studies of the pair views. */
import type { Random } from '../../src/stats/basic/random';
import {
  type Distribution,
  exponential,
  gamma,
  laplace,
  mixed,
  normal,
  t3,
  uniformBall,
} from '../support/distributions';

/** A circle with a little noise, whose mean and median are poorly fixed for how little its distances vary. */
const ring: Distribution = (random, size) => {
  const angles = Float64Array.from({ length: size }, () => 2 * Math.PI * random.uniform());
  return [Math.cos, Math.sin].map((part) => angles.map((angle) => part(angle) + 0.1 * random.normal()));
};

export const elliptical = { normal, 'uniform ball': uniformBall, Laplace: laplace, t3 };
export const spherical = { ...elliptical, ring };

/** Stretched along x, then turned. */
export function elongated(pair: Float64Array[], ratio: number, angle = 0) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return mixed(pair, [
    [ratio * cos, -sin],
    [ratio * sin, cos],
  ]);
}

export function correlated(pair: Float64Array[], correlation: number) {
  return mixed(pair, [
    [1, 0],
    [correlation, Math.sqrt(1 - correlation ** 2)],
  ]);
}

/** A normal column beside one of skewness 1 and the same variance: the departure that "little power" is judged by. */
export function oneSkewed(random: Random, size: number) {
  return [...normal(random, size, 1), gamma(4)(random, size, 1)[0].map((value) => value / 2)];
}

/** The alternative of Einbeck and Meintanis's Table 7. */
export function normalAndExponential(random: Random, size: number) {
  return [...normal(random, size, 1), ...exponential(random, size, 1)];
}

/** Groups of the given sizes, each drawn by `draw`, with a column `group` that tells them apart. */
export function grouped(sizes: number[], draw: (size: number, group: number) => Float64Array[]) {
  const parts = sizes.map(draw);
  const [x, y] = [0, 1].map((axis) => parts.flatMap((part) => [...part[axis]]));
  return { x, y, group: sizes.flatMap((size, group) => new Array(size).fill(`g${group + 1}`)) };
}
