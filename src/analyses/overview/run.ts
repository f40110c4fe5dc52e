import type { Histogram } from '../../shared/figures';
import type { ValuesOf } from '../../shared/options';
import type { Work } from '../../shared/work';
import { histogramOf } from '../../stats/basic/histogram';
import { columnSkewnessTests } from '../../stats/moments/columnFlips';
import { mapColumns } from '../../stats/linear/linearMap';
import { type KurtosisTest, kurtosisTest } from '../../stats/moments/measures';
import { allThirdMoments } from '../../stats/moments/momentKinds';
import { mostSkewedDirection } from '../../stats/moments/mostSkewed';
import { rowInfluence } from '../../stats/moments/rowInfluence';
import { flipTest } from '../../stats/moments/signFlips';
import { coefficientsOf, scoresMap, weightsOf } from '../../stats/linear/sphering';
import { squaredNorm } from '../../stats/linear/tensor';
import { standardise, type Standardised } from '../../stats/moments/thirdMoments';
import { type Drivers, driversOf } from '../skewness/drivers';
import type { commonOptions, Context } from '../analysis';
import { canReachLevel, noteUnreachableLevel } from '../support/corrections';
import { flipNotes } from '../wording/flipNotes';
import { noteFastRanks } from '../quantilePairs/pairs';
import type { Selection } from '../selection/sample';
import { type FeaturedPair, featuredPair } from './pair';
import { remediesFor, type Remedy } from './remedies';

export type OverviewOptions = ValuesOf<typeof commonOptions>;

export interface RankedColumn {
  readonly name: string;
  readonly skewness: number;
  /** Corrected for all the tests on the page. */
  readonly p: number | null;
  /** Only the most skewed columns have one. */
  readonly figures?: Histogram;
}

export interface Combination {
  readonly skewness: number;
  readonly coefficients: readonly number[];
  /** The coefficients on the standardised columns. */
  readonly weights: readonly number[];
  readonly figures: Histogram;
}

export interface OverviewResult {
  /** null where nothing was tested, or with too few replicates to reach the level. */
  readonly verdict: 'lopsided' | 'heavy-tailed' | 'no-sign' | null;
  /** Most skewed first. */
  readonly columns: readonly RankedColumn[];
  /** Mardia's skewness, with `p` corrected like the columns'. */
  readonly joint: { readonly statistic: number; readonly p: number | null; readonly kurtosis: KurtosisTest };
  readonly combination: Combination;
  readonly pair: FeaturedPair | null;
  readonly drivers: Drivers;
  readonly advice: readonly Remedy[];
}

export const MOST_HISTOGRAMS = 12;
const MOST_DRIVERS = 5;
/** "A few rows" are at most this share of all. */
const DRIVERS_SHARE = 0.04;

async function combinationOf({ third, sphering, columns }: Standardised, work: Work): Promise<Combination> {
  const { direction, skewness } = mostSkewedDirection(third);
  const [scores] = await mapColumns(columns, scoresMap([direction], sphering), work);
  return {
    skewness,
    coefficients: coefficientsOf(direction, sphering),
    weights: weightsOf(direction, sphering),
    figures: histogramOf(scores),
  };
}

function rankedColumns({ names, columns }: Selection, data: Standardised): RankedColumn[] {
  const { fisher } = allThirdMoments(data);
  return [...names.keys()]
    .sort((a, b) => Math.abs(fisher[b]) - Math.abs(fisher[a]))
    .map((i, rank) => {
      const figures = rank < MOST_HISTOGRAMS ? histogramOf(columns[i], 40) : undefined;
      return { name: names[i], skewness: fisher[i], p: null, figures };
    });
}

async function describe(selection: Selection, { work, note }: Context<OverviewResult>): Promise<OverviewResult> {
  const { names, columns, covariance, size } = selection;
  const data = await standardise(columns, covariance, work);
  const influence = await rowInfluence(data, work);
  const few = Math.max(1, Math.min(MOST_DRIVERS, Math.floor(DRIVERS_SHARE * size)));
  const drivers = await driversOf(selection, data, influence, few, work);
  const combination = await combinationOf(data, work);
  const mardia = squaredNorm(data.third);
  const pair = await featuredPair(selection, data, work);
  if (pair) noteFastRanks(size, note);
  else if (names.length > 1)
    note('No pair is drawn: the rows are too few, or the most skewed pairs have a column that is mostly one value.');
  return {
    verdict: null,
    columns: rankedColumns(selection, data),
    joint: { statistic: mardia, p: null, kurtosis: kurtosisTest(influence.kurtosis, size, names.length) },
    combination,
    pair,
    drivers,
    advice: await remediesFor(selection, { data, mardia, greatest: combination.skewness, drivers }, work, note),
  };
}

/**
 * The columns form one family of tests and the joint test another, and each gets half the level (Bonferroni), so
 * that symmetric data raises any alarm at all with a chance of at most the level. One column is one test.
 */
export async function runOverview(
  selection: Selection,
  options: OverviewOptions,
  context: Context<OverviewResult>,
): Promise<OverviewResult> {
  const { names, columns, covariance, size } = selection;
  const { work, note } = context;
  const described = await describe(selection, context);
  if (options.replicates === 0) return described;
  context.preview(described);

  const families = Math.min(2, names.length);
  noteUnreachableLevel(families, options, note);
  const corrected = (p: number | null): number | null => p && Math.min(1, families * p);
  const singly = (await columnSkewnessTests(columns, options, work)).map(({ adjustedP }) => corrected(adjustedP));
  const test = await flipTest(columns, covariance, options, work);
  flipNotes(test, size).forEach(note);
  const jointP = names.length > 1 ? corrected(test.p.mardia) : singly[0];
  const { kurtosis } = described.joint;
  const lopsided = [jointP, ...singly].some((p) => p !== null && p <= options.alpha);
  const heavy = kurtosis.z > 0 && kurtosis.classicalP <= options.alpha;
  const verdict = !canReachLevel(families, options) ? null : lopsided ? 'lopsided' : heavy ? 'heavy-tailed' : 'no-sign';
  return {
    ...described,
    verdict,
    columns: described.columns.map((column) => ({ ...column, p: singly[names.indexOf(column.name)] })),
    joint: { ...described.joint, p: jointP },
    advice: described.advice.filter(({ kind }) => verdict === null || lopsided || (heavy && kind === 'rows')),
  };
}
