/** The headline of the remedies view: what to use, and what skew is left. */
import { formatCount, formatNumber, listOf, plural, pPhrase, quoted } from '../../shared/format';
import { isEvidence } from '../../stats/inference/test';
import { LEAST_L_SKEWNESS } from '../../stats/transforms/plain';
import { affectsTransform, isFault } from '../../findings/traits';
import type { JudgedColumn } from '../../findings/result';
import { VISIBLE_SKEW } from '../../findings/rule';
import { acceptedSentence, asideSentence, nounFor, quotedNames } from '../../findings/tell';
import { formatSkewness } from '../../findings/words';
import { settledWords } from '../splits/report';
import { shortFormula } from './formula';
import { isTolerable, type Problem } from './problems';
import type { Proposal } from './propose';
import type { JointTest, Listed, RemediesResult, Remedy } from './result';
import { improves } from './suggest';

/** Up to so many columns are named. */
const MOST_NAMED = 3;
const LONGEST_NAME = 30;

function isSymmetric(skewness: number): boolean {
  return Math.abs(skewness) < VISIBLE_SKEW;
}

function isMended({ after, lSkewnessAfter }: Remedy): boolean {
  return isSymmetric(after) && Math.abs(lSkewnessAfter) < LEAST_L_SKEWNESS;
}

function sideOf(skewness: number): string {
  return skewness > 0 ? 'right' : 'left';
}

/** Only a transform that the user picked can do that. */
function worsens(remedy: Proposal): boolean {
  return !improves(remedy) && !isSymmetric(remedy.after);
}

export function worseningWords(remedies: readonly Proposal[]): string[] {
  return remedies
    .filter(worsens)
    .map(
      ({ name, formula, before, after }) =>
        `${formula} leaves ${quoted(name)} more skewed than it was: ${formatSkewness(after)} against ${formatSkewness(before)}.`,
    );
}

function leftWords(remedy: Remedy): string {
  const { after, afterWithoutOutliers = after } = remedy;
  if (worsens(remedy)) return 'which is worse than no transform';
  if (isMended(remedy)) return 'which is about symmetric';
  if (isSymmetric(after)) return `but the bulk still leans to the ${sideOf(remedy.lSkewnessAfter)}`;
  if (isSymmetric(afterWithoutOutliers)) return `or ${formatSkewness(afterWithoutOutliers)} without the outliers`;
  return `so a skew to the ${sideOf(after)} is left`;
}

function soleRemedy(remedy: Remedy, within: string): string {
  const change = `from ${formatSkewness(remedy.before)} to ${formatSkewness(remedy.after)}`;
  return `With ${shortFormula(remedy)}, the skewness${within} ${improves(remedy) ? 'falls' : 'goes'} ${change}, ${leftWords(remedy)}.`;
}

function leadOf(remedies: readonly Remedy[], noun: string): string {
  if (remedies.length <= MOST_NAMED) return `With ${listOf(remedies.map((remedy) => shortFormula(remedy, 24)))},`;
  const logs = remedies.every(({ transform }) => transform.family === 'log');
  return `With ${logs ? 'logs' : 'transforms'} of ${plural(remedies.length, noun)},`;
}

function severalRemedies(remedies: readonly Remedy[], within: string, noun: string): string {
  const lead = leadOf(remedies, noun);
  const worse = remedies.filter(worsens);
  if (worse.length > 0)
    return `${lead} ${quotedNames(worse, MOST_NAMED, LONGEST_NAME)} ${worse.length > 1 ? 'end' : 'ends'} more skewed than before.`;
  const all = remedies.length === 2 ? 'both' : 'all';
  const skewed = remedies.filter((remedy) => !isMended(remedy));
  if (skewed.length === 0) return `${lead} ${all} come out about symmetric${within}.`;
  const worst = skewed.reduce((a, b) => (Math.abs(b.after) > Math.abs(a.after) ? b : a));
  const [name, skewness] = [quotedNames([worst], MOST_NAMED, LONGEST_NAME), formatSkewness(worst.after)];
  if (skewed.length === 1) return `${lead} only ${name} stays skewed${within} (${skewness}).`;
  const some = skewed.length === remedies.length ? all : formatCount(skewed.length);
  return `${lead} ${some} stay skewed${within}, ${name} the most (${skewness}).`;
}

function untransformed(listed: readonly Listed[], within: string): string {
  const columns = listed.map(({ column }) => column);
  const mild = listed.filter(isTolerable).map(({ column }) => column);
  if (mild.length > 0)
    return `No ${nounFor(mild)} gets a customary transform. ${quotedNames(mild, MOST_NAMED, LONGEST_NAME)} ${mild.length > 1 ? 'are' : 'is'} skewed${within}, with a skewness within ±1.`;
  const accepted = acceptedSentence(columns);
  if (accepted) return `Nothing new calls for a transform. ${asideSentence(columns) ?? accepted}`;
  if (columns.some(({ judged }) => judged))
    return `No skew was found${within} that calls for a transform. ${asideSentence(columns) ?? ''}`.trim();
  return `Nothing is transformed, since no column is a measurement. ${quotedNames([columns[0]], MOST_NAMED, LONGEST_NAME)} is set aside (${columns[0].roleReason}).`;
}

/** Where one split settles all of these columns, that is their advice. */
function splitSentence(columns: readonly JudgedColumn[]): string | undefined {
  const group = columns.at(0)?.split?.group;
  if (group === undefined || !columns.every(({ split }) => split?.settles && split.group === group)) return undefined;
  return `Within the groups of ${quoted(group)}, ${settledWords(columns)}.`;
}

/** `troubles` are the problems that leave a column lopsided and without a transform, most pressing first. */
export function headlineOf(
  remedies: readonly Remedy[],
  listed: readonly Listed[],
  troubles: readonly Problem[],
  grouped: boolean,
): string {
  const within = grouped ? ' within the groups' : '';
  const troubled = [...new Set(troubles.map(({ column }) => column))];
  const first = troubles.at(0);
  const urgent =
    first && (isFault(first.finding) || affectsTransform({ findings: [first.finding] }, 'postponed') || first.spoils);
  const brief = first && `${quotedNames([first.column], MOST_NAMED, LONGEST_NAME)} ${first.brief}`;
  if (remedies.length > 0) {
    const names = new Set(remedies.map(({ name }) => name));
    const noun = nounFor(listed.flatMap(({ column }) => (names.has(column.name) ? column : [])));
    const lead = remedies.length === 1 ? soleRemedy(remedies[0], within) : severalRemedies(remedies, within, noun);
    const suggested = new Set(remedies.flatMap(({ name, picked }) => (picked ? [] : name)));
    const split = !urgent && splitSentence(listed.flatMap(({ column }) => (suggested.has(column.name) ? column : [])));
    if (split) return `${split} If the rows must stay pooled, w${lead.slice(1)}`;
    if (!first) return lead;
    if (urgent) return `${lead} But ${brief}.`;
    return `${lead} ${quotedNames(troubled, MOST_NAMED, LONGEST_NAME)} ${troubled.length > 1 ? 'get' : 'gets'} no transform.`;
  }
  const declined = listed.flatMap(({ column, withheld }) => (withheld?.declined ? column : []));
  if (declined.length > 0)
    return `Nothing is transformed, as you chose, so ${quotedNames(declined, MOST_NAMED, LONGEST_NAME)} ${declined.length > 1 ? 'stay' : 'stays'} skewed.`;
  if (!first) return untransformed(listed, within);
  const split = !urgent && splitSentence(troubled);
  if (split) return `A transform is not the remedy here. ${split}`;
  const more = troubled.length - 1;
  const noun = nounFor(troubled.slice(1));
  const others = more > 0 ? `, and ${plural(more, `more ${noun} has a finding`, `more ${noun}s have findings`)}` : '';
  if (first.unfitted) return `No customary transform suits here. ${brief}${others}.`;
  return `A transform is not the ${urgent ? 'first step' : 'remedy'} here. ${brief}${others}.`;
}

function testWords({ statistic, p }: JointTest): string {
  return `${formatNumber(statistic, 2)}${p === null ? '' : ` (${pPhrase(p)})`}`;
}

export function jointWords({ before, after }: NonNullable<RemediesResult['joint']>, alpha: number): string {
  const figures = `Mardia’s skewness goes from ${testWords(before)} to ${testWords(after)}.`;
  if (after.p === null) return `For the columns together, ${figures}`;
  const [was, is] = [isEvidence(before.p, alpha), isEvidence(after.p, alpha)];
  // A few far rows can keep a huge skewness from being significant, so no all-clear is given for before.
  const verdict = was
    ? `Together the columns were skewed${is ? ' and still are' : ', and show no sign of it afterwards'}`
    : `Afterwards the columns together ${is ? 'are skewed' : 'show no sign of skew'}`;
  return `${verdict}: ${figures}`;
}
