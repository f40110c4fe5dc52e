import type { Report } from '../../report/report';
import { pPhrase } from '../../shared/format';
import { isEvidence } from '../../stats/inference/test';
import { VISIBLE_SKEW } from '../../findings/rule';
import type { Selection } from '../selection/sample';
import { verdictFor } from '../wording/blocks';
import { asymmetryWords } from '../wording/loneColumn';
import { formatUnitless, tooFewRows } from '../wording/skew';
import { skewPlace, type SkewPlace } from '../wording/skewPlace';
import type { ProjectionsResult } from './result';

/** Columns understate the skew if none reaches this share of the greatest. */
const UNDERSTATED_SHARE = 0.75;

function foundWords({ mostSkewed: [{ skewness }], fisher }: ProjectionsResult, place: SkewPlace): string {
  if (skewness < VISIBLE_SKEW)
    return 'Even the most skewed combination of the columns is only slightly skewed. That is too little to matter for most methods.';
  const strongest = `The skew is strongest in ${place.words}.`;
  if (place.isColumn) return `${strongest} The other columns add little to it.`;
  const understated = fisher.every((each) => Math.abs(each) < UNDERSTATED_SHARE * skewness);
  return understated ? `${strongest} Looking at one column at a time would understate it.` : strongest;
}

type Headline = Pick<Report, 'headline' | 'detail' | 'verdict'>;

function verdictWords(result: ProjectionsResult, selection: Selection, alpha: number): Omit<Headline, 'detail'> {
  const { decision, columnsAlone, mostSkewed, directional, mardiaP, jointP } = result;
  const { names, grouping } = selection;
  const place = skewPlace(names, result, mostSkewed[0]);
  const where = place.words;
  if (!decision) return { verdict: 'neutral', headline: `In this sample the skew is greatest in ${where}.` };
  if (isEvidence(jointP, alpha)) return { verdict: 'found', headline: foundWords(result, place) };
  const column = columnsAlone?.asymmetric.at(0);
  if (column) {
    const headline = `${asymmetryWords(column)}. Mixing the columns gives no clearer evidence than that.`;
    return { verdict: decision.rejected ? 'found' : 'neutral', headline };
  }
  if (isEvidence(directional.p, alpha) || isEvidence(mardiaP, alpha)) {
    const headline = `There is a hint of skew, most of all in ${where}. It is too weak to count once all this view’s tests are allowed for.`;
    return { verdict: 'neutral', headline };
  }
  const none = `No combination of the columns is more skewed than chance can explain${grouping ? ', in all rows together' : ''}.`;
  return { verdict: verdictFor(decision), headline: decision.lowPower ? `${none} ${tooFewRows(selection)}` : none };
}

export function projectionsHeadline(result: ProjectionsResult, selection: Selection, alpha: number): Headline {
  const { decision, mostSkewed } = result;
  const tests = decision ? `; ${pPhrase(decision.p)} for a skew in any column or combination` : '';
  const detail = `The greatest skewness of a combination is ${formatUnitless(mostSkewed[0].skewness)}${tests}.`;
  return { ...verdictWords(result, selection, alpha), detail };
}
