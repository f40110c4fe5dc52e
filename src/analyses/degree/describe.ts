/** The parts of the result that need no simulation. */
import { InputError } from '../../shared/errors';
import type { Point } from '../../shared/figures';
import { listOf, quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import { columnLocations, type ColumnLocation } from '../../stats/degree/columnLocations';
import { publishedProcedure, type ProcedurePlan } from '../../stats/degree/published';
import type { Reflections } from '../../stats/degree/reflection';
import { locationRegion } from '../../stats/degree/region';
import { widestDirection } from '../../stats/degree/widest';
import { pickColumns } from '../../stats/linear/covariance';
import { mapColumns } from '../../stats/linear/linearMap';
import { dot, type Vector } from '../../stats/linear/vectors';
import { coefficientsOf, spheringOf, weightsOf, withFixedSign } from '../../stats/linear/sphering';
import { cubicForm } from '../../stats/linear/tensor';
import { cloudOf } from '../figures/clouds';
import type { Selection } from '../selection/sample';
import type { DegreeResult, Direction, Region, StepResult } from './result';

type Settings = Pick<ProcedurePlan, 'alpha' | 'seed'>;

export function describeDirection(direction: Vector, { sphering, standardised }: Reflections): Direction {
  const signed = withFixedSign(direction, sphering);
  return { coefficients: coefficientsOf(signed, sphering), skewness: cubicForm(standardised, signed) };
}

/** The places of the region's columns among those analysed; undefined for a lone column. */
export function regionPair({ names }: Selection, chosen: readonly string[] | undefined): number[] | undefined {
  if (!chosen) return names.length < 2 ? undefined : [0, 1];
  const pair = chosen.map((name) => names.indexOf(name));
  if (pair.length === 2 && pair[0] !== pair[1] && !pair.includes(-1)) return pair;
  const among = listOf(names.map(quoted));
  throw new InputError(
    `Region pair (--pair) must name two of the columns being analysed (${among}), not ${listOf(chosen.map(quoted))}.`,
  );
}

async function regionOf(selection: Selection, pair: readonly number[], work: Work): Promise<Region> {
  const [x, y] = pair.map((index) => selection.columns[index]);
  const covariance = pickColumns(selection.covariance, pair);
  const { means, deviations, correlations } = covariance;
  const sphering = spheringOf(covariance);
  const inFileUnits = (corner: Point): Point => {
    const weights = weightsOf(corner, sphering);
    const along = (i: number): number => means[i] + deviations[i] * dot(correlations[i], weights);
    return [along(0), along(1)];
  };
  const corners = await locationRegion(await mapColumns([x, y], sphering, work), work);
  return {
    columns: [selection.names[pair[0]], selection.names[pair[1]]],
    corners: corners.map(inFileUnits),
    mean: [means[0], means[1]],
    figures: { cloud: cloudOf(selection, x, y) },
  };
}

/** The rounding step of a combination of columns, at worst. */
function roundingStep(coefficients: Vector, locations: readonly ColumnLocation[]): number {
  return locations.reduce((sum, location, j) => sum + Math.abs(coefficients[j]) * location.roundingStep, 0);
}

function stageResults(
  found: Reflections,
  locations: readonly ColumnLocation[],
  plan: Settings,
  work: Work,
): StepResult[] {
  const { columns, sphering, standardised } = found;
  const lone = columns.length === 1;
  const onColumns = (direction: Vector): Vector => (lone ? direction : coefficientsOf(direction, sphering));
  const procedure: ProcedurePlan = {
    ...plan,
    orient: (direction) => withFixedSign(direction, sphering),
    roundingAlong: (direction) => roundingStep(onColumns(direction), locations),
  };
  const steps = publishedProcedure(lone ? columns : found.sphered, standardised, procedure, work);
  return steps.map(({ direction, interval, band, curve }) => ({
    ...describeDirection(direction, found),
    width: (interval[1] - interval[0]) / (lone ? sphering.deviations[0] : 1),
    band,
    withinRounding: band.rejected && band.roundedP > plan.alpha / columns.length,
    figures: { curve },
  }));
}

/** The result with every simulated p-value null. */
export async function resultWithoutSimulation(
  selection: Selection,
  found: Reflections,
  plan: Settings & { readonly pair: readonly number[] | undefined },
  work: Work,
): Promise<DegreeResult> {
  const { names, columns, covariance } = selection;
  const locations = await columnLocations(columns, covariance.deviations, work);
  const steps = stageResults(found, locations, plan, work);
  work.progress('Searching for the maximum Q');
  const widest = widestDirection(found.sphered, plan.seed);
  const { coefficients } = describeDirection(widest.direction, found);
  return {
    decision: null,
    degree: null,
    publishedDegree: steps.filter((step) => !step.band.rejected).length,
    maxWidth: {
      statistic: widest.value,
      coefficients,
      withinRounding: widest.value <= roundingStep(coefficients, locations),
      p: null,
      classicalP: null,
      tested: null,
    },
    reflections: found.candidates.map(({ reflected, change }) => ({ reflected, skewness: change / 4, p: null })),
    directions: null,
    stepAlpha: plan.alpha / columns.length,
    steps,
    intervals: locations.map(({ interval, median, bandP }, i) => ({
      name: names[i],
      interval,
      mean: covariance.means[i],
      median,
      width: (interval[1] - interval[0]) / covariance.deviations[i],
      bandP,
    })),
    region: plan.pair ? await regionOf(selection, plan.pair, work) : null,
  };
}
