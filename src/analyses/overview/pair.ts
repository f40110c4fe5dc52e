import { gather } from '../../shared/arrays';
import { formatCount } from '../../shared/format';
import { Random } from '../../stats/basic/random';
import { pointsOf } from '../../stats/linear/points';
import { pairSkewnesses } from '../../stats/moments/pairSkewness';
import type { Standardised } from '../../stats/moments/thirdMoments';
import type { Context } from '../analysis';
import { noteFastRanks } from '../quantilePairs/notes';
import { LEAST_QUANTILE_ROWS } from '../quantilePairs/obstacles';
import { picturesOf } from '../quantilePairs/pictures';
import { fewValues } from '../selection/groups';
import { columnNamed } from '../selection/names';
import { inExtremeUnits } from '../selection/problems';
import type { Selection } from '../selection/sample';
import type { FeaturedPair } from './result';

const MOST_TRIES = 6;
/** The pictures have no p-value, and more rows would not change how they look. */
const MOST_ROWS = 3000;

/** The most skewed pair that has a web. Columns of a few values only draw stripes, so pairs without them go first. */
export async function featuredPair(
  joint: Selection,
  data: Standardised,
  seed: number,
  { work, note }: Pick<Context<never>, 'work' | 'note'>,
): Promise<FeaturedPair | null> {
  if (joint.size < LEAST_QUANTILE_ROWS) return null;
  const coarse = joint.names.map((name) => Number(fewValues(columnNamed(joint.tables[0], name)) !== undefined));
  const stripes = ([a, b]: readonly number[]): number => coarse[a] + coarse[b];
  const ranked = pairSkewnesses(data).sort((a, b) => stripes(a.pair) - stripes(b.pair));
  const drawn = new Random(seed, 'pair').subset(joint.size, MOST_ROWS);
  const rows = drawn.map((i) => joint.rows[i]);
  const failed = new Set(joint.covariance.deviations.flatMap((deviation, i) => (inExtremeUnits(deviation) ? i : [])));
  let tries = 0;
  for (const { pair, mardia } of ranked) {
    if (pair.some((column) => failed.has(column))) continue;
    if (tries++ === MOST_TRIES) break;
    const names = pair.map((column) => joint.names[column]);
    const columns = pair.map((column) => gather(joint.columns[column], drawn));
    const sample = { tables: joint.tables, names, columns, rows, size: rows.length };
    const [pictures] = await picturesOf(sample, [pointsOf(columns)], work);
    if (pictures === 'x' || pictures === 'y') failed.add(pair[pictures === 'x' ? 0 : 1]);
    if (typeof pictures === 'string') continue;
    if (rows.length < joint.size)
      note(`The pair’s pictures and mean arrow are of ${formatCount(rows.length)} random rows.`);
    else noteFastRanks(rows.length, note);
    const figures = { ...pictures, rows: [...rows], values: columns.map((column) => [...column]) };
    return { columns: names, mardia, of: ranked.length, meanArrow: pictures.arrows.meanArrow.statistic, figures };
  }
  return null;
}
