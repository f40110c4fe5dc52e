import { range, sharedFloat64 } from '../../shared/arrays';
import type { Work } from '../../shared/work';
import { Random } from '../basic/random';
import { covarianceOf, type Covariance } from '../linear/covariance';
import { mapColumns, squaredRowLengths, type Columns } from '../linear/linearMap';
import { identity, matrixProduct, type Matrix } from '../linear/matrix';
import { coefficientsOf, spheringOf, type Sphering } from '../linear/sphering';
import { transformTensor, type Tensor } from '../linear/tensor';
import { dot, unitVector } from '../linear/vectors';
import { centreRows } from '../location/flipCentre';
import { spatialMedian } from '../location/spatialMedian';
import { dealFlips, flipCoordinates, type FlipPlan } from '../moments/flips';
import { leastSkewedDirections } from '../moments/leastSkewed';
import { blockSums } from '../moments/momentSums';
import { mardiaFlipTest } from '../moments/signFlips';
import { thirdMoments } from '../moments/thirdMoments';
import { extent } from '../order/order';
import { linearReflectionP } from './linearReflection';
import { bestReflection, changeOf, type Reflection } from './reflectionSearch';
import { reflectionP } from './reflectionTest';
import { pickRows } from './search';

/** With more columns than this, only the least skewed subspace of each size is tried. */
export const MOST_SEARCHED_COLUMNS = 12;

/** What the reflection check knows before it simulates. */
export interface Reflections {
  readonly columns: Columns;
  readonly covariance: Covariance;
  readonly sphering: Sphering;
  readonly sphered: Columns;
  /** The third moments of the sphered columns. */
  readonly standardised: Tensor;
  /** Sphered directions, least skewed first. They are the coordinates of the candidates. */
  readonly axes: Matrix;
  /** The best reflection of each number of directions, from all of them down to one. */
  readonly candidates: readonly Reflection[];
}

export interface ReflectionPlan extends FlipPlan {
  readonly alpha: number;
  /** The level for the reflection of all directions, where that test shares `alpha` with others. */
  readonly centralAlpha?: number;
}

export interface ReflectionCheck {
  /** The first number of directions whose reflection is not rejected; null without replicates. */
  readonly degree: number | null;
  /** For the candidates in order, as far as the first that stands: the p-value, and how many blocks the rows made. */
  readonly tests: readonly { readonly p: number; readonly blocks: number }[];
  /** Where the reflection stands only with the far rows pulled in: its subspaces, as sphered directions. */
  readonly secondTry?: Subspaces;
}

export interface Subspaces {
  readonly reflected: Matrix;
  readonly kept: Matrix;
}

export async function findReflections(
  columns: Columns,
  covariance: Covariance,
  seed: number,
  work: Work,
): Promise<Reflections> {
  const d = columns.length;
  const sphering = spheringOf(covariance);
  const standardised = await thirdMoments(columns, sphering, work);
  const axes = leastSkewedDirections(standardised, d);
  const moments = transformTensor(standardised, axes);
  const unturned = identity(d);
  const candidates = range(d).map((kept) => {
    const reflected = d - kept;
    work.progress('Searching for reflections', kept / d);
    return d > MOST_SEARCHED_COLUMNS
      ? { reflected, basis: unturned, change: changeOf(moments, reflected) }
      : bestReflection(moments, reflected, new Random(seed, 'reflection', reflected));
  });
  return {
    columns,
    covariance,
    sphering,
    sphered: await mapColumns(columns, sphering, work),
    standardised,
    axes,
    candidates,
  };
}

/** A candidate's basis as sphered directions: the reflected ones, then the kept ones. */
function directionsOf({ axes }: Reflections, { basis }: Reflection): Matrix {
  return matrixProduct(basis, axes);
}

/** A candidate's two subspaces, each spanned from its most to its least skewed direction. */
export function subspacesOf(found: Reflections, candidate: Reflection): Subspaces {
  const directions = directionsOf(found, candidate);
  const ordered = (span: Matrix): Matrix =>
    span.length < 2
      ? span
      : matrixProduct(leastSkewedDirections(transformTensor(found.standardised, span), span.length).reverse(), span);
  return {
    reflected: ordered(directions.slice(0, candidate.reflected)),
    kept: ordered(directions.slice(candidate.reflected)),
  };
}

/** A replicate costs the blocks times the cube of the columns. */
function defaultBlocks(dimension: number): number {
  return dimension <= MOST_SEARCHED_COLUMNS ? 200 : dimension <= 50 ? 64 : 32;
}

type Tester = (candidate: Reflection) => Promise<number | null>;

async function testerFor(found: Reflections, plan: Required<FlipPlan>, work: Work): Promise<Tester> {
  const { sphered, axes } = found;
  const median = spatialMedian(pickRows(sphered, centreRows(sphered[0].length, plan.seed)));
  if (sphered.length <= MOST_SEARCHED_COLUMNS) {
    return async (candidate) => {
      const sums = await blockSums(sphered, { origin: median, matrix: directionsOf(found, candidate) }, plan, work);
      return reflectionP({ ...sums, reflected: candidate.reflected }, plan, work);
    };
  }
  const sums = await blockSums(sphered, { origin: median.map(() => 0), matrix: axes }, plan, work);
  const centre = axes.map((axis) => dot(axis, median));
  return ({ reflected }) => linearReflectionP({ ...sums, reflected, centre }, plan, work);
}

/**
 * Moves far sphered rows towards their mean, to the distance that about 1 normal row in 200 exceeds. Any mirror
 * symmetry of the data is kept.
 */
function pullInFarRows(sphered: Columns, squares: Float64Array): Float64Array[] {
  const reach = Math.sqrt(sphered.length) + 1.8;
  const factors = squares.map((square) => Math.min(1, reach / Math.sqrt(square)));
  return sphered.map((column) => {
    const pulled = sharedFloat64(column.length);
    for (let i = 0; i < column.length; i++) pulled[i] = factors[i] * column[i];
    return pulled;
  });
}

type Retester = (candidate: Reflection) => Promise<{ p: number; subspaces: Subspaces } | undefined>;

/**
 * A second test for heavy tails. There the search may pick a reflection only because it leaves one far row alone, and
 * that reflection is then rejected. So if one row accounts for a third of the remaining change, the search and the test
 * are repeated with the far rows pulled in.
 */
function retesterFor({ sphered }: Reflections, plan: Required<FlipPlan>, work: Work): Retester {
  const squares = squaredRowLengths(sphered, new Float64Array(sphered[0].length));
  const heaviest = extent(squares)[1] ** 1.5 / squares.length;
  let second: { found: Reflections; test: Tester } | undefined;
  return async ({ reflected, change }) => {
    if (3 * heaviest < Math.sqrt(change / 4)) return undefined;
    if (!second) {
      const pulled = pullInFarRows(sphered, squares);
      const found = await findReflections(pulled, await covarianceOf(pulled, work), plan.seed, work);
      second = { found, test: await testerFor(found, plan, work) };
    }
    const { found, test } = second;
    const candidate = found.candidates[sphered.length - reflected];
    const spans = subspacesOf(found, candidate);
    const back = (span: Matrix): Matrix => span.map((each) => unitVector(coefficientsOf(each, found.sphering)));
    return { p: (await test(candidate)) ?? 1, subspaces: { reflected: back(spans.reflected), kept: back(spans.kept) } };
  };
}

/**
 * Tests the candidates in turn, by reflecting rows at random through the spatial median, until one stands. Reflecting
 * every direction changes the moments by four times Mardia's skewness, so the first test is the sign-flip test of that.
 */
export async function testReflections(found: Reflections, plan: ReflectionPlan, work: Work): Promise<ReflectionCheck> {
  const { columns, covariance, sphering, candidates } = found;
  const flips = await dealFlips(columns, flipCoordinates(columns, covariance, sphering, plan.seed), plan, work);
  const central = await mardiaFlipTest(flips, plan, work);
  if (central.p === null) return { degree: null, tests: [] };
  const tests = [{ p: central.p, blocks: flips.blocks }];
  if (central.p > (plan.centralAlpha ?? plan.alpha) + 1e-12) return { degree: columns.length, tests };
  const blocks = Math.min(covariance.size, plan.blocks ?? defaultBlocks(columns.length));
  const test = await testerFor(found, { ...plan, blocks }, work);
  const retest = retesterFor(found, { ...plan, blocks }, work);
  for (const candidate of candidates.slice(1)) {
    const p = (await test(candidate)) ?? 1;
    const again = p > plan.alpha ? undefined : await retest(candidate);
    tests.push({ p: Math.max(p, again?.p ?? 0), blocks });
    if (p > plan.alpha) return { degree: candidate.reflected, tests };
    if (again && again.p > plan.alpha) return { degree: candidate.reflected, tests, secondTry: again.subspaces };
  }
  return { degree: 0, tests };
}
