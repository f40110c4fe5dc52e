import { formatNumber, listOf, pPhrase, quoted } from '../../shared/format';
import { measureNames } from '../../stats/moments/measures';
import { NEGLIGIBLE_SKEW, skewWords } from '../wording/skew';
import type { SkewnessResult } from './run';

function columnHeadline({ fisher: [skewness], mardia: { p } }: SkewnessResult, name: string, alpha: number): string {
  const size = `skewness ${formatNumber(skewness)}`;
  if (p === null) return `${quoted(name)} is ${skewWords(skewness)} in this sample (${size}).`;
  if (p > alpha) return `No evidence that ${quoted(name)} is skewed (${size}, ${pPhrase(p)}).`;
  const words = Math.abs(skewness) < NEGLIGIBLE_SKEW ? 'detectably skewed, but only just' : skewWords(skewness);
  return `${quoted(name)} is ${words} (${size}, ${pPhrase(p)}).`;
}

/** Mardia's test alone gives the verdict, since the best of three tests would raise more false alarms than the level. */
export function headlineOf(result: SkewnessResult, names: readonly string[], alpha: number): string {
  if (names.length === 1) return columnHeadline(result, names[0], alpha);
  const { statistic, p } = result.mardia;
  const most = result.directional.skewness;
  const mardia = `Mardia’s skewness ${formatNumber(statistic)}`;
  const reach = `the most skewed combination of columns has skewness ${formatNumber(most)}`;
  if (p === null) return `In this sample ${reach} (${mardia}).`;
  if (p <= alpha) {
    const words = most < NEGLIGIBLE_SKEW ? 'detectably skewed, but only just' : 'skewed';
    return `The data is ${words} (${mardia}, ${pPhrase(p)}): ${reach}.`;
  }
  const hints = measureNames.flatMap((name) => {
    const own = result[name].p;
    return own !== null && own <= alpha ? [`the ${name} measure (${pPhrase(own)})`] : [];
  });
  const though = hints.length > 0 ? `, though there is a hint of it in ${listOf(hints)}` : '';
  return `No evidence of skewness overall (${mardia}, ${pPhrase(p)})${though}.`;
}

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
export function disagreements(result: SkewnessResult, single: boolean, alpha: number): string[] {
  const measures = single ? (['mardia'] as const) : (['mardia', 'partial'] as const);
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

export const help = [
  'A column’s Fisher skewness is 0 when it is symmetric, positive when its long tail points to high values, and negative when it points to low ones. Beyond about ±1 the lopsidedness is plain in a histogram.',
  'Columns that each look symmetric can still be lopsided together. Mardia’s skewness adds up the skew in all directions and gives the verdict. Partial skewness measures whether the far rows lie to one side. Directional skewness is the squared skewness of the most skewed combination of columns. None depends on the units, and none is ever negative.',
  'For p, rows are flipped at random to the opposite side of the centre, which makes data that is symmetric but has your tails. p is the share of such data sets that are at least as skewed as yours. The classical p assumes normal data, so it takes heavy tails for skew.',
  'A large p is no proof of symmetry: the rows may be too few, and third moments miss some asymmetries. With very many rows a tiny skew gets a small p, so look at its size too.',
];
