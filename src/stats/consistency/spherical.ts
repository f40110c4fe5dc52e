/** Einbeck and Meintanis's test of spherical symmetry (section 3.1). `rotationTest` gives its p-value. */
import type { Points } from '../linear/points';
import { CircleSum } from './circleSum';
import type { SphericalOptions } from './fourierSeries';
import { type Offsets, offsetsOf } from './offsets';
import { type UnitCloud, unitCloudOf } from './unitCloud';

/** Tₐˢ. Agrees with the paper on Old Faithful. A row at the centre has no angle, and is given no residual. */
export function sphericalStatistic({ x, y }: UnitCloud, weight: number): number {
  return new CircleSum(x.length, weight).of(x, y);
}

export interface MeasuredCircle extends SphericalOptions {
  readonly cloud: UnitCloud;
  readonly offsets: Offsets;
  readonly statistic: number;
}

export function measureCircle(pair: Points, { weight, standardise }: SphericalOptions, seed: number): MeasuredCircle {
  const cloud = unitCloudOf(pair, standardise);
  const statistic = sphericalStatistic(cloud, weight);
  return { weight, standardise, cloud, statistic, offsets: offsetsOf(cloud, standardise, seed) };
}
