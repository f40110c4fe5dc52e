import type { Block } from '../../report/report';
import { InputError } from '../../shared/errors';
import { listOf, plural, quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import { covarianceOf } from '../../stats/linear/covariance';
import { redundantColumns } from '../../stats/linear/rank';
import { MOST_NULL_ROWS } from '../../stats/quantiles/meanArrowNull';
import type { Points } from '../../stats/quantiles/points';
import { MOST_DIRECT_ROWS } from '../../stats/quantiles/ranks';
import type { Flatness } from '../../stats/quantiles/scaling';
import type { Group, Sample, Selection } from '../selection/sample';

/** What the views on geometric quantiles share. */

/** With fewer, the robust scales are little more than the range of the rows. */
export const LEAST_QUANTILE_ROWS = 5;

export function pointsOf({ columns: [x, y] }: Sample): Points {
  return { x, y };
}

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
  return new InputError(`This pair cannot be drawn: ${problem}. ${advice}`);
}

/** A group that is not drawn, and why not, as a clause. */
export interface SkippedGroup {
  readonly name: string;
  readonly problem: string;
}

/** Names each group's result, and sets apart the groups that met an obstacle. */
export function sortOutGroups<Result extends object>(
  samples: readonly Group[],
  results: readonly (Result | Obstacle)[],
): { groups: (Result & { name: string })[]; skipped: SkippedGroup[] } {
  return {
    groups: results.flatMap((result, i) => (typeof result === 'string' ? [] : { name: samples[i].name, ...result })),
    skipped: results.flatMap((result, i) =>
      typeof result === 'string' ? { name: samples[i].name, problem: obstacleWords(result, samples[i]) } : [],
    ),
  };
}

/** The rows of the group that a result is named after. */
export function groupNamed({ grouping }: Selection, name: string): Group {
  const group = grouping?.groups.find((each) => each.name === name);
  if (!group) throw new Error(`No group is named ${name}.`);
  return group;
}

/** `ofAll` is why the rows taken together are not drawn, if they are not. */
export function skippedWarnings(skipped: readonly SkippedGroup[], ofAll?: string): Block[] {
  const texts = [...new Set(skipped.map(({ problem }) => problem))].map((problem) => {
    const names = skipped.filter((group) => group.problem === problem).map(({ name }) => quoted(name));
    return `${listOf(names)} ${names.length === 1 ? 'is not drawn:' : 'are not drawn. For each,'} ${problem}.`;
  });
  if (ofAll) texts.push(`The rows taken together are not drawn: ${ofAll}.`);
  return texts.map((text) => ({ kind: 'warning', text }));
}

export function noteFastRanks(size: number, note: (text: string) => void): void {
  if (size <= MOST_DIRECT_ROWS) return;
  note(
    `Above ${MOST_DIRECT_ROWS} rows, ranks come from a multipole method that uses every row and is accurate to 1e-6.`,
  );
}

export function noteRescaledNull(size: number, note: (text: string) => void, mostRows = MOST_NULL_ROWS): void {
  if (size <= mostRows) return;
  note(`Above ${mostRows} rows, the mean arrow's null distribution is simulated at ${mostRows} rows and rescaled.`);
}
