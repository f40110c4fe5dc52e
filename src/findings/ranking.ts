/** Which findings and columns matter most, by the rules' kinds and priorities. */
import { type Finding, ruleOf } from './registry';
import type { JudgedColumn, Judgement } from './result';
import type { Rule } from './rule';

export function isFault(finding: Finding): boolean {
  return ruleOf(finding).kind === 'fault';
}

/** Whether it makes a column lopsided. */
export function departs(finding: Finding): boolean {
  return isFault(finding) || ruleOf(finding).kind === 'asymmetry';
}

/** Whether it takes a few far rows out of the body that may well be true values. */
export function isFewRows(finding: Finding): boolean {
  const { removes, rows } = ruleOf(finding);
  return Boolean(removes && rows) && !isFault(finding);
}

/** Whether it takes many rows of one value out of the body. */
export function isPile(finding: Finding): boolean {
  const { removes, transform } = ruleOf(finding);
  return Boolean(removes) && transform === 'hindered';
}

/** Whether it is a skew, confirmed or not. */
export function isSkew(finding: Finding): boolean {
  return ruleOf(finding).transform === 'wanted';
}

/** Whether any of the findings has that bearing on a transform. */
export function bears({ findings }: Pick<Judgement, 'findings'>, ...ways: Rule['transform'][]): boolean {
  return findings.some((finding) => ways.includes(ruleOf(finding).transform));
}

export function hasSkew(judgement: Pick<Judgement, 'findings'>): boolean {
  return bears(judgement, 'wanted');
}

/** Whether neighbouring rows are alike, so that tests which take them as independent are too sure. */
export function isDependent({ findings }: Pick<Judgement, 'findings'>): boolean {
  return findings.some((finding) => ruleOf(finding).kind === 'layout');
}

/** The findings that are about the column itself, and not about the order of the table's rows. */
export function ownFindings({ findings }: Pick<Judgement, 'findings'>): Finding[] {
  return findings.filter((finding) => ruleOf(finding).kind !== 'layout');
}

/** The findings that bear on the headline and the advice. In a column that is not judged, only faults do. */
export function weightyFindings(column: Pick<JudgedColumn, 'judged' | 'findings'>): readonly Finding[] {
  return column.judged ? ownFindings(column) : column.findings.filter(isFault);
}

/** The skewness that a finding of skew is about: that of the body, within the groups. */
export function judgedSkewness({ skewnessWithin, sizes, skewness }: JudgedColumn): number {
  return skewnessWithin ?? sizes?.body.skewness ?? skewness ?? 0;
}

/** Whether it has a fault that does not rest on the other columns' faults. */
function hasPlainFault({ findings, sizes }: JudgedColumn): boolean {
  return findings.filter(isFault).some((finding) => {
    const rule = ruleOf(finding);
    const seen = rule.field && sizes?.[rule.field];
    return !(seen && rule.isWeak?.(seen));
  });
}

const TIERS: readonly ((column: JudgedColumn) => boolean)[] = [
  hasPlainFault,
  (column) => weightyFindings(column).some(isFault),
  (column) => weightyFindings(column).some(departs),
  (column) => weightyFindings(column).length > 0,
  ({ judged }) => judged,
  ({ role }) => role === 'discrete',
  () => true,
];

/** Worst first: by tier, and the judged columns within a tier by the size of their skewness. */
export function ranked(columns: readonly JudgedColumn[]): JudgedColumn[] {
  return columns
    .map((column) => ({
      column,
      tier: TIERS.findIndex((holds) => holds(column)),
      size: column.judged ? Math.abs(judgedSkewness(column)) : 0,
    }))
    .sort((a, b) => a.tier - b.tier || b.size - a.size)
    .map(({ column }) => column);
}
