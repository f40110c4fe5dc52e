/** Groups that are drawn, and groups that cannot be. */
import type { Block } from '../../report/report';
import { listOf, quoted } from '../../shared/format';
import { median } from '../../stats/order/order';
import type { Chosen, Group } from '../selection/sample';
import { type Obstacle, obstacleWords } from './obstacles';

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
export function groupNamed({ grouping }: Chosen, name: string): Group {
  const group = grouping?.groups.find((each) => each.name === name);
  if (!group) throw new Error(`No group is named ${name}.`);
  return group;
}

/** `ofAll` is why the rows taken together are not drawn, if they are not. */
export function skippedWarnings(skipped: readonly SkippedGroup[], ofAll?: string): Block[] {
  const texts = [...new Set(skipped.map(({ problem }) => problem))].map((problem) => {
    const names = skipped.filter((group) => group.problem === problem).map(({ name }) => quoted(name));
    return `${listOf(names)} ${names.length === 1 ? 'is left out:' : 'are left out. For each,'} ${problem}.`;
  });
  if (ofAll) texts.push(`The rows taken together are left out: ${ofAll}.`);
  return texts.map((text) => ({ kind: 'warning', text }));
}

/** The median number of rows. */
export function typicalRows(groups: readonly { readonly size: number }[]): number {
  return Math.round(median(groups.map((group) => group.size)));
}
