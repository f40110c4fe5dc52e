import type { Report } from '../../report/report';
import { formatNumber, formatPercent, pPhrase, quoted } from '../../shared/format';
import { isEvidence } from '../../stats/inference/test';
import type { Selection } from '../selection/sample';
import { criticalSentence } from '../selfConsistency/answers';
import { TOO_LITTLE, withCaution } from '../wording/pairs';
import type { PrincipalLineResult } from './result';

type LineName = PrincipalLineResult['line']['name'];

export const HELP = [
  'A line is self-consistent if it runs through the middle of the cloud all the way: wherever you stand on it, the rows that project there balance on its two sides. The statistic T (Einbeck and Meintanis, 2017) is large when neighbouring residuals point the same way.',
  'The long and short axes of the cloud are its first and second principal components. A self-consistent line is always a principal axis, but a principal axis of a bent or lopsided cloud is not self-consistent. So “is it a principal axis?” has its own test: whether the positions along the line and across it are uncorrelated.',
  'The p-values compare your data with copies in which each residual is flipped at random to the other side. A principal component was fitted to these rows, so it is fitted again to each copy. An axis or a direction is taken as given in advance.',
  'In an elliptical cloud both principal components are self-consistent, so the elliptical check tests both and doubles the smaller p-value. A small p-value rules a property out. A large one does not prove it.',
  'The paper’s critical value holds for one shape of normal cloud only: it rejects too often on round clouds and too seldom on long ones. Right angles, and so all of these answers, depend on the columns’ units.',
];

export const ORDINALS = ['first', 'second'];

/** The line's name, worded to follow "the". */
function lineWords(name: LineName, [x, y]: readonly string[], direction: readonly number[]): string {
  const words: Record<LineName, string> = {
    'first-component': `long axis of ${quoted(x)} and ${quoted(y)}`,
    'second-component': `short axis of ${quoted(x)} and ${quoted(y)}`,
    'x-axis': `line along the ${quoted(x)} axis`,
    'y-axis': `line along the ${quoted(y)} axis`,
    'y-on-x': `regression line of ${quoted(y)} on ${quoted(x)}`,
    'x-on-y': `regression line of ${quoted(x)} on ${quoted(y)}`,
    direction: `line in the direction ${directionText(direction)}`,
  };
  return words[name];
}

export function directionText(direction: readonly number[]): string {
  return `(${direction.map((part) => formatNumber(part, 4)).join(', ')})`;
}

/** A mean residual below this share of the residuals' spread is hard to see. */
const SLIGHT_STRAY = 0.1;

function headlineOf(
  { line, test, axis, decision }: PrincipalLineResult,
  { names, size }: Selection,
  alpha: number,
): string {
  const subject = `the ${lineWords(line.name, names, line.direction)}`;
  if (!decision) {
    return `The rows stray to one side of ${subject} by up to ${formatPercent(test.stray)} of their spread. That may be chance.`;
  }
  if (!decision.rejected)
    return withCaution(`No evidence that ${subject} misses the middle of the cloud.`, decision, size, 'bend or tilt');
  if (test.stray < SLIGHT_STRAY) return `The rows stray slightly to one side of ${subject}. ${TOO_LITTLE}`;
  if (isEvidence(axis.p, alpha)) {
    const nearest = axis.nearestComponent === 1 ? 'long' : 'short';
    return `The cloud’s ${nearest} axis is tilted ${formatNumber(axis.degrees, 2)}° from ${subject}. So that line is not an axis of symmetry.`;
  }
  return `The cloud bends away from ${subject}, or is lopsided about it. A straight line hides part of its shape.`;
}

function detailOf({ test, decision }: PrincipalLineResult): string {
  return `Self-consistency T = ${formatNumber(test.statistic, 4)}${decision ? `, ${pPhrase(decision.p)}` : ''}.`;
}

export function principalLineSummary(
  result: PrincipalLineResult,
  selection: Selection,
  alpha: number,
): Pick<Report, 'headline' | 'detail'> {
  return { headline: headlineOf(result, selection, alpha), detail: detailOf(result) };
}

/** T beside the paper's critical value, and why to go by the p-value where the two disagree. */
export function paperSentences({ test }: PrincipalLineResult, alpha: number): string[] {
  const critical = criticalSentence(test, 'a normal cloud of one shape');
  if (test.p === null || test.criticalValue === null || alpha !== 0.05 || test.decidedBy) return [critical];
  const tableRejects = test.statistic > test.criticalValue;
  if (tableRejects === test.p <= alpha) return [critical];
  const would = tableRejects ? 'would' : 'would not';
  return [critical, `The paper’s table ${would} reject this line. Go by the p-value, which is made for your cloud.`];
}

/** Remarks on the result that do not fit in the table of tests. */
export function remarksOf(result: PrincipalLineResult, size: number): string[] {
  const { test, elliptical } = result;
  const remarks: string[] = [];
  if (test.decidedBy) {
    remarks.push(
      'A regression line is self-consistent, or a principal axis, only if the columns are uncorrelated and it lies along the predictor’s axis. Its p-values are therefore those of that axis. The angle tells you whether the difference matters.',
    );
  }
  // The standard error of a normal cloud's principal angle.
  const [long, short] = elliptical.components.map(({ deviation }) => deviation);
  if ((long * short) / Math.sqrt(size) > (Math.PI / 12) * (long * long - short * short)) {
    remarks.push(
      'The cloud is nearly round, so its principal components could point almost anywhere in another sample.',
    );
  }
  return remarks;
}
