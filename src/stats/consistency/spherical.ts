/** Einbeck and Meintanis's test of spherical symmetry (section 3.1), with a p-value from random rotations. */
import type { Work } from '../../shared/work';
import type { SimulationPlan } from '../inference/simulation';
import { CircleSum } from './circleSum';
import type { Test } from './randomisation';
import { rotationTest, type SphericalOptions } from './rotations';
import type { UnitCloud } from './unitCloud';

/** Tₐˢ. Agrees with the paper on Old Faithful. A row at the centre has no angle, and is given no residual. */
export function sphericalStatistic({ x, y }: UnitCloud, weight: number): number {
  return new CircleSum(x.length, weight).of(x, y);
}

export function sphericalTest(
  cloud: UnitCloud,
  options: SphericalOptions,
  plan: SimulationPlan,
  work: Work,
): Promise<Test> {
  return rotationTest(cloud, sphericalStatistic(cloud, options.weight), options, plan, work);
}
