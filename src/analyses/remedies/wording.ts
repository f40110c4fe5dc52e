/** The sentences of the remedies view. */
import type { Step } from '../../report/report';
import { formatCount, formatNumber, listOf, plural, pPhrase, quoted } from '../../shared/format';
import { isEvidence } from '../../stats/inference/test';
import { isRung, type Transform } from '../../stats/transforms/transform';
import { VISIBLE_SKEW } from '../findings/examine';
import { hasSkew } from '../findings/judge';
import { type Finding, isSkew, type JudgedColumn } from '../findings/result';
import { findingWords, formatSkewness } from '../findings/sentences';
import { missingCodeLinks, NEXT_STEPS } from '../findings/steps';
import type { Selection } from '../selection/sample';
import { shortFormula } from './formula';
import { sourceToMend } from './propose';
import type { JointTest, RemediesResult, Remedy } from './result';

export function isMended({ after, afterWithoutOutliers = after }: Remedy): boolean {
  return Math.min(Math.abs(after), Math.abs(afterWithoutOutliers)) < VISIBLE_SKEW;
}

function soleRemedy(remedy: Remedy, within: string): string {
  const { before, after, afterWithoutOutliers } = remedy;
  const change = `from ${formatSkewness(before)} to ${formatSkewness(after)}`;
  const lead = `${remedy.picked ? 'With' : 'Use'} ${shortFormula(remedy)}`;
  const rest =
    Math.abs(after) < VISIBLE_SKEW || !isMended(remedy)
      ? ''
      : `, or ${formatSkewness(afterWithoutOutliers)} without the outliers`;
  return `${lead}${remedy.picked ? ',' : ':'} the skewness${within} ${Math.abs(after) < Math.abs(before) ? 'falls' : 'goes'} ${change}${rest}.`;
}

function severalRemedies(remedies: readonly Remedy[], within: string): string {
  const mended = remedies.filter(isMended).length;
  const formulas = listOf(remedies.map((remedy) => shortFormula(remedy, 24)));
  if (mended < remedies.length)
    return `Of the ${formatCount(remedies.length)} transformed columns, ${mended === 0 ? 'none' : formatCount(mended)} ${mended > 1 ? 'come' : 'comes'} out about symmetric${within}.`;
  if (remedies.length <= 3 && remedies.every(({ picked }) => !picked))
    return `Use ${formulas}: ${remedies.length === 2 ? 'both' : 'all three'} are about symmetric${within}.`;
  return `Transforms make ${plural(remedies.length, 'column')} about symmetric${within}.`;
}

/** Findings that bend a column's shape. A series or heavy tails may well be symmetric. */
function bends(finding: Finding): boolean {
  return finding !== 'serial' && finding !== 'heavy-tails';
}

/** `untouched` are the columns that stay as they are, most in need first; `declined` those of them that the user wants so. */
export function headlineOf(
  remedies: readonly Remedy[],
  untouched: readonly JudgedColumn[],
  declined: (column: JudgedColumn) => boolean,
  grouped: boolean,
): string {
  const within = grouped ? ' within the groups' : '';
  const troubled = untouched.filter((column) => column.findings.some(bends) && !declined(column));
  const [first] = troubled;
  const brief = first && `${quoted(first.name)} ${findingWords(first).find(({ finding }) => bends(finding))?.brief}`;
  if (remedies.length === 0) {
    const skewed = untouched.filter(declined).map(({ name }) => quoted(name));
    if (skewed.length > 0)
      return `Nothing is transformed, as you chose, so ${listOf(skewed, 3)} ${skewed.length > 1 ? 'stay' : 'stays'} skewed.`;
    if (!first) return `No column is skewed enough to call for a transform${within}.`;
    const others =
      troubled.length > 1
        ? `, and ${plural(troubled.length - 1, 'more column needs', 'more columns need')} a look`
        : '';
    return `A transform is not the ${first.findings.includes('missing-code') ? 'first step' : 'remedy'} here. ${brief}${others}.`;
  }
  const lead = remedies.length === 1 ? soleRemedy(remedies[0], within) : severalRemedies(remedies, within);
  if (!first) return lead;
  if (troubled.length === 1) return `${lead} ${brief}, which needs another remedy.`;
  return `${lead} ${listOf(
    troubled.map(({ name }) => quoted(name)),
    3,
  )} need other remedies.`;
}

function testWords({ statistic, p }: JointTest): string {
  return `${formatNumber(statistic, 2)}${p === null ? '' : ` (${pPhrase(p)})`}`;
}

export function jointWords({ before, after }: NonNullable<RemediesResult['joint']>, alpha: number): string {
  const figures = `Mardia’s skewness goes from ${testWords(before)} to ${testWords(after)}.`;
  if (after.p === null) return `For the columns together, ${figures}`;
  const [was, is] = [isEvidence(before.p, alpha), isEvidence(after.p, alpha)];
  const verdict = is
    ? `Together the columns ${was ? 'were skewed and still are' : 'showed no skew before, but do now'}`
    : `Together the columns ${was ? 'were skewed, and show no sign of it afterwards' : 'show no sign of skew, before or after'}`;
  return `${verdict}: ${figures}`;
}

/** What a mean of the new column is, once taken back through the inverse. */
export function meanWords({ family, constant }: Transform): string {
  if (family === 'logit') return 'The proportion at the geometric mean of the odds';
  if (family === 'reflected-log') return 'The ceiling less the geometric mean of the shortfalls';
  const named =
    isRung(family) &&
    { log: 'geometric mean', reciprocal: 'harmonic mean', square: 'root mean square' }[family as string];
  if (!named) return 'A typical value, near the median';
  return constant === 0 ? `The ${named}` : `A shifted ${named}`;
}

/** Why a skewed column with no other finding is left as it is. */
function reasonLeft(column: JudgedColumn, selection: Selection): string {
  const derived = sourceToMend(column.name, selection);
  if (derived)
    return `Transform ${quoted(derived.source)} itself and take the ${derived.kind} again: they mean little on a scale of their own.`;
  if (column.role === 'discrete' || column.role === 'flag')
    return 'A transform only relabels so few values. Report how often each occurs, or use a method for ordered categories.';
  const cause = column.groups ? 'No one transform suits all the groups.' : 'No simple transform mends it.';
  return `${cause} ${NEXT_STEPS['skewed-right']}`;
}

const MOST_NAMED = 4;

/** What to do about the findings that no transform deals with, one step for each kind. */
export function otherSteps(
  columns: readonly JudgedColumn[],
  settled: (column: JudgedColumn) => boolean,
  selection: Selection,
): Step[] {
  const steps = new Map<string, { label: string; clauses: string[]; columns: JudgedColumn[] }>();
  for (const column of columns) {
    const words = findingWords(column);
    const explained =
      hasSkew(column) && words.some(({ finding }) => ['missing-code', 'piled-up', 'clusters'].includes(finding));
    for (const { finding, label, clause } of words) {
      if (
        isSkew(finding)
          ? explained || settled(column)
          : settled(column) && (finding === 'clusters' || finding === 'heavy-tails')
      )
        continue;
      const advice = isSkew(finding) ? reasonLeft(column, selection) : NEXT_STEPS[finding];
      const step = steps.get(advice) ?? { label: isSkew(finding) ? 'skewed' : label, clauses: [], columns: [] };
      step.clauses.push(`${quoted(column.name)} ${clause}.`);
      step.columns.push(column);
      steps.set(advice, step);
    }
  }
  const rank = (advice: string): number =>
    advice === NEXT_STEPS['missing-code'] ? 0 : advice === NEXT_STEPS.serial ? 2 : 1;
  return [...steps]
    .sort(([a], [b]) => rank(a) - rank(b))
    .map(([advice, { label, clauses, columns }]) => {
      const names = listOf([...new Set(columns.map(({ name }) => quoted(name)))], MOST_NAMED);
      return {
        title: `${label[0].toUpperCase()}${label.slice(1)}: ${names}`,
        text: [...clauses.slice(0, clauses.length > MOST_NAMED ? 1 : MOST_NAMED), advice].join(' '),
        links: rank(advice) === 0 ? missingCodeLinks(columns.slice(0, MOST_NAMED)) : undefined,
      };
    });
}

export const HELP = [
  'Each skewed column gets the simplest transform that brings its skewness within ±0.5: first the ladder of powers (log, roots, reciprocal, square, cube), then a log with a round shift or reflected at a round ceiling, the logit or asinh, and last Box–Cox or Yeo–Johnson. Outliers take no part in the choice. “log” is the natural logarithm.',
  'Every transform keeps the order of the values and loses none, which is why reciprocals and reflections carry a minus sign. Medians and other quantiles therefore go back through the inverse unchanged. Means do not.',
  'Transform only if your method needs it. Regression and ANOVA ask for symmetric residuals, not symmetric columns, and a total or a budget needs the ordinary mean however skewed the data is.',
  'The transforms were chosen on these very rows, so the skewness and the p-value afterwards are a little flattering.',
];
