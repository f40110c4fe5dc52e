/** Which findings and columns matter most, by how far they change the figures. */
import { breaksSymmetry, hasCurve, isFarRows, isFault, isRowOrder, isTails, seenFor } from './traits';
import { type Finding, ruleOf } from './registry';
import type { JudgedColumn, Judgement } from './result';
import { subjectOf } from './subject';
import { MINOR_WEIGHT, shapeWeight } from './weights';

/** A column with less than this share of the fullest column's values does not lead a page. */
const SPARSE = 0.2;

/** Outliers that are no surprise count for at most this weight when columns are ranked. */
const EXPECTED_WEIGHT = 0.3;
/** So many first rows of a series are its start. */
const START_ROWS = 3;
/** Values whose largest is this many times their smallest are spread over orders of magnitude. */
const WIDE_RATIO = 1000;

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

/** How far a finding changes the column's figures. Under groups, the most that it does in any. */
export function weightOf(column: JudgedColumn, finding: Finding): number {
  const samples = (column.groups ?? [column]).filter(({ sizes }) => sizes);
  const having = samples.filter(({ findings }) => findings.includes(finding));
  const weights = (having.length > 0 ? having : samples).map((sample) => {
    const { seen, subject } = subjectOf(finding, sample, column);
    return ruleOf(finding).weigh?.(seen, subject) ?? shapeWeight(subject);
  });
  return Math.max(0, ...weights);
}

export function isMinor(column: JudgedColumn, finding: Finding): boolean {
  return weightOf(column, finding) < MINOR_WEIGHT;
}

/** Whether it is a fault that does not rest on the other columns' faults. */
function isPlainFault({ sizes }: JudgedColumn, finding: Finding): boolean {
  return isFault(finding) && !(sizes && ruleOf(finding).isWeak?.(seenFor(finding, sizes)));
}

/** Whether the outliers are only the start of a series, or one more order of magnitude where the rest spans several. */
function areExpected({ figures, sizes, maximum }: JudgedColumn, inSeries: boolean): boolean {
  const far = figures.farRows.filter(({ finding }) => isFarRows(finding));
  if (inSeries && far.length > 0 && far.every(({ row }) => row <= START_ROWS)) return true;
  const [low, high] = sizes?.body.range ?? [0, 0];
  return low > 0 && high >= WIDE_RATIO * low && (maximum ?? 0) < WIDE_RATIO * high;
}

/** `weighty` are the column's new findings that may lead a page. */
const TIERS: readonly ((column: JudgedColumn, weighty: readonly Finding[]) => boolean)[] = [
  (column, weighty) => weighty.some((finding) => isPlainFault(column, finding)),
  (_, weighty) => weighty.some(isFault),
  (_, weighty) => weighty.some((finding) => !isTails(finding)),
  (column, weighty) => weighty.length > 0 || newFindings(column).some(breaksSymmetry),
  (column) => newFindings(column).length > 0,
  ({ judged, rawP }) => judged && rawP !== null,
  ({ judged }) => judged,
  ({ role }) => role === 'discrete',
  () => true,
];

/**
 * Worst first: by tier, then by the weight of a column's findings times the share of the rows that it has, and without
 * findings by the size of the skewness. Weights within a tenth keep the file's order, which tends to put the main columns
 * first. Every view that must pick a column takes the first.
 */
export function ranked(columns: readonly JudgedColumn[]): JudgedColumn[] {
  // The metrics of a long table share its rows, so they are set against each other.
  const [fullest, fullestMetric] = [false, true].map((ofMetrics) =>
    columns.reduce(
      (most, { judged, count, metric }) => (judged && Boolean(metric) === ofMetrics ? Math.max(most, count) : most),
      1,
    ),
  );
  const inSeries = columns.some(hasCurve);
  return columns
    .map((column) => {
      const findings = newFindings(column);
      const weights = findings.map((finding) =>
        Math.min(
          weightOf(column, finding),
          isFarRows(finding) && areExpected(column, inSeries) ? EXPECTED_WEIGHT : Infinity,
        ),
      );
      const filled = column.count / (column.metric ? fullestMetric : fullest);
      const weighty = findings.filter((_, i) => weights[i] >= MINOR_WEIGHT && filled >= SPARSE);
      const plain = column.judged ? Math.abs(judgedSkewness(column)) : 0;
      const size = findings.length > 0 ? Math.round(10 * filled * Math.max(...weights)) : plain;
      return { column, tier: TIERS.findIndex((holds) => holds(column, weighty)), size };
    })
    .sort((a, b) => a.tier - b.tier || b.size - a.size)
    .map(({ column }) => column);
}
