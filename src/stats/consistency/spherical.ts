/** Einbeck and Meintanis's test of spherical symmetry (section 3.1), with a p-value from random rotations. */
import type { Work } from '../../shared/work';
import type { SimulationPlan } from '../inference/simulation';
import type { SimulatedTest } from '../inference/test';
import { CircleSum } from './circleSum';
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
): Promise<SimulatedTest> {
  return rotationTest(cloud, sphericalStatistic(cloud, options.weight), options, plan, work);
}
