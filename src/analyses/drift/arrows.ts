/** Marden's arrows from before to after, for the two columns that have moved most. */
import { gather, range } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import type { Work } from '../../shared/work';
import { Random } from '../../stats/basic/random';
import { type Both, mapBoth } from '../../stats/drift/twoSamples';
import { type NamedGroup, scaleGroups } from '../compare/prepare';
import { groupArrows } from '../compare/run';
import { quantileObstacle } from '../quantilePairs/obstacles';
import { keep, presentIndices } from '../selection/rows';
import type { Group } from '../selection/sample';
import type { SidesSelection } from '../selection/sides';
import type { MatchedColumn } from './matching';
import type { ArrowPair } from './result';

/** The picture shows far fewer arrows than this, and the link to the compare view leads to all rows. */
const MOST_ROWS = 2000;

/** One row at random from each of `MOST_ROWS` stretches of equal length. */
function thinned(indices: Int32Array, random: Random): Int32Array {
  if (indices.length <= MOST_ROWS) return indices;
  const start = (stretch: number): number => Math.floor((stretch * indices.length) / MOST_ROWS);
  return Int32Array.from(range(MOST_ROWS), (i) => indices[start(i) + random.below(start(i + 1) - start(i))]);
}

/** The columns' units are unrelated, so they are scaled. Undefined where one is mostly a single value, as its quantiles are then. */
function scaledAlike(groups: readonly Group[]): NamedGroup[] | undefined {
  const obstacles: string[] = [];
  try {
    const { scaled } = scaleGroups(groups, 'robust', {
      note: (text) => obstacles.push(text),
      methodNote: () => undefined,
    });
    return obstacles.length === 0 ? scaled : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Undefined where the two columns have no quantiles together, as where they lie on one line. */
export async function arrowsOf(
  { sides, tables }: SidesSelection,
  [x, y]: Both<MatchedColumn>,
  seed: number,
  work: Work,
): Promise<ArrowPair | undefined> {
  const names = [x.name, y.name];
  let available = 0;
  const groups = mapBoth(sides, ({ name, rows }, side): Group => {
    const columns = [x, y].map(({ samples }) => samples[side].columns[0]);
    const complete = keep(presentIndices(columns[0]), (i) => !Number.isNaN(columns[1][i]));
    available += complete.length;
    const picked = thinned(complete, new Random(seed, 'drift arrows', side));
    return {
      name,
      names,
      tables,
      columns: columns.map((values) => gather(values, picked)),
      rows: picked.map((i) => rows[i]),
      size: picked.length,
      secondFileFrom: side === 1 && tables.length > 1 ? 0 : undefined,
    };
  });
  for (const group of groups) if (await quantileObstacle(group, work)) return undefined;
  const scaled = scaledAlike(groups);
  if (!scaled) return undefined;
  const found = await groupArrows(scaled, [{ from: 0, to: 1 }], work);
  const grouping = { name: '', factors: [], groups, groupIds: new Int32Array() };
  return {
    step: { pair: found.pairs[0], from: found.groups[0], to: found.groups[1] },
    rows: { ...groups[0], grouping },
    available,
  };
}
