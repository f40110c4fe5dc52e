import { formatNumber, formatPercent, pPhrase, quoted } from '../../shared/format';
import type { PrincipalLineResult } from './result';

type LineName = PrincipalLineResult['line']['name'];

export const HELP = [
  'A line is self-consistent if it runs through the middle of the cloud all the way: wherever you stand on it, the rows that project there balance on its two sides. The statistic T (Einbeck and Meintanis, 2017) is large when neighbouring residuals point the same way.',
  'A self-consistent line is always a principal axis, but a principal axis of a bent or lopsided cloud is not self-consistent. So “is it a principal axis?” has its own test: whether the positions along the line and across it are uncorrelated.',
  'The p-values compare your data with copies in which each residual is flipped at random to the other side. A principal component was fitted to these rows, so it is fitted again to each copy. An axis or a direction is taken as given in advance.',
  'In an elliptical cloud both principal components are self-consistent, so the elliptical check tests both and doubles the smaller p-value. A small p-value rules a property out. A large one does not prove it.',
  'The paper’s critical value holds for one shape of normal cloud only: it rejects too often on round clouds and too seldom on long ones. Right angles, and so all of these answers, depend on the columns’ units.',
];

export const ORDINALS = ['first', 'second'];

/** To follow "the". */
function lineWords(name: LineName, [x, y]: readonly string[], direction: readonly number[]): string {
  const words: Record<LineName, string> = {
    'first-component': `first principal component of ${quoted(x)} and ${quoted(y)}`,
    'second-component': `second principal component of ${quoted(x)} and ${quoted(y)}`,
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

function strayWords(stray: number): string {
  return `the rows’ mean strays from it by ${formatPercent(stray)} of their spread`;
}

function angleWords({ degrees, nearestComponent }: PrincipalLineResult['axis']): string {
  return `${formatNumber(degrees, 2)}° from the ${ORDINALS[nearestComponent - 1]} principal component`;
}

export function headlineOf({ line, test, axis }: PrincipalLineResult, names: readonly string[], alpha: number): string {
  const subject = lineWords(line.name, names, line.direction);
  const stray = strayWords(test.stray);
  if (test.p === null) return `At one stretch of the ${subject}, ${stray}.`;
  const tilted = axis.p !== null && axis.p <= alpha;
  if (test.p <= alpha) {
    const rejected = `The ${subject} is not self-consistent (${pPhrase(test.p)})`;
    return tilted
      ? `${rejected}, nor a principal axis: it lies ${angleWords(axis)}.`
      : `${rejected}: it misses the middle of the cloud. At one stretch, ${stray}.`;
  }
  if (tilted) {
    return `The ${subject} passes the test of self-consistency (${pPhrase(test.p)}), but fails the direct test of a principal axis (${pPhrase(axis.p)}): it lies ${angleWords(axis)}.`;
  }
  return `The ${subject} shows no evidence against self-consistency (${pPhrase(test.p)}): it may well run through the middle of the cloud.`;
}

/** What the table cannot say. */
export function remarksOf(result: PrincipalLineResult, size: number, alpha: number): string[] {
  const { test, elliptical } = result;
  const remarks: string[] = [];
  if (test.decidedBy) {
    remarks.push(
      'A regression line is self-consistent, or a principal axis, only if the columns are uncorrelated and it lies along the predictor’s axis. Its p-values are therefore those of that axis. The angle tells you whether the difference matters.',
    );
  }
  if (test.p !== null && test.criticalValue !== null && alpha === 0.05 && !test.decidedBy) {
    const tableRejects = test.statistic > test.criticalValue;
    if (tableRejects !== test.p <= alpha) {
      remarks.push(
        `The paper’s table would ${tableRejects ? '' : 'not '}reject this line. It holds for one shape of normal cloud only, while the p-value is made for yours.`,
      );
    }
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
