import { formatCount, plural } from '../../shared/format';
import type { Work } from '../../shared/work';
import { AT_CENTRE } from '../../stats/consistency/circleSum';
import { elongationOf } from '../../stats/consistency/lines';
import { centreRowCount } from '../../stats/consistency/offsets';
import { rotationTest } from '../../stats/consistency/rotations';
import { roundnessP } from '../../stats/consistency/roundness';
import { measureCircle, type MeasuredCircle } from '../../stats/consistency/spherical';
import { circleStretches } from '../../stats/consistency/stretches';
import { criticalValue } from '../../stats/consistency/tables';
import type { UnitCloud } from '../../stats/consistency/unitCloud';
import { MOST_BLOCKS } from '../../stats/inference/blocks';
import type { PValue } from '../../stats/inference/corrections';
import { decide, type Decision } from '../../stats/inference/decision';
import type { SimulatedTest } from '../../stats/inference/test';
import { distancesOf, pointsOf } from '../../stats/linear/points';
import type { Context } from '../analysis';
import { bulkOf } from '../figures/bulk';
import { withEnoughReplicates } from '../replicates';
import type { Selection } from '../selection/sample';
import { nullHistogram } from '../selfConsistency/answers';
import { dominanceNote, type LongResidual, longestResiduals } from '../selfConsistency/residuals';
import { circleFrame, circleMarks } from './charts';
import type { SphericalViewOptions } from './options';
import type { CircleFit, SphericalResult, SphericalTests } from './result';

/** The circle's test sees most departures, so it gets this share of the level, and the roundness check the rest. */
const CIRCLE_SHARE = 0.9;
/** With fewer rows, the tests find a column of skewness 1 beside a normal one less than half the time. */
const LEAST_ROWS_FOR_POWER = 110;
/**
 * From this ratio of standard deviations on, a picture of the unstandardised columns shows little except that their
 * scales differ.
 */
const UNLIKE_SCALES = 2;

function decideSphere(circleP: PValue, roundP: PValue, size: number, alpha: number): Decision | null {
  const testSets = [
    { ps: [circleP], share: CIRCLE_SHARE },
    { ps: [roundP], share: 1 - CIRCLE_SHARE },
  ];
  return decide(testSets, alpha, size < LEAST_ROWS_FOR_POWER);
}

/** One version of the pair, with all that needs no simulation. */
interface Measured {
  readonly circle: MeasuredCircle;
  readonly elongation: number;
  readonly roundP: number;
}

function measure({ columns }: Selection, { weight, seed }: SphericalViewOptions, standardise: boolean): Measured {
  const circle = measureCircle(pointsOf(columns), { weight, standardise }, seed);
  return { circle, elongation: elongationOf(circle.cloud), roundP: roundnessP(circle) };
}

interface Tested {
  readonly tests: SphericalTests;
  readonly decision: Decision | null;
  readonly rotations: SimulatedTest;
}

async function tested(
  { circle, elongation, roundP }: Measured,
  plan: SphericalViewOptions,
  work: Work,
): Promise<Tested> {
  const rotations = await rotationTest(circle, plan, work);
  const { statistic, p } = rotations;
  const roundness = { elongation, p: p === null ? null : roundP };
  return {
    tests: { test: { statistic, p, criticalValue: criticalValue('spherical', circle.weight) }, roundness },
    decision: decideSphere(p, roundness.p, circle.cloud.x.length, plan.alpha),
    rotations,
  };
}

function fitOf(cloud: UnitCloud): CircleFit {
  const { stretches, strongest } = circleStretches(cloud);
  return {
    circle: { centre: cloud.centre, radii: cloud.units },
    departure: { degrees: strongest.place, excess: strongest.mean, rows: strongest.count },
    sectors: stretches,
  };
}

function longestFromCircle(cloud: UnitCloud, selection: Selection, note: (text: string) => void): LongResidual[] {
  const residuals = distancesOf(cloud);
  let atCentre = 0;
  for (let i = 0; i < residuals.length; i++) {
    if (residuals[i] > AT_CENTRE) residuals[i] -= 1;
    else [residuals[i], atCentre] = [0, atCentre + 1];
  }
  const longest = longestResiduals(residuals);
  const dominance = dominanceNote(selection, longest);
  if (dominance) note(dominance);
  if (atCentre > 0) note(`${plural(atCentre, 'row')} at the very centre had no direction, and so no residual.`);
  return longest;
}

function blocksNote(size: number): string {
  const some = centreRowCount(size);
  const centre = some < size ? ` about the spatial median of ${formatCount(some)} random rows` : '';
  return `For the p-value, all ${formatCount(size)} rows were dealt at random into ${MOST_BLOCKS} blocks that turn as wholes${centre}. The data and its replicates were compared by the leading terms of the statistic’s Fourier series.`;
}

/**
 * Whether one column is far wider than the other. The roundness check must confirm it, since one far row can inflate a
 * standard deviation.
 */
function hasUnlikeScales(
  { covariance: { deviations }, size }: Selection,
  { roundP }: Measured,
  alpha: number,
): boolean {
  const unequal = Math.max(...deviations) >= UNLIKE_SCALES * Math.min(...deviations);
  return unequal && decideSphere(null, roundP, size, alpha)?.rejected === true;
}

export async function runSpherical(
  selection: Selection,
  chosen: SphericalViewOptions,
  { work, preview, note, methodNote }: Context<SphericalResult>,
): Promise<SphericalResult> {
  work.progress('Measuring the residuals');
  const asked = measure(selection, chosen, chosen.standardise);
  const unlikeScales = !chosen.standardise && hasUnlikeScales(selection, asked, chosen.alpha);
  const drawn = unlikeScales ? measure(selection, chosen, true) : asked;
  const fit = fitOf(asked.circle.cloud);
  const drawnFit = unlikeScales ? fitOf(drawn.circle.cloud) : fit;
  const longest = longestFromCircle(drawn.circle.cloud, selection, note);
  const bulk = bulkOf(selection, pointsOf(selection.columns), {
    hold: circleMarks(drawnFit),
    frameOf: (corners) => circleFrame(corners, drawnFit),
  });

  const resultOf = async (plan: SphericalViewOptions): Promise<SphericalResult> => {
    const first = await tested(asked, plan, work);
    const retest = !chosen.standardise && first.decision?.rejected === true;
    const second =
      unlikeScales || retest
        ? await tested(unlikeScales ? drawn : measure(selection, chosen, true), plan, work)
        : first;
    const { tests, decision, rotations } = unlikeScales ? second : first;
    return {
      decision: first.decision,
      ...first.tests,
      standardised: retest ? second.tests : null,
      scalesExplain: retest && !second.decision?.rejected,
      unlikeScales,
      ...fit,
      figures: { drawn: { ...tests, ...drawnFit, decision }, bulk, longest, nullHistogram: nullHistogram(rotations) },
    };
  };
  preview(await resultOf({ ...chosen, replicates: 0 }));
  if (chosen.replicates > 0 && selection.size > MOST_BLOCKS) methodNote(blocksNote(selection.size));
  return resultOf(withEnoughReplicates(chosen, 1 / CIRCLE_SHARE, note));
}
