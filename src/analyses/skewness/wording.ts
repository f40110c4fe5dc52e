/** The explanations below the headline. */
import { formatNumber, listOf, pPhrase } from '../../shared/format';
import { isEvidence } from '../../stats/inference/test';
import { measureNames } from '../../stats/moments/measures';
import { isMeasured } from './groups';
import type { SkewnessResult } from './result';

function reasonFor(classicalRejects: boolean, { kurtosis }: SkewnessResult): string {
  const tails = `kurtosis ${formatNumber(kurtosis.statistic)} against ${formatNumber(kurtosis.normal)}`;
  const unusual = kurtosis.classicalP <= 0.05;
  if (classicalRejects && unusual && kurtosis.z > 0) {
    return `Your data has heavier tails than normal data (${tails}), and the classical test mistakes heavy tails for skew.`;
  }
  if (!classicalRejects && unusual && kurtosis.z < 0) {
    return `Your data has lighter tails than normal data (${tails}), which makes the classical test too slow to see skew.`;
  }
  return `The tails do not explain it (${tails} for normal data): the classical test is also an approximation for many rows of normal shape, and near the level a small difference tips the verdict.`;
}

/** Why the classical and calibrated verdicts differ, for each way in which they do. */
export function disagreements(result: SkewnessResult, alpha: number): string[] {
  const measures = ['mardia', 'partial'] as const;
  return [true, false].flatMap((rejects) => {
    const differing = measures.filter((name) => {
      const { p, classicalP } = result[name];
      return p !== null && classicalP <= alpha === rejects && p <= alpha !== rejects;
    });
    if (differing.length === 0) return [];
    const subject = listOf(differing.map((name) => (name === 'mardia' ? 'Mardia’s' : name)));
    const [finds, misses] = rejects ? ['classical', 'calibrated'] : ['calibrated', 'classical'];
    return [
      `For ${subject} skewness, the ${finds} test finds skew and the ${misses} one does not. ${reasonFor(rejects, result)} Go by the calibrated p.`,
    ];
  });
}

/** Points out that another measure has a small p-value although Mardia's has not. */
export function otherMeasureHints(result: SkewnessResult, alpha: number): string[] {
  const hinting = measureNames.filter((name) => isEvidence(result[name].p, alpha));
  if (hinting.length === 0 || hinting.includes('mardia')) return [];
  return [
    `The small p of ${listOf(hinting)} skewness is only a hint. The verdict is from Mardia’s test, since the best of three would raise too many false alarms.`,
  ];
}

/** Explains the case in which all rows together are skewed, but no group is. */
export function mixedGroupsWords({ mardia: { p }, decision, groups }: SkewnessResult, alpha: number): string[] {
  if (p === null || p > alpha || decision?.rejected || !groups.some(isMeasured)) return [];
  const or = decision?.lowPower ? ', or from a skew that the groups are too small to show' : '';
  return [`Taken together the rows are skewed (${pPhrase(p)}). That may come from mixing groups that differ${or}.`];
}

const FISHER_HELP =
  'A column’s Fisher skewness is 0 when it is symmetric, positive when its long tail points to high values, and negative when it points to low ones. Beyond about ±1 the lopsidedness is plain in a histogram.';

export const LONE_HELP = [
  FISHER_HELP,
  'The verdict is from the triples test, as in the overview. It asks whether the middle one of three values lies nearer the lowest or the highest more often than chance allows, so a few wild values do not sway it. A large p is no proof of symmetry.',
];

export const JOINT_HELP = [
  FISHER_HELP,
  'Columns that each look symmetric can still be lopsided together. Mardia’s skewness adds up the skew in all directions and gives the verdict. Partial skewness measures whether the far rows lie to one side. Directional skewness is the squared skewness of the most skewed combination of columns. None depends on the units, and none is ever negative.',
  'For p, rows are flipped at random to the opposite side of the centre, which makes data that is symmetric but has your tails. p is the share of such data sets that are at least as skewed as yours, for the length of their tails. The classical p assumes normal data, so it takes heavy tails for skew.',
  'A large p is no proof of symmetry: the rows may be too few, and third moments miss some asymmetries. With very many rows a tiny skew gets a small p, so look at its size too.',
];
