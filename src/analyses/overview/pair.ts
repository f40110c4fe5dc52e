import { newFindings } from '../../findings/ranking';
import { isFarRows, isPile } from '../../findings/traits';
import type { JudgedColumn } from '../../findings/result';
import { gather } from '../../shared/arrays';
import { formatCount } from '../../shared/format';
import { Random } from '../../stats/basic/random';
import { lowerBound } from '../../stats/column/frequencies';
import { pointsOf } from '../../stats/linear/points';
import { pairSkewnesses } from '../../stats/moments/pairSkewness';
import type { Standardised } from '../../stats/moments/thirdMoments';
import type { Context } from '../analysis';
import { omissions } from '../quantilePairs/arrowChart';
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
const MOST_RANKED_ROWS = 300;

/**
 * What makes a pair a poor picture, however skewed it is.
 * A few values or a pile draw stripes. Columns that rise and fall together draw a curve. Outliers fake a skew. A copy is
 * an earlier column in another form, such as its square or its log. Worst is to lack the column that the page leads with.
 */
const PENALTIES = { stripes: 2, curve: 2, outliers: 1, copy: 1, offTopic: 20 };
/** The least rank correlations of a curve and of a copy. */
const CORRELATION = { curve: 0.95, copy: 0.9999 };

/** Centred and of length 1, so that the product of two is their rank correlation. Ties share their lowest rank. */
function unitRanks(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  const ranks = values.map((value) => lowerBound(sorted, value));
  const mean = ranks.reduce((sum, rank) => sum + rank, 0) / ranks.length;
  const length = Math.hypot(...ranks.map((rank) => rank - mean)) || 1;
  return ranks.map((rank) => (rank - mean) / length);
}

/** For each two columns, the sum of their penalties. Correlations are taken in the rows at `indices`. */
function pairPenalties(joint: Selection, judged: readonly JudgedColumn[], indices: Int32Array): number[][] {
  const ranks = joint.columns.map((column) => unitRanks(gather(column, indices)));
  const correlations = ranks.map((a) => ranks.map((b) => Math.abs(a.reduce((sum, rank, i) => sum + rank * b[i], 0))));
  const copies = correlations.map((row, i) => row.slice(0, i).some((correlation) => correlation >= CORRELATION.copy));
  const own = joint.names.map((name, i) => {
    const findings = judged.find((column) => column.name === name)?.findings ?? [];
    const striped = findings.some(isPile) || fewValues(columnNamed(joint.tables[0], name)) !== undefined;
    return (
      (striped ? PENALTIES.stripes : 0) +
      (findings.some(isFarRows) ? PENALTIES.outliers : 0) +
      (copies[i] ? PENALTIES.copy : 0)
    );
  });
  const lead = judged
    .flatMap((column) => (newFindings(column).length > 0 ? joint.names.indexOf(column.name) : []))
    .find((i) => i >= 0 && !copies[i]);
  return correlations.map((row, a) =>
    row.map(
      (correlation, b) =>
        own[a] +
        own[b] +
        (correlation >= CORRELATION.curve ? PENALTIES.curve : 0) +
        (a === lead || b === lead ? 0 : PENALTIES.offTopic),
    ),
  );
}

/** The most skewed pair that has a web, among those with the least penalty. */
export async function featuredPair(
  joint: Selection,
  data: Standardised,
  judged: readonly JudgedColumn[],
  seed: number,
  { work, methodNote: note }: Pick<Context<never>, 'work' | 'methodNote'>,
): Promise<FeaturedPair | null> {
  if (joint.size < LEAST_QUANTILE_ROWS) return null;
  const penalties = pairPenalties(joint, judged, new Random(seed, 'pair ranks').subset(joint.size, MOST_RANKED_ROWS));
  const penaltyOf = ([a, b]: readonly number[]): number => penalties[a][b];
  const ranked = pairSkewnesses(data).sort((a, b) => penaltyOf(a.pair) - penaltyOf(b.pair));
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
