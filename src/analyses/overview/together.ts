/** The columns together: Mardia's test, the most skewed combination, and the rows that weigh most in it. */
import { isFault } from '../../findings/traits';
import type { JudgedColumn } from '../../findings/result';
import { gather } from '../../shared/arrays';
import { formatCount } from '../../shared/format';
import { histogramOf } from '../../stats/basic/histogram';
import { Random } from '../../stats/basic/random';
import { frequenciesOf, massOf } from '../../stats/column/frequencies';
import { pickColumns } from '../../stats/linear/covariance';
import { mapColumnsSync } from '../../stats/linear/linearMap';
import { coefficientsOf, scoresMap, weightsOf } from '../../stats/linear/sphering';
import { squaredNorm } from '../../stats/linear/tensor';
import { type KurtosisTest, kurtosisTest } from '../../stats/moments/measures';
import { mostSkewedDirection } from '../../stats/moments/mostSkewed';
import { rowInfluence } from '../../stats/moments/rowInfluence';
import { standardiseWithFlips } from '../../stats/moments/flips';
import { mardiaFlipTest } from '../../stats/moments/signFlips';
import { standardise, type Standardised } from '../../stats/moments/thirdMoments';
import { weightedMardiaTest } from '../../stats/moments/weightedMardia';
import type { SimulationPlan } from '../../stats/inference/simulation';
import type { Context } from '../analysis';
import type { Selection } from '../selection/sample';
import { type Drivers, driversOf } from '../skewness/drivers';
import { flipNotes } from '../wording/flipNotes';
import { featuredPair } from './pair';
import type { Combination, FeaturedPair } from './result';

type Helpers = Pick<Context<never>, 'work' | 'methodNote'>;

export interface Together {
  readonly statistic: number;
  /** Uncorrected. */
  readonly p: number | null;
  readonly kurtosis: KurtosisTest;
  /** The rest is absent under counts and weights. */
  readonly data?: Standardised;
  readonly combination?: Combination;
  readonly pair?: FeaturedPair | null;
  readonly drivers?: Drivers;
}

const MOST_DRIVERS = 5;
/** "A few rows" are at most this share of all. */
const DRIVERS_SHARE = 0.04;
const MOST_DRAWN_ROWS = 50_000;

/** Its vectors follow `names`, of which the joint sample may lack some. */
function combinationOf(
  joint: Selection,
  { third, sphering }: Standardised,
  names: readonly string[],
  seed: number,
  note: Helpers['methodNote'],
): Combination {
  const { direction, skewness } = mostSkewedDirection(third);
  const drawn = new Random(seed, 'combination').subset(joint.size, MOST_DRAWN_ROWS);
  if (drawn.length < joint.size && names.length > 1)
    note(`The combination’s histogram is of ${formatCount(drawn.length)} random rows.`);
  const [scores] = mapColumnsSync(
    joint.columns.map((column) => gather(column, drawn)),
    scoresMap([direction], sphering),
  );
  const spread = (vector: readonly number[]): number[] => names.map((name) => vector[joint.names.indexOf(name)] ?? 0);
  return {
    skewness,
    coefficients: spread(coefficientsOf(direction, sphering)),
    weights: spread(weightsOf(direction, sphering)),
    figures: histogramOf(scores),
  };
}

/** The judged columns' names in the file's order, and what was found in each column. */
interface Judged {
  readonly names: readonly string[];
  readonly columns: readonly JudgedColumn[];
}

/** The combination and the pair, among the columns that are no ids and have no likely fault: those would always win. */
async function picks(
  joint: Selection,
  whole: Standardised,
  { names, columns }: Judged,
  seed: number,
  helpers: Helpers,
): Promise<Pick<Together, 'combination' | 'pair'>> {
  const sound = new Set(
    columns.flatMap(({ name, role, findings }) => (role === 'id' || findings.some(isFault) ? [] : name)),
  );
  const kept = joint.names.flatMap((name, i) => (sound.has(name) ? i : []));
  if (kept.length === 0) return {};
  const part = {
    ...joint,
    names: kept.map((i) => joint.names[i]),
    columns: kept.map((i) => joint.columns[i]),
    covariance: pickColumns(joint.covariance, kept),
  };
  const data =
    kept.length === joint.names.length ? whole : await standardise(part.columns, part.covariance, helpers.work);
  return {
    combination: combinationOf(part, data, names, seed, helpers.methodNote),
    pair: await featuredPair(part, data, columns, seed, helpers),
  };
}

/** `joint` is the sample of `jointPartOf`. */
export async function togetherOf(
  joint: Selection,
  judged: Judged,
  plan: SimulationPlan,
  helpers: Helpers,
): Promise<Together | undefined> {
  const { work, methodNote } = helpers;
  const { columns, covariance, size, weighting } = joint;
  if (weighting) {
    const test = await weightedMardiaTest(columns, weighting, plan, work);
    const worth = massOf(frequenciesOf(new Float64Array(size), weighting));
    return test ? { ...test, kurtosis: kurtosisTest(test.kurtosis, worth, columns.length) } : undefined;
  }
  const { data, flips } = await standardiseWithFlips(columns, covariance, plan, work);
  const test = flips && (await mardiaFlipTest(flips, plan, work));
  if (flips) flipNotes(flips, size).forEach(methodNote);
  const influence = await rowInfluence(data, work);
  const few = Math.max(1, Math.min(MOST_DRIVERS, Math.floor(DRIVERS_SHARE * size)));
  return {
    statistic: squaredNorm(data.third),
    p: test?.p ?? null,
    kurtosis: kurtosisTest(influence.kurtosis, size, columns.length),
    data,
    ...(await picks(joint, data, judged, plan.seed, helpers)),
    drivers: await driversOf(joint, data, influence, few, work),
  };
}
