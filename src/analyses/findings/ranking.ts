/** Which findings matter most. The order of the table, its colours and the headline all follow from this. */
import type { Finding, JudgedColumn, Judgement } from './result';

/** Heavy tails and serial rows call for care, but are no departure from symmetry. */
export function departs(finding: Finding): boolean {
  return finding !== 'heavy-tails' && finding !== 'serial';
}

/** The skewness that a finding of skew is about: within the groups, and without codes, piles and outliers. */
export function judgedSkewness({ skewnessWithin, sizes, skewness }: JudgedColumn): number {
  return skewnessWithin ?? sizes?.body.skewness ?? skewness ?? 0;
}

function severityOf(finding: Finding, column: JudgedColumn): number {
  const [lean, whole] = [judgedSkewness(column), column.skewness ?? 0].map((skewness) =>
    Math.min(99, Math.abs(skewness)),
  );
  switch (finding) {
    case 'missing-code':
      return 400;
    case 'skewed-right':
    case 'skewed-left':
      return 200 + lean;
    case 'piled-up':
      return 200 + Math.max(0.75, Math.min(whole, 1.5));
    case 'clusters':
      return 201;
    case 'outliers':
      return 200 + Math.min(whole, 1);
    case 'looks-skewed':
      return 200 + lean / (lean + 2);
    case 'serial':
      return 101;
    case 'heavy-tails':
      return 100;
  }
}

function standingOf(column: JudgedColumn): number {
  const { judged, role, findings } = column;
  const severity = Math.max(0, ...findings.map((finding) => severityOf(finding, column)));
  // A code for missing is a fault of the file, in whichever column it stands.
  if (judged || findings.includes('missing-code'))
    return 1000 + severity + Math.min(99, Math.abs(judgedSkewness(column))) / 1000;
  return role === 'discrete' ? 1 + severity : 0;
}

/** Worst first, then the discrete columns, then those set aside in the file's order. */
export function ranked(columns: readonly JudgedColumn[]): JudgedColumn[] {
  const standings = new Map(columns.map((column) => [column, standingOf(column)]));
  return columns.toSorted((a, b) => (standings.get(b) ?? 0) - (standings.get(a) ?? 0));
}

/** The findings that bear on the verdict and the advice. Those of a column that is only described do not. */
export function weightyFindings({ judged, findings }: Pick<JudgedColumn, 'judged'> & Judgement): readonly Finding[] {
  return judged ? findings : findings.filter((finding) => finding === 'missing-code');
}
