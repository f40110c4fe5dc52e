import type { Report } from '../../report/report';
import { pPhrase, quoted } from '../../shared/format';
import { largestIndices } from '../../stats/order/order';
import { isEvidence } from '../../stats/inference/test';
import { VISIBLE_SKEW } from '../../findings/rule';
import type { Selection } from '../selection/sample';
import { verdictFor } from '../wording/blocks';
import { asymmetryWords } from '../wording/loneColumn';
import { combinationWords, formatUnitless, tooFewRows } from '../wording/skew';
import type { ProjectionsResult } from './result';

/** A column with this share of the greatest skewness is nearly as skewed as any combination. */
const NEARLY = 0.75;

function foundWords(
  { mostSkewed: [{ skewness, weights }], fisher }: ProjectionsResult,
  names: readonly string[],
): string {
  if (skewness < VISIBLE_SKEW)
    return 'Even the most skewed combination of the columns is only slightly skewed. That is too little to matter for most methods.';
  const [heaviest] = largestIndices(weights.map(Math.abs), 1);
  const [column] =
    Math.abs(fisher[heaviest]) >= NEARLY * skewness ? [heaviest] : largestIndices(fisher.map(Math.abs), 1);
  const [where, name] = [combinationWords(names, weights), quoted(names[column])];
  const follows =
    Math.abs(fisher[column]) < NEARLY * skewness
      ? 'Looking at one column at a time would understate it.'
      : where === name
        ? 'The other columns add little to it.'
        : `${name} alone is nearly as skewed, so start with that column.`;
  return `The skew is strongest in ${where}. ${follows}`;
}

type Headline = Pick<Report, 'headline' | 'detail' | 'verdict'>;

function verdictWords(result: ProjectionsResult, selection: Selection, alpha: number): Omit<Headline, 'detail'> {
  const { decision, columnsAlone, mostSkewed, directional, mardiaP, jointP } = result;
  const { names, grouping } = selection;
  const where = combinationWords(names, mostSkewed[0].weights);
  if (!decision) return { verdict: 'neutral', headline: `In this sample the skew is greatest in ${where}.` };
  if (isEvidence(jointP, alpha)) return { verdict: 'found', headline: foundWords(result, names) };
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

export function headlineOf(result: ProjectionsResult, selection: Selection, alpha: number): Headline {
  const { decision, directional, mostSkewed } = result;
  const tests =
    decision && directional.p !== null
      ? ` (${pPhrase(directional.p)}, allowing for the search). Together with Mardia’s test and each column’s own, ${pPhrase(decision.p)}`
      : '';
  const detail = `The greatest skewness of a combination is ${formatUnitless(mostSkewed[0].skewness)}${tests}.`;
  return { ...verdictWords(result, selection, alpha), detail };
}
