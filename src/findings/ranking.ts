/** Which findings and columns matter most, by the rules' kinds and priorities. */
import { breaksSymmetry, isFault, isRowOrder, seenFor } from './traits';
import { type Finding, ruleOf } from './registry';
import type { JudgedColumn, Judgement } from './result';

/** The findings that are about the column itself, and not about the order of the table's rows. */
export function ownFindings({ findings }: Pick<Judgement, 'findings'>): Finding[] {
  return findings.filter((finding) => !isRowOrder(finding));
}

/** The findings that count for a column, accepted or not. In a column that is not judged, only faults do. */
export function relevantFindings(column: Pick<JudgedColumn, 'judged' | 'findings'>): readonly Finding[] {
  return column.judged ? ownFindings(column) : column.findings.filter(isFault);
}

export function isAccepted({ accepted = [] }: Pick<JudgedColumn, 'accepted'>, finding: string): boolean {
  return accepted.some((each) => each === finding);
}

/** The relevant findings that the user has not accepted. Only these lead a page or get a step. */
export function newFindings(column: Pick<JudgedColumn, 'judged' | 'findings' | 'accepted'>): Finding[] {
  return relevantFindings(column).filter((finding) => !isAccepted(column, finding));
}

/** The column as if the rules had not made these findings. */
export function withoutFindings(column: JudgedColumn, unwanted: (finding: Finding) => boolean): JudgedColumn {
  const { findings, sizes, accepted } = column;
  const fields = findings.filter(unwanted).flatMap((finding) => ruleOf(finding).field ?? []);
  const stillAccepted = accepted?.filter((finding) => !unwanted(finding));
  return {
    ...column,
    findings: findings.filter((finding) => !unwanted(finding)),
    accepted: stillAccepted?.length ? stillAccepted : undefined,
    sizes: sizes && { ...sizes, ...Object.fromEntries(fields.map((field) => [field, undefined])) },
  };
}

/** The skewness that a finding of skew is about: that of the body, within the groups. */
export function judgedSkewness({ skewnessWithin, sizes, skewness }: JudgedColumn): number {
  return skewnessWithin ?? sizes?.body.skewness ?? skewness ?? 0;
}

/** Whether it has a fault that does not rest on the other columns' faults. */
function hasPlainFault(column: JudgedColumn): boolean {
  const { sizes } = column;
  const isWeak = (finding: Finding): boolean => Boolean(sizes && ruleOf(finding).isWeak?.(seenFor(finding, sizes)));
  return newFindings(column).some((finding) => isFault(finding) && !isWeak(finding));
}

const TIERS: readonly ((column: JudgedColumn) => boolean)[] = [
  hasPlainFault,
  (column) => newFindings(column).some(isFault),
  (column) => newFindings(column).some(breaksSymmetry),
  (column) => newFindings(column).length > 0,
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
