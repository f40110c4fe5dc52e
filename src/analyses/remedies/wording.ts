/** The sentences of the remedies view. */
import type { Step } from '../../report/report';
import { formatCount, formatNumber, listOf, plural, pPhrase, quoted, shorten } from '../../shared/format';
import { isEvidence } from '../../stats/inference/test';
import { isRung, type Transform } from '../../stats/transforms/transform';
import { bears, departs, hasSkew, isFault, isSkew, weightyFindings } from '../../findings/ranking';
import { ruleOf } from '../../findings/registry';
import { type JudgedColumn } from '../../findings/result';
import { VISIBLE_SKEW } from '../../findings/rule';
import { skewedRight } from '../../findings/rules/skewed';
import { asideSentence, byAdvice, linksOf, tell, type Told } from '../../findings/tell';
import { formatSkewness } from '../../findings/words';
import type { ColumnSelection } from '../selection/sample';
import { shortFormula } from './formula';
import type { JointTest, RemediesResult, Remedy } from './result';
import { isCategorical, sourceToMend, STRONG_SKEW } from './scope';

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

function namesOf(columns: readonly { readonly name: string }[], most = 3): string {
  return listOf([...new Set(columns.map(({ name }) => quoted(shorten(name, 30))))], most);
}

function severalRemedies(remedies: readonly Remedy[], within: string): string {
  const mended = remedies.filter(isMended).length;
  if (mended < remedies.length)
    return `Of the ${formatCount(remedies.length)} transformed columns, ${mended === 0 ? 'none' : formatCount(mended)} ${mended > 1 ? 'come' : 'comes'} out about symmetric${within}.`;
  if (remedies.length <= 3 && remedies.every(({ picked }) => !picked)) {
    const formulas = listOf(remedies.map((remedy) => shortFormula(remedy, 24)));
    return `Use ${formulas}: ${remedies.length === 2 ? 'both' : 'all three'} are about symmetric${within}.`;
  }
  const logs = remedies.every(({ transform }) => transform.family === 'log');
  return `${logs ? 'Logs' : 'Transforms'} make ${namesOf(remedies)} about symmetric${within}.`;
}

/** The first finding that makes a column lopsided. A series or heavy tails may well be symmetric. */
function troubleWith(column: JudgedColumn): Told | undefined {
  const lopsided = Math.abs(column.skewnessWithin ?? column.skewness ?? 0) >= STRONG_SKEW;
  const first = weightyFindings(column).find((finding) => lopsided || departs(finding));
  return first && tell(column, first);
}

/** `others` are the columns that stay as they are, most in need first, but for those whose transform was `declined`. */
export function headlineOf(
  remedies: readonly Remedy[],
  others: readonly JudgedColumn[],
  declined: readonly JudgedColumn[],
  grouped: boolean,
): string {
  const within = grouped ? ' within the groups' : '';
  const troubled = others.filter(troubleWith);
  const first = troubled.at(0);
  const coded = first?.findings.some(isFault);
  const brief = first && `${namesOf([first])} ${troubleWith(first)?.brief}`;
  if (remedies.length > 0) {
    const lead = remedies.length === 1 ? soleRemedy(remedies[0], within) : severalRemedies(remedies, within);
    if (!first) return lead;
    if (coded) return `${lead} ${brief}: settle that first.`;
    return `${lead} ${troubled.length > 1 ? `${namesOf(troubled)} need other remedies` : `${brief}, which needs another remedy`}.`;
  }
  if (declined.length > 0)
    return `Nothing is transformed, as you chose, so ${namesOf(declined)} ${declined.length > 1 ? 'stay' : 'stays'} skewed.`;
  if (first) {
    const more =
      troubled.length > 1
        ? `, and ${plural(troubled.length - 1, 'more column needs', 'more columns need')} a look`
        : '';
    return `A transform is not the ${coded ? 'first step' : 'remedy'} here. ${brief}${more}.`;
  }
  if (others.some(({ judged }) => judged))
    return `No skew was found${within} that calls for a transform. ${asideSentence(others) ?? ''}`.trim();
  return `Nothing is transformed, since no column is a measurement. ${namesOf([others[0]])} is set aside (${others[0].roleReason}).`;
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

const FEW_VALUES =
  'A transform only relabels so few values. Report how often each occurs, or use a model for categories or counts.';

/** Why a skewed column with no other finding is left as it is. */
function reasonLeft({ column, advice }: Told, selection: ColumnSelection): string {
  const derived = sourceToMend(column.name, selection);
  if (derived)
    return `Transform ${quoted(derived.source)} itself and take the ${derived.kind} again: they mean little on a scale of their own.`;
  const cause = column.groups ? 'No one transform suits all the groups.' : 'No simple transform mends it.';
  return `${cause} ${advice}`;
}

type Problem = Pick<Told, 'finding' | 'column' | 'clause' | 'advice' | 'links'> & { readonly label: string };

/** `settled`: it has a transform, which deals with its skew, its long tail and any seeming peaks. */
function problemsOf(column: JudgedColumn, settled: boolean, selection: ColumnSelection): Problem[] {
  const { skewness, judged } = column;
  const categorical = isCategorical(column, selection);
  const told = weightyFindings(column).map((finding) => ({ ...tell(column, finding), label: ruleOf(finding).label }));
  const lasting = told.filter(({ finding }) => ruleOf(finding).removes);
  if (!judged || categorical) {
    const few = categorical && !settled && (hasSkew(column) || Math.abs(skewness ?? 0) >= STRONG_SKEW);
    const clause = `has skewness ${formatSkewness(skewness)}, but only a few different values`;
    return few
      ? [...lasting, { finding: skewedRight.id, column, label: 'few values', clause, advice: FEW_VALUES }]
      : lasting;
  }
  if (settled) return lasting;
  return told.flatMap((each) => {
    if (!isSkew(each.finding)) return each;
    return bears(column, 'postponed', 'hindered')
      ? []
      : { ...each, label: 'skewed', advice: reasonLeft(each, selection) };
  });
}

const MOST_TOLD = 3;

/** What to do about all that no transform deals with: a step for each piece of advice. */
export function otherSteps(
  columns: readonly JudgedColumn[],
  settled: ReadonlySet<JudgedColumn>,
  selection: ColumnSelection,
): Step[] {
  return byAdvice(columns.flatMap((column) => problemsOf(column, settled.has(column), selection))).map((alike) => {
    const told = alike.slice(0, alike.length > MOST_TOLD ? 1 : MOST_TOLD);
    const others = alike.slice(told.length).map(({ column }) => column);
    const sentences = [
      ...told.map(({ column, clause }) => `${quoted(column.name)} ${clause}.`),
      ...(others.length > 0 ? [`Likewise ${namesOf(others, 6)}.`] : []),
    ];
    const [{ label, advice }] = alike;
    return {
      title: label[0].toUpperCase() + label.slice(1),
      text: [...sentences, advice].join(' '),
      links: linksOf(alike),
    };
  });
}

export const HELP = [
  'Each skewed column gets the simplest transform that brings its skewness within ±0.5: first the ladder of powers (log, roots, reciprocal, square, cube), then a log with a round shift or reflected at a round ceiling, the logit or asinh, and last Box–Cox or Yeo–Johnson. Outliers take no part in the choice. “log” is the natural logarithm.',
  'Every transform keeps the order of the values and loses none, which is why reciprocals and reflections carry a minus sign. Medians and other quantiles therefore go back through the inverse unchanged. Means do not.',
  'Transform only if your method needs it. Regression and ANOVA ask for symmetric residuals, not symmetric columns, and a total or a budget needs the ordinary mean however skewed the data is.',
  'The transforms were chosen on these very rows, so the skewness and the p-value afterwards are a little flattering.',
];
