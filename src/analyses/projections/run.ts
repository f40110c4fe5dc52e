import type { PairCloud } from '../../charts/scatterMatrix';
import { range } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import type { Histogram } from '../../shared/figures';
import type { Work } from '../../shared/work';
import { histogramOf } from '../../stats/basic/histogram';
import { leastSkewedDirections } from '../../stats/moments/leastSkewed';
import { mapColumns } from '../../stats/linear/linearMap';
import type { Matrix } from '../../stats/linear/matrix';
import { dot } from '../../stats/linear/vectors';
import { mostSkewedDirection, mostSkewedProjections } from '../../stats/moments/mostSkewed';
import { pack, partialVector } from '../../stats/moments/packed';
import { flipTest } from '../../stats/moments/signFlips';
import { coefficientsOf, scoresMap, weightsOf, withFixedSign } from '../../stats/linear/sphering';
import { cubicForm, squaredNorm, type Tensor, transformTensor } from '../../stats/linear/tensor';
import { standardise, type Standardised } from '../../stats/moments/thirdMoments';
import type { Context, Dataset } from '../analysis';
import { cloudOf } from '../figures/clouds';
import { flipNotes, searchNotes } from '../wording/flipNotes';
import type { Selection } from '../selection/sample';
import type { ProjectionsOptions, projectionsOptions } from './options';

/** Charts and tables show this many projections of each set. */
export const MOST_SHOWN = 8;
const MOST_SCATTERED = 4;

export type Side = 'most' | 'least';

/** Its scores, Σ coefficient × (column − mean), have mean 0 and variance 1. */
export interface ProjectionResult {
  readonly skewness: number;
  readonly coefficients: readonly number[];
  /** The coefficients on the standardised columns. */
  readonly weights: readonly number[];
}

export interface JointSkewness {
  readonly mardia: number;
  readonly partial: number;
  /** The skewness of the most skewed combination. */
  readonly greatest: number;
}

export interface SideFigures {
  readonly histograms: readonly Histogram[];
  /** How many projections the clouds cover. */
  readonly scattered: number;
  readonly clouds: readonly PairCloud[];
}

export interface ProjectionsResult {
  readonly means: readonly number[];
  readonly mostSkewed: readonly ProjectionResult[];
  readonly leastSkewed: readonly ProjectionResult[];
  /** The test of the first most skewed projection, which allows for its having been searched for. */
  readonly directional: { readonly statistic: number; readonly p: number | null };
  /** Of all the columns, and of the least skewed projections. */
  readonly before: JointSkewness;
  readonly after: JointSkewness;
  /** The standardised third moments of the first few of each set, as K²×K matrices. */
  readonly thirdMoments: Readonly<Record<Side, Matrix>>;
  readonly figures: Readonly<Record<Side, SideFigures>>;
}

/** A most skewed projection has its long tail to the right; a least skewed one follows the sign rule. */
function directionsOf({ third, sphering }: Standardised, side: Side, count: number): Matrix {
  if (count > third.dimension) {
    throw new InputError(
      `Projections (--components) can be at most ${third.dimension}, the number of columns, not ${count}.`,
    );
  }
  if (side === 'most') return mostSkewedProjections(third, count).map(({ direction }) => direction);
  return leastSkewedDirections(third, count).map((direction) => withFixedSign(direction, sphering));
}

function describe({ third, sphering }: Standardised, directions: Matrix): ProjectionResult[] {
  return directions.map((direction) => ({
    skewness: cubicForm(third, direction),
    coefficients: coefficientsOf(direction, sphering),
    weights: weightsOf(direction, sphering),
  }));
}

function jointSkewness(third: Tensor, greatest = mostSkewedDirection(third).skewness): JointSkewness {
  const vector = partialVector(pack(third));
  return { mardia: squaredNorm(third), partial: dot(vector, vector), greatest };
}

function momentMatrix({ third }: Standardised, directions: Matrix): Matrix {
  const { dimension, entries } = transformTensor(third, directions.slice(0, MOST_SHOWN));
  return range(dimension ** 2).map((row) => [...entries.subarray(row * dimension, (row + 1) * dimension)]);
}

async function figuresOf(
  selection: Selection,
  data: Standardised,
  directions: Matrix,
  work: Work,
): Promise<SideFigures> {
  const scores = await mapColumns(data.columns, scoresMap(directions.slice(0, MOST_SHOWN), data.sphering), work);
  const scattered = Math.min(MOST_SCATTERED, scores.length);
  const style = { grouping: selection.grouping, mostPoints: scattered > 2 ? 400 : undefined };
  const clouds = range(scattered).flatMap((up) =>
    range(up).map((along) => ({ along, up, cloud: cloudOf(selection, scores[along], scores[up], style) })),
  );
  return { histograms: scores.map((values) => histogramOf(values)), scattered, clouds };
}

export async function runProjections(
  selection: Selection,
  options: ProjectionsOptions,
  { work, note, preview }: Context<ProjectionsResult>,
): Promise<ProjectionsResult> {
  const { columns, covariance, size } = selection;
  const data = await standardise(columns, covariance, work);
  work.progress('Searching for the most skewed projections');
  const [most, least] = [
    directionsOf(data, 'most', options.components),
    directionsOf(data, 'least', options.components),
  ];
  if (options.components > MOST_SCATTERED) {
    const tables = options.components > MOST_SHOWN ? `, and the histograms and tables the first ${MOST_SHOWN}` : '';
    note(`The scatterplots show the first ${MOST_SCATTERED} projections${tables}. The scores and the JSON hold all.`);
  }
  const mostSkewed = describe(data, most);
  const result = {
    means: covariance.means,
    mostSkewed,
    leastSkewed: describe(data, least),
    directional: { statistic: mostSkewed[0].skewness ** 2, p: null },
    before: jointSkewness(data.third, mostSkewed[0].skewness),
    after: jointSkewness(transformTensor(data.third, least)),
    thirdMoments: { most: momentMatrix(data, most), least: momentMatrix(data, least) },
    figures: {
      most: await figuresOf(selection, data, most, work),
      least: await figuresOf(selection, data, least, work),
    },
  };
  preview(result);
  const test = await flipTest(columns, covariance, options, work);
  [
    ...flipNotes(test, size),
    ...searchNotes(test.observed?.directional ?? Infinity, result.directional.statistic),
  ].forEach(note);
  return { ...result, directional: { ...result.directional, p: test.p.directional } };
}

export function scoresDataset(side: Side): Dataset<typeof projectionsOptions> {
  return {
    async build({ columns, covariance }, { components }, work) {
      const data = await standardise(columns, covariance, work);
      const scores = await mapColumns(columns, scoresMap(directionsOf(data, side, components), data.sphering), work);
      return scores.map((values, i) => ({ name: `${side}_skewed_${i + 1}`, values }));
    },
  };
}
