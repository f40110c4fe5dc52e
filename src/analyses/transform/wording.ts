import type { Report } from '../../report/report';
import { formatNumber, pPhrase } from '../../shared/format';
import { isEvidence } from '../../stats/inference/test';
import { ADVICE, departureOf, SHORT_ARROW } from '../quantilePairs/patterns';
import { powersWords } from '../quantilePairs/powerWords';
import type { Selection } from '../selection/sample';
import { pairWords, withCaution } from '../wording/pairs';
import { samePowers } from './charts';
import type { TransformResult } from './result';

/** Powers are worth taking if they leave at most this share of the mean arrow. */
const MOST_ARROW_SHARE_LEFT = 0.8;

/** If a smaller share of the arrows' length points one way, hidden groups are as likely a cause as a long tail. */
const PLAIN_LEAN = 0.6;

/** Whether the pair has a long left tail that only powers above those tried could pull in. */
export function needsHigherPowers({ before, after, grid, oddColumn }: TransformResult): boolean {
  const { arrows } = before.figures;
  const downwards = Math.min(...arrows.lean) < -0.5 * Math.max(...arrows.lean.map(Math.abs));
  const leans = departureOf(arrows, before.columns, oddColumn).kind === 'lean';
  return (
    leans &&
    arrows.oneWay >= PLAIN_LEAN &&
    downwards &&
    grid[0].powers[0] <= 1 &&
    after.meanArrow > MOST_ARROW_SHARE_LEFT * before.meanArrow
  );
}

/** Whether the pair after the powers is worth a look: the user chose them, or they mend a departure. */
export function powersMatter({ before, after, best, decision }: TransformResult): boolean {
  const departs = decision?.rejected !== false && before.meanArrow >= SHORT_ARROW;
  return !samePowers(after, best) || (departs && after.meanArrow <= MOST_ARROW_SHARE_LEFT * before.meanArrow);
}

/** The headline for powers that the user chose in place of the best. */
function chosenHeadline({ before, after, best }: TransformResult, names: readonly string[]): string {
  const [taken, ideal] = [after, best].map(({ figures }) => powersWords(figures.powers, names) || 'no transform');
  const ratio = after.meanArrow / before.meanArrow;
  const effect =
    ratio <= MOST_ARROW_SHARE_LEFT
      ? 'comes closer to normal'
      : ratio >= 1 / MOST_ARROW_SHARE_LEFT
        ? 'moves farther from normal'
        : 'is about as far from normal as it was';
  const close = best.meanArrow > MOST_ARROW_SHARE_LEFT * after.meanArrow;
  return `With ${taken}, the pair ${effect}. ${close ? 'The best powers do little better.' : `It does better with ${ideal}.`}`;
}

function headlineOf(result: TransformResult, { names, size }: Selection, alpha: number): string {
  const { before, after, best, decision } = result;
  if (!samePowers(after, best)) return chosenHeadline(result, names);
  if (decision && !decision.rejected)
    return withCaution(`No evidence that ${pairWords(names)} need a transform.`, decision, size, 'skew');
  const { kind, words } = departureOf(before.figures.arrows, names, result.oddColumn);
  if (before.meanArrow < SHORT_ARROW) return `${pairWords(names)} are already close to normal. Use them as they are.`;
  const found = decision ? `The pair ${words}` : `The pair ${words}, perhaps by chance`;
  if (kind === 'far rows' || kind === 'pile') return `${found}. ${ADVICE[kind]}`;
  const worthwhile = after.meanArrow <= MOST_ARROW_SHARE_LEFT * before.meanArrow;
  if (kind === 'clusters' || kind === 'few values') {
    const taken = powersWords(after.figures.powers, names);
    return `${found}. ${worthwhile ? `No power mends that, though taking ${taken} lessens the skew.` : ADVICE[kind]}`;
  }
  if (worthwhile) {
    const remains = after.meanArrow >= SHORT_ARROW && (after.p === null || isEvidence(after.p, alpha));
    const outcome = remains ? 'that helps, but does not make it normal' : 'that brings it close to normal';
    return `${found}. Take ${powersWords(after.figures.powers, names)}: ${after.p === null ? 'that helps most' : outcome}.`;
  }
  if (needsHigherPowers(result)) return `${found}. Roots and logarithms help little with that, so try powers above 1.`;
  return `${found}. These powers help little, so ${kind === 'heavy tails' ? 'prefer methods that far rows cannot sway' : 'look for groups or a curve instead'}.`;
}

function detailOf({ before: { meanArrow, p } }: TransformResult): string {
  return `Mean arrow ${formatNumber(meanArrow)} as the pair is${p === null ? '' : `; ${pPhrase(p)} against normality`}.`;
}

export function transformSummary(
  result: TransformResult,
  selection: Selection,
  alpha: number,
): Pick<Report, 'headline' | 'detail'> {
  return { headline: headlineOf(result, selection, alpha), detail: detailOf(result) };
}
