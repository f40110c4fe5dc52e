import { range } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import type { Work } from '../../shared/work';
import { histogramOf } from '../../stats/basic/histogram';
import { leastSkewedDirections } from '../../stats/moments/leastSkewed';
import { mapColumns } from '../../stats/linear/linearMap';
import type { Matrix } from '../../stats/linear/matrix';
import { dot } from '../../stats/linear/vectors';
import { mostSkewedDirection, mostSkewedProjections } from '../../stats/moments/mostSkewed';
import { pack, partialVector } from '../../stats/moments/packed';
import { decide } from '../../stats/inference/decision';
import type { PValue } from '../../stats/inference/corrections';
import { standardiseWithFlips } from '../../stats/moments/flips';
import { unitlessMoments } from '../../stats/moments/momentKinds';
import { hasLowPower } from '../../stats/moments/power';
import { flipTests } from '../../stats/moments/signFlips';
import { coefficientsOf, scoresMap, weightsOf, withFixedSign } from '../../stats/linear/sphering';
import { cubicForm, diagonalOf, squaredNorm, type Tensor, transformTensor } from '../../stats/linear/tensor';
import { standardise, type Standardised } from '../../stats/moments/thirdMoments';
import type { Context, Dataset } from '../analysis';
import { columnsAlone } from '../columnsAlone';
import { cloudOf } from '../figures/clouds';
import { JOINT_SHARE } from '../../findings/judge';
import { withEnoughReplicates } from '../replicates';
import { flipNotes, searchNotes } from '../wording/flipNotes';
import type { Selection } from '../selection/sample';
import type { ProjectionsOptions, projectionsOptions } from './options';
import {
  type JointSkewness,
  MOST_SCATTERED,
  MOST_SHOWN_PROJECTIONS,
  type ProjectionResult,
  type ProjectionsResult,
  type Side,
  type SideFigures,
} from './result';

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
  const { dimension, entries } = transformTensor(third, directions.slice(0, MOST_SHOWN_PROJECTIONS));
  return range(dimension ** 2).map((row) => [...entries.subarray(row * dimension, (row + 1) * dimension)]);
}

async function figuresOf(
  selection: Selection,
  data: Standardised,
  directions: Matrix,
  work: Work,
): Promise<SideFigures> {
  const scores = await mapColumns(
    data.columns,
    scoresMap(directions.slice(0, MOST_SHOWN_PROJECTIONS), data.sphering),
    work,
  );
  const scattered = Math.min(MOST_SCATTERED, scores.length);
  const style = { grouping: selection.grouping, mostPoints: scattered > 2 ? 400 : undefined };
  const clouds = range(scattered).flatMap((up) =>
    range(up).map((along) => ({ along, up, cloud: cloudOf(selection, scores[along], scores[up], style) })),
  );
  return { histograms: scores.map((values) => histogramOf(values)), scattered, clouds };
}

/**
 * Some combination is skewed exactly if Mardia's skewness is not 0, and a column is a combination too. The level is
 * shared between the joint tests and the columns' as in the overview, so that a column is significant in both or neither.
 */
async function withDecision(
  ps: readonly PValue[],
  selection: Selection,
  alpha: number,
  work: Work,
): Promise<Pick<ProjectionsResult, 'decision' | 'columnsAlone' | 'jointP'>> {
  const [joint, untested] = [
    { ps, share: JOINT_SHARE },
    { ps: [null], share: 1 - JOINT_SHARE },
  ];
  const jointly = decide([joint, untested], alpha);
  const alone = await columnsAlone({ ...selection, grouping: undefined }, !!jointly?.rejected, alpha, work);
  const lowPower = hasLowPower(selection.size, selection.names.length);
  const decision = decide([joint, alone?.figures.family ?? untested], alpha, lowPower);
  return { decision, jointP: jointly?.p ?? null, columnsAlone: alone };
}

export async function runProjections(
  selection: Selection,
  options: ProjectionsOptions,
  { work, note, methodNote, preview }: Context<ProjectionsResult>,
): Promise<ProjectionsResult> {
  const { columns, covariance, size } = selection;
  const { data, flips } = await standardiseWithFlips(columns, covariance, options, work);
  work.progress('Searching for the most skewed projections');
  const [most, least] = [
    directionsOf(data, 'most', options.components),
    directionsOf(data, 'least', options.components),
  ];
  if (options.components > MOST_SCATTERED) {
    const tables =
      options.components > MOST_SHOWN_PROJECTIONS
        ? `, and the histograms and tables the first ${MOST_SHOWN_PROJECTIONS}`
        : '';
    methodNote(
      `The scatterplots show the first ${MOST_SCATTERED} projections${tables}. The scores and the JSON hold all.`,
    );
  }
  const mostSkewed = describe(data, most);
  const result = {
    decision: null,
    fisher: diagonalOf(unitlessMoments(data)),
    means: covariance.means,
    mostSkewed,
    leastSkewed: describe(data, least),
    directional: { statistic: mostSkewed[0].skewness ** 2, p: null },
    mardiaP: null,
    jointP: null,
    before: jointSkewness(data.third, mostSkewed[0].skewness),
    after: jointSkewness(transformTensor(data.third, least)),
    thirdMoments: { most: momentMatrix(data, most), least: momentMatrix(data, least) },
    figures: {
      most: await figuresOf(selection, data, most, work),
      least: await figuresOf(selection, data, least, work),
    },
  };
  if (!flips) return result;
  preview(result);
  const plan = withEnoughReplicates(options, 2 / JOINT_SHARE, note);
  const { directional, mardia } = await flipTests(flips, plan, work);
  [...flipNotes(flips, size), ...searchNotes(directional.statistic, result.directional.statistic)].forEach(methodNote);
  return {
    ...result,
    ...(await withDecision([directional.p, mardia.p], selection, options.alpha, work)),
    directional: { ...result.directional, p: directional.p },
    mardiaP: mardia.p,
  };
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
