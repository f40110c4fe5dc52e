import { formatCount, plural } from '../../shared/format';
import { toggleOption, type ValuesOf } from '../../shared/options';
import type { Work } from '../../shared/work';
import { AT_CENTRE } from '../../stats/consistency/circleSum';
import { elongationOf } from '../../stats/consistency/lines';
import { circleStretches } from '../../stats/consistency/stretches';
import { centreRowCount, rotationTest } from '../../stats/consistency/rotations';
import { rejectsSphere, roundnessP } from '../../stats/consistency/roundness';
import { sphericalStatistic, sphericalTest } from '../../stats/consistency/spherical';
import { criticalValue } from '../../stats/consistency/tables';
import { unitCloudOf } from '../../stats/consistency/unitCloud';
import { distancesOf, type Points, pointsOf } from '../../stats/linear/points';
import { MOST_BLOCKS } from '../../stats/inference/blocks';
import { type Analysis, commonOptions } from '../analysis';
import { cloudOf } from '../figures/clouds';
import { dominanceNote, longestResiduals, nullHistogram, weightOption } from '../selfConsistency/residuals';
import { sphericalReport } from './report';
import type { SphericalResult, SphericalTests } from './result';

const options = {
  standardise: toggleOption({
    label: 'Standardise',
    help: 'Give both columns the same standard deviation first, as when their units differ.',
  }),
  weight: weightOption,
  ...commonOptions,
};

function blocksNote(size: number): string {
  const some = centreRowCount(size);
  const centre = some < size ? ` about the spatial median of ${formatCount(some)} random rows` : '';
  return `For the p-value, all ${formatCount(size)} rows were dealt at random into ${MOST_BLOCKS} blocks that turn as wholes${centre}. The data and its replicates were compared by the leading terms of the statistic’s Fourier series.`;
}

async function standardisedTests(pair: Points, chosen: ValuesOf<typeof options>, work: Work): Promise<SphericalTests> {
  const cloud = unitCloudOf(pair, true);
  const { statistic, p } = await sphericalTest(cloud, { ...chosen, standardise: true }, chosen, work);
  return {
    test: { statistic, p, criticalValue: criticalValue('spherical', chosen.weight) },
    roundness: { elongation: elongationOf(cloud), p: roundnessP(cloud, true, chosen.seed) },
  };
}

export const spherical: Analysis<typeof options, SphericalResult> = {
  id: 'spherical',
  title: 'Spherical symmetry',
  question: 'Does a pair of columns look the same in every direction from its centre?',
  needs: { columns: 'pair', group: 'none' },
  options,

  async run(selection, chosen, { work, preview, note }) {
    const { weight, standardise, alpha, replicates, seed } = chosen;
    work.progress('Measuring the residuals');
    const cloud = unitCloudOf(pointsOf(selection.columns), standardise);
    const statistic = sphericalStatistic(cloud, weight);
    const { stretches, strongest } = circleStretches(cloud);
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
    const measured: SphericalResult = {
      test: { statistic, p: null, criticalValue: criticalValue('spherical', weight) },
      roundness: { elongation: elongationOf(cloud), p: null },
      standardised: null,
      scalesExplain: false,
      circle: { centre: cloud.centre, radii: cloud.units },
      departure: { degrees: strongest.place, excess: strongest.mean, rows: strongest.count },
      sectors: stretches,
      figures: { cloud: cloudOf(selection, selection.columns[0], selection.columns[1]), longest },
    };
    preview(measured);

    if (replicates === 0) return measured;

    if (selection.size > MOST_BLOCKS) note(blocksNote(selection.size));
    const test = await rotationTest(cloud, statistic, chosen, chosen, work);
    const roundP = roundnessP(cloud, standardise, seed);
    const retest = !standardise && rejectsSphere(test.p, roundP, alpha);
    const standardised = retest ? await standardisedTests(pointsOf(selection.columns), chosen, work) : null;
    return {
      ...measured,
      test: { ...measured.test, p: test.p },
      roundness: { ...measured.roundness, p: roundP },
      standardised,
      scalesExplain: standardised !== null && !rejectsSphere(standardised.test.p, standardised.roundness.p, alpha),
      figures: { ...measured.figures, nullHistogram: nullHistogram(test) },
    };
  },

  report: sphericalReport,
};
