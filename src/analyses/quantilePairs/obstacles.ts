/** What can keep a pair of columns from having geometric quantiles, and how to say so. */
import { InputError } from '../../shared/errors';
import { plural, quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import { covarianceOf } from '../../stats/linear/covariance';
import { redundantColumns } from '../../stats/linear/rank';
import type { Flatness } from '../../stats/quantiles/scaling';
import type { Sample } from '../selection/sample';

/** With fewer rows, the robust scales are little more than the range of the values. */
export const LEAST_QUANTILE_ROWS = 5;

/** Why a pair cannot be used. */
export type Obstacle = Flatness | 'few';

/** What rules out quantiles on any scale: on one line they are not unique. */
export async function quantileObstacle(sample: Sample, work: Work): Promise<Obstacle | undefined> {
  if (sample.size < LEAST_QUANTILE_ROWS) return 'few';
  const redundancy = redundantColumns(await covarianceOf(sample.columns, work)).at(0);
  if (!redundancy) return undefined;
  return redundancy.of.length > 0 ? 'line' : redundancy.column === 0 ? 'x' : 'y';
}

/** The obstacle as a clause. */
export function obstacleWords(obstacle: Obstacle, { names, size }: Pick<Sample, 'names' | 'size'>): string {
  if (obstacle === 'few') return `it has ${plural(size, 'row')} and at least ${LEAST_QUANTILE_ROWS} are needed`;
  if (obstacle === 'line')
    return `all or most of the points of ${quoted(names[0])} and ${quoted(names[1])} lie on one line`;
  return `${quoted(names[obstacle === 'x' ? 0 : 1])} is constant or mostly one value, so its robust scale is zero`;
}

export function unusablePair(problem: string, advice = 'Choose other columns, or change the filter.'): InputError {
  return new InputError(`This pair cannot be used: ${problem}. ${advice}`);
}
