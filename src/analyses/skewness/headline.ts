import type { Report } from '../../report/report';
import { formatCount, listOf, plural, pPhrase, quoted } from '../../shared/format';
import type { Decision } from '../../stats/inference/decision';
import { isEvidence } from '../../stats/inference/test';
import { VISIBLE_SKEW } from '../../findings/rule';
import type { Selection } from '../selection/sample';
import { verdictFor } from '../wording/blocks';
import { loneHeadline } from '../wording/loneColumn';
import { formatUnitless, standardisedWeights, tooFewRows, zeroIfNegligible } from '../wording/skew';
import { skewPlace } from '../wording/skewPlace';
import { dominantRow } from './drivers';
import { isMeasured, type GroupSkewness } from './groups';
import type { SkewnessResult } from './result';

type Headline = Pick<Report, 'headline' | 'detail' | 'verdict'>;

const MISSES_ONE_COLUMN = 'That test can miss a skew in a single column.';

function groupsHeadline(
  groups: readonly GroupSkewness[],
  result: SkewnessResult,
  decision: Decision,
  by: string,
  alpha: number,
): Headline {
  const detail = `Mardia’s test in ${plural(groups.length, 'group')}: the smallest ${pPhrase(decision.p)}, corrected for their number.`;
  const skewed = groups.filter(({ correctedP }) => isEvidence(correctedP.mardia, alpha));
  if (decision.rejected) {
    const all = skewed.length === result.groups.length && skewed.length > 2;
    const where = all
      ? 'every group'
      : listOf(
          skewed.map(({ name }) => quoted(name)),
          3,
        );
    const follows = skewed.every(({ directional }) => directional.skewness < VISIBLE_SKEW)
      ? 'The skew is too slight to matter for most methods.'
      : `Splitting the rows by ${by} does not make it symmetric.`;
    return { verdict: 'found', headline: `The data is skewed within ${where}. ${follows}`, detail };
  }
  const which =
    groups.length < result.groups.length
      ? `the ${plural(groups.length, 'group')} of ${by} that can be tested`
      : `the groups of ${by}`;
  if (result.columnsAlone?.asymmetric.length)
    return {
      verdict: 'neutral',
      headline: `The test of all columns together finds no skew within ${which}. ${MISSES_ONE_COLUMN}`,
      detail,
    };
  const doubt = decision.lowPower ? ' The groups have too few rows to rule it out.' : '';
  return { verdict: verdictFor(decision), headline: `No evidence of skew within ${which}.${doubt}`, detail };
}

function allRowsHeadline(result: SkewnessResult, selection: Selection): Omit<Headline, 'detail'> {
  const { decision, directional, drivers, mardia } = result;
  const weights = standardisedWeights(directional, selection);
  const where = skewPlace(selection.names, result, { ...directional, weights }).words;
  const visible = directional.skewness >= VISIBLE_SKEW;
  const row = dominantRow(drivers, mardia.statistic);
  if (zeroIfNegligible(mardia.statistic) === 0)
    return { verdict: verdictFor(decision), headline: 'These rows have no skew in any direction.' };
  if (!decision) {
    const headline = visible
      ? `In this sample the skew is greatest in ${where}.`
      : 'This sample has little skew in any direction.';
    return { verdict: 'neutral', headline };
  }
  if (decision.rejected) {
    if (!visible)
      return {
        verdict: 'found',
        headline: 'The data is slightly skewed. That is too little to matter for most methods.',
      };
    const follows = row
      ? `Row ${formatCount(row)} makes most of the skew, so check it first.`
      : 'Methods that assume symmetric or normal data may mislead.';
    return { verdict: 'found', headline: `The data is skewed, most of all in ${where}. ${follows}` };
  }
  if (result.columnsAlone?.asymmetric.length)
    return { verdict: 'neutral', headline: `The test of all columns together finds no skew. ${MISSES_ONE_COLUMN}` };
  const none = 'No evidence that the data is skewed.';
  const alsoFew = decision.lowPower ? ` ${tooFewRows(selection)}` : '';
  if (row && !decision.lowPower)
    return { verdict: 'neutral', headline: `${none} Check row ${formatCount(row)}, which alone makes it look so.` };
  return { verdict: verdictFor(decision), headline: none + alsoFew };
}

export function skewnessHeadline(result: SkewnessResult, selection: Selection, alpha: number): Headline {
  const { column, decision, mardia, fisher } = result;
  const { grouping, size } = selection;
  if (column) {
    const test = decision ? `; triples test${grouping ? ' within the groups' : ''}, ${pPhrase(decision.p)}` : '';
    const detail = `Skewness ${formatUnitless(fisher[0])} in ${plural(size, 'row')}${test}.`;
    return { ...loneHeadline(column, decision, size), detail };
  }
  const groups = result.groups.filter(isMeasured);
  if (decision && grouping && groups.length > 0)
    return groupsHeadline(groups, result, decision, quoted(grouping.name), alpha);
  const test = decision ? `, ${pPhrase(decision.p)}` : '';
  const detail = `Mardia’s skewness ${formatUnitless(mardia.statistic)}${test}.`;
  return { ...allRowsHeadline(result, selection), detail };
}
