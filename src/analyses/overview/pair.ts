import type { Work } from '../../shared/work';
import { pairSkewnesses } from '../../stats/moments/pairSkewness';
import type { Standardised } from '../../stats/moments/thirdMoments';
import { fewValues } from '../selection/groups';
import { columnNamed } from '../selection/names';
import { LEAST_QUANTILE_ROWS, pointsOf } from '../quantilePairs/pairs';
import { type Pictures, picturesOf } from '../quantilePairs/pictures';
import type { Sample, Selection } from '../selection/sample';

export interface FeaturedPair {
  readonly columns: readonly string[];
  readonly mardia: number;
  /** How many pairs it was picked from. */
  readonly of: number;
  readonly meanArrow: number;
  readonly figures: Pictures;
}

const MOST_TRIES = 6;

export function pairSample(selection: Selection, names: readonly string[]): Sample {
  return { ...selection, names, columns: names.map((name) => selection.columns[selection.names.indexOf(name)]) };
}

/** The most skewed pair that has a web. Columns of a few values only draw stripes, so pairs without them go first. */
export async function featuredPair(selection: Selection, data: Standardised, work: Work): Promise<FeaturedPair | null> {
  if (selection.size < LEAST_QUANTILE_ROWS) return null;
  const coarse = selection.names.map((name) => Number(fewValues(columnNamed(selection.tables[0], name)) !== undefined));
  const stripes = ([a, b]: readonly number[]): number => coarse[a] + coarse[b];
  const ranked = pairSkewnesses(data).sort((a, b) => stripes(a.pair) - stripes(b.pair));
  const failed = new Set<number>();
  let tries = 0;
  for (const { pair, mardia } of ranked) {
    if (pair.some((column) => failed.has(column))) continue;
    if (tries++ === MOST_TRIES) break;
    const sample = pairSample(
      selection,
      pair.map((column) => selection.names[column]),
    );
    const [figures] = await picturesOf(sample, [pointsOf(sample)], work);
    if (figures === 'x' || figures === 'y') failed.add(pair[figures === 'x' ? 0 : 1]);
    if (typeof figures === 'string') continue;
    return { columns: sample.names, mardia, of: ranked.length, meanArrow: figures.arrows.meanArrow.statistic, figures };
  }
  return null;
}
