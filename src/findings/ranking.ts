/** Which findings and columns matter most, by how far they change the figures. */
import { isNamed } from '../table/vocabulary';
import { breaksSymmetry, hasCurve, isFarRows, isFault, isRowOrder, isTails, seenFor } from './traits';
import { type Finding, ruleOf } from './registry';
import type { JudgedColumn, Judgement } from './result';
import { subjectOf } from './subject';
import { MINOR_WEIGHT, shapeWeight } from './weights';

/** A column with less than this share of the fullest column's values goes after the others. */
const SPARSE = 0.2;
/** With less than this, it is not in the headline, unless it is a curve or a metric: those are often recorded seldom. */
const RARE = 0.05;
/** Nor is a finding with less than this share of the weight of its column's chief one, taken as 1 at most. */
const DWARFED = 0.1;
/** Beyond this weight, the figures describe nothing either way. */
const MOST_WEIGHT = 2;
/** The factor for a column that only says how well others are measured, such as a sample size or a standard error. */
const AUXILIARY = 0.25;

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

/** Gives a column's share of the fullest one's values. The metrics of a long table share its rows, so they are set against each other. */
function fillingIn(columns: readonly JudgedColumn[]): (column: JudgedColumn) => number {
  const [fullest, fullestMetric] = [false, true].map((ofMetrics) =>
    columns.reduce(
      (most, { judged, count, metric }) => (judged && Boolean(metric) === ofMetrics ? Math.max(most, count) : most),
      1,
    ),
  );
  return ({ count, metric }) => count / (metric ? fullestMetric : fullest);
}

/** Gives the test of whether a finding may stand in the headline of these columns. */
export function leadTest(columns: readonly JudgedColumn[]): (column: JudgedColumn, finding: Finding) => boolean {
  const filled = fillingIn(columns);
  return (column, finding) => {
    const chief = Math.max(...newFindings(column).map((each) => weightOf(column, each)));
    const rare = filled(column) < RARE && !column.metric && !hasCurve(column);
    return !rare && weightOf(column, finding) >= Math.max(MINOR_WEIGHT, DWARFED * Math.min(1, chief));
  };
}

/**
 * How likely a table is about the column. Main columns tend to come first, and side columns to hold one value in many rows.
 * `place` counts the judged columns from 1.
 */
function prominence(column: JudgedColumn, place: number): number {
  const tied = hasCurve(column) ? 0 : (column.figures.whole?.common?.share ?? 0);
  return (1 + 1 / place) * (1 - tied) * (isNamed(column.name, 'precision') ? AUXILIARY : 1);
}

/**
 * Worst first: by tier, then by the root of the weight of a column's findings, times its share of the rows and its prominence.
 * Without findings, by the size of the skewness. `columns` are in the file's order. Every view that must pick a column takes
 * the first.
 */
export function ranked(columns: readonly JudgedColumn[]): JudgedColumn[] {
  const [filled, mayLead] = [fillingIn(columns), leadTest(columns)];
  const inSeries = columns.some(hasCurve);
  let place = 0;
  return columns
    .map((column) => {
      place += Number(column.judged);
      const findings = newFindings(column);
      const weights = findings.map((finding) =>
        Math.min(
          weightOf(column, finding),
          isFarRows(finding) && areExpected(column, inSeries) ? EXPECTED_WEIGHT : MOST_WEIGHT,
        ),
      );
      const weighty = findings.filter((finding) => mayLead(column, finding) && filled(column) >= SPARSE);
      const plain = column.judged ? Math.abs(judgedSkewness(column)) : 0;
      const size =
        findings.length > 0 ? Math.sqrt(Math.max(...weights)) * filled(column) * prominence(column, place || 1) : plain;
      return { column, tier: TIERS.findIndex((holds) => holds(column, weighty)), size };
    })
    .sort((a, b) => a.tier - b.tier || b.size - a.size)
    .map(({ column }) => column);
}
