import type { Report } from '../../report/report';
import { formatNumber, plural, pPhrase } from '../../shared/format';
import type { Decision } from '../../stats/inference/decision';
import { isEvidence } from '../../stats/inference/test';
import type { ArrowResult } from '../quantilePairs/arrows';
import { typicalRows } from '../quantilePairs/groups';
import { ADVICE, departureOf, SHORT_ARROW } from '../quantilePairs/patterns';
import type { Selection } from '../selection/sample';
import { groupWords, pairWords, someGroupsWords, TOO_LITTLE, withCaution } from '../wording/pairs';
import type { GroupArrows, SampleArrows } from './result';

type Summary = Pick<Report, 'headline' | 'detail'>;

function isSlight({ meanArrow }: ArrowResult): boolean {
  return meanArrow.statistic < SHORT_ARROW;
}

function meanArrowText({ meanArrow: { statistic, typical } }: ArrowResult): string {
  const normal = typical === null ? '' : `, against ${formatNumber(typical, 2)} in a typical normal sample`;
  return `${formatNumber(statistic, 2)} standard deviations${normal}`;
}

export function arrowsSummaryOfAllRows(
  result: SampleArrows,
  decision: Decision | null,
  names: readonly string[],
): Summary {
  const detail = `Mean arrow ${meanArrowText(result)}${decision ? `; ${pPhrase(decision.p)}` : ''}.`;
  const { kind, words } = departureOf(result, names, result.oddColumn);
  if (!decision) return { headline: `Set against a normal cloud, the pair ${words}. That may be chance.`, detail };
  if (!decision.rejected) {
    const none = `No evidence that ${pairWords(names)} depart from a normal cloud.`;
    return { headline: withCaution(none, decision, result.size, 'departure'), detail };
  }
  const slight = isSlight(result) && kind !== 'far rows';
  const headline = slight
    ? `The pair is close to normal, though it ${words}. ${TOO_LITTLE}`
    : `The pair is not normal: it ${words}. ${ADVICE[kind]}`;
  return { headline, detail };
}

export function arrowsSummaryOfGroups(
  groups: readonly GroupArrows[],
  decision: Decision | null,
  selection: Selection,
  alpha: number,
): Summary {
  const { names } = selection;
  const found = groups.filter(({ correctedP }) => isEvidence(correctedP, alpha));
  const worst = (found.length > 0 ? found : groups).reduce((a, b) =>
    b.meanArrow.statistic > a.meanArrow.statistic ? b : a,
  );
  const name = groupWords(selection, worst.name);
  const evidence = decision ? ` Corrected for ${plural(groups.length, 'group')}, ${pPhrase(decision.p)}.` : '';
  const detail = `Mean arrow in ${name}: ${meanArrowText(worst)}.${evidence}`;
  const { kind, words } = departureOf(worst, names, worst.oddColumn);
  if (!decision)
    return { headline: `The group farthest from normal is ${name}, which ${words}. That may be chance.`, detail };
  if (!decision.rejected) {
    const none = `No evidence that ${pairWords(names)} depart from a normal cloud in any group.`;
    return { headline: withCaution(none, decision, typicalRows(groups), 'departure', true), detail };
  }
  if (isSlight(worst) && kind !== 'far rows') {
    return { headline: `The groups are close to normal, though ${name} ${words}. ${TOO_LITTLE}`, detail };
  }
  const where = found.length === 1 ? name : `${someGroupsWords(found.length, groups.length)}, above all ${name}`;
  return { headline: `The pair is not normal in ${where}, which ${words}. ${ADVICE[kind]}`, detail };
}
