import type { JudgedColumn } from '../../findings/result';
import { gather } from '../../shared/arrays';
import { formatCount } from '../../shared/format';
import { Random } from '../../stats/basic/random';
import { pointsOf } from '../../stats/linear/points';
import { pairSkewnesses } from '../../stats/moments/pairSkewness';
import type { Standardised } from '../../stats/moments/thirdMoments';
import type { Context } from '../analysis';
import { omissions } from '../quantilePairs/arrowChart';
import { noteFastRanks } from '../quantilePairs/notes';
import { LEAST_QUANTILE_ROWS } from '../quantilePairs/obstacles';
import { picturesOf } from '../quantilePairs/pictures';
import { inExtremeUnits } from '../selection/problems';
import type { Selection } from '../selection/sample';
import { pairFlaws } from './pairFlaws';
import type { FeaturedPair } from './result';

const MOST_TRIES = 6;
/** The pictures have no p-value, and more rows would not change how they look. */
const MOST_ROWS = 3000;
const MOST_RANKED_ROWS = 300;

/** The most skewed pair that has a web, among those with the fewest flaws. */
export async function featuredPair(
  joint: Selection,
  data: Standardised,
  judged: readonly JudgedColumn[],
  seed: number,
  { work, methodNote: note }: Pick<Context<never>, 'work' | 'methodNote'>,
): Promise<FeaturedPair | null> {
  if (joint.size < LEAST_QUANTILE_ROWS) return null;
  const flaws = pairFlaws(joint, judged, new Random(seed, 'pair ranks').subset(joint.size, MOST_RANKED_ROWS));
  const flawsOf = ([a, b]: readonly number[]): number => flaws[a][b];
  const ranked = pairSkewnesses(data).sort((a, b) => flawsOf(a.pair) - flawsOf(b.pair));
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
    const omitted = omissions([pictures.arrows]);
    if (omitted) note(`The arrow plot is abridged.${omitted}`);
    const figures = { ...pictures, rows: [...rows], values: columns.map((column) => [...column]) };
    return { columns: names, mardia, of: ranked.length, meanArrow: pictures.arrows.meanArrow.statistic, figures };
  }
  return null;
}
