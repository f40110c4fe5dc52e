/** Judges every column of a selection on its own values. All views and hovers get a column's findings from here. */
import { findingFor, isConfirmedSkew } from './traits';
import type { ColumnRole } from '../shared/roles';
import { defineTask, type Work } from '../shared/work';
import { benjaminiHochberg } from '../stats/column/discoveries';
import { LEAST_TRIPLES_ROWS, triplesP } from '../stats/column/triples';
import { bonferroni, type PValue } from '../stats/inference/corrections';
import { corrected, type TestSet } from '../stats/inference/decision';
import { normalScore, twoSidedNormalTail } from '../stats/inference/tails';
import { isEvidence } from '../stats/inference/test';
import { median } from '../stats/order/order';
import type { Layout, Table } from '../table/table';
import { accepts } from './names';
import { type Examination, examine, type Scrutiny } from './pipeline';
import { BY_PRIORITY, FINDINGS } from './registry';
import type { JudgedColumn, Judgement, MetricOrigin } from './result';
import { type Grouped, groupParts, type RowSplit, splitOf } from './rowSplit';
import { type ColumnSample, VISIBLE_SKEW } from './rule';
import { skewedLeft, skewedRight } from './rules/skewed';
import { type RowOrder, rowOrderOf } from './sorting';
import { type Timeline, timelineOf } from './timeline';
import { sharedVariance } from './units';

/** The selected rows of one metric, counted from 1, with their weights and the groups that have any of them. */
export interface OwnRows extends Grouped {
  readonly rows: Int32Array;
}

/** A numeric column or a metric, with its role. Its values are one for each selected row, or for each of its `own`. */
export interface ListedColumn extends Pick<
  ColumnSample,
  'values' | 'areChanges' | 'untimed' | 'likelyCodes' | 'trueValues' | 'quantity'
> {
  readonly name: string;
  readonly role: ColumnRole;
  readonly reason: string;
  /** The role is a guess that may well be wrong. */
  readonly doubtful: boolean;
  /** The column of which it is a multiple, a log or a rounding. Only that one is judged. */
  readonly copyOf?: string;
  /** It is a log of that column, and so has another shape. */
  readonly copyIsLog?: boolean;
  /** Whether it takes part in the verdict. */
  readonly judged: boolean;
  /** The names of the findings that the user has accepted in it. */
  readonly accepted?: readonly string[];
  readonly metric?: MetricOrigin;
  readonly own?: OwnRows;
}

export interface ColumnsToJudge extends Grouped {
  readonly tables: readonly Table[];
  readonly listed: readonly ListedColumn[];
  /** The selected rows, counted from 1. */
  readonly rows: Int32Array;
  readonly layout: Layout;
  /** How the derived columns were made. */
  readonly derived?: readonly { readonly name: string; readonly kind: string }[];
}

export interface JudgedColumns {
  /** In the order of `listed`. */
  readonly columns: readonly JudgedColumn[];
  /** The columns' tests, for `decide`, beside `jointTestSet`. */
  readonly tests: TestSet;
  /** The typical column has too few values for its test to find a skewness of 1 half the time. */
  readonly lowPower: boolean;
}

/** The columns' part of the level. With several of them, the test of all together gets the rest. */
const COLUMNS_SHARE = 0.7;
export const JOINT_SHARE = 1 - COLUMNS_SHARE;
/** The triples test's median z, over the root of the rows, on gamma data of skewness 1. */
const PLAIN_SKEW_Z = 0.32;

/** Reserves the joint test's share of alpha even when it is skipped, so that no column's p depends on that. */
export function jointTestSet(p: PValue, judgedCount: number): TestSet {
  return { ps: judgedCount > 1 ? [p] : [], share: JOINT_SHARE };
}

/** What goes with some rows: the selected ones, or a metric's own. */
interface Rows extends RowSplit {
  readonly rows: Int32Array;
  readonly order: RowOrder;
}

function rowsOf(part: OwnRows, { tables: [table], layout }: ColumnsToJudge): Rows {
  return { rows: part.rows, ...splitOf(part), order: rowOrderOf(table, part.rows, layout) };
}

interface Job extends Rows {
  readonly table: Table;
  readonly timeline?: Timeline;
  readonly columns: readonly ListedColumn[];
  /** For each column, what takes the place of the job's rows if it is a metric. */
  readonly own: readonly (Rows | undefined)[];
  readonly alpha: number;
  /** How many columns are examined for the same page. */
  readonly samples: number;
}

interface Examined {
  readonly whole: Examination;
  readonly groups?: readonly Examination[];
}

function depthOf({ role, judged }: ListedColumn): Scrutiny['depth'] {
  if (role === 'discrete' || (judged && role === 'flag')) return 'discrete';
  return judged ? 'full' : 'described';
}

/** For each group, the function that picks its share of a column. */
function groupSamplers(job: Job): ((column: ListedColumn) => ColumnSample)[] {
  return groupParts(job).map(({ indices, weighting, pick }) => {
    const rows = indices.map((i) => job.rows[i]);
    const order = { ...job.order, keys: job.order.keys.map(pick) };
    return (column) => ({
      ...column,
      table: job.table,
      timeline: job.timeline,
      rows,
      weighting,
      order,
      values: pick(column.values),
    });
  });
}

function examiner(job: Job): (index: number) => Examined {
  const { table, timeline, columns, rows, weighting, order, alpha, samples } = job;
  const samplers = job.groups && groupSamplers(job);
  return (index): Examined => {
    const column = columns[index];
    const depth = depthOf(column);
    const whole = examine({ ...column, table, timeline, rows, weighting, order }, { depth, alpha, samples });
    if (!samplers || depth === 'described') return { whole };
    const scrutiny = { depth, alpha, samples: samples * samplers.length };
    return { whole, groups: samplers.map((sampleOf) => examine(sampleOf(column), scrutiny)) };
  };
}

const examining = defineTask('examine columns', (job: Job) => {
  const usual = examiner(job);
  return (index): Examined => (job.own[index] ? examiner({ ...job, ...job.own[index] }) : usual)(index);
});

/** A sample's p-value once the page's other tests are allowed for. */
interface Corrected {
  readonly p: PValue;
  /** It is one of several columns that pass together at a false discovery rate of alpha. */
  readonly backed: boolean;
}

/** Keeps the detections that their rules confirm. */
function conclude({ body, seen, symmetry, ...rest }: Examination, { p, backed }: Corrected, alpha: number): Judgement {
  const ownP = symmetry && Object.keys(seen).length > 0 ? triplesP(symmetry.z, symmetry.size, 1, symmetry.freedom) : 1;
  const found: typeof BY_PRIORITY = [];
  for (const rule of BY_PRIORITY)
    if (rule.id in seen && (rule.confirm?.(seen[rule.id], { alpha, p, ownP, backed, found }) ?? true)) found.push(rule);
  const sightings = Object.fromEntries(found.flatMap(({ id, field }) => (field ? [[field, seen[id]]] : [])));
  const farRows = rest.figures.farRows.filter(({ finding }) => found.some(({ id }) => id === finding));
  const findings = found.map(({ id }) => id);
  return { ...rest, p, findings, sizes: body && { body, ...sightings }, figures: { ...rest.figures, farRows } };
}

/** A skew that the groups share shows in their sum (Stouffer's method), and one group's own skew in its own test. */
interface WithinGroups {
  readonly p: number;
  readonly sharedP: number;
  readonly sharedZ: number;
  /** What a group's own p-value is multiplied by. */
  readonly tests: number;
}

function withinGroups(groups: readonly Examination[]): WithinGroups | undefined {
  const skews = groups.flatMap(({ symmetry }) => symmetry ?? []);
  if (skews.length === 0) return undefined;
  const total = skews.reduce((sum, { size }) => sum + size, 0);
  // In a small sample of heavy-tailed data, the variance of z is up to about 1 + 6/n.
  const sum = skews.reduce(
    (sum, { z, size, freedom }) => sum + normalScore(z, freedom) * Math.sqrt(size / total / (1 + 6 / size)),
    0,
  );
  const weighted = skews.map(({ size, allowance }) => ({ weight: Math.sqrt(size / total), allowance }));
  const sharedZ = sum / Math.sqrt(sharedVariance(weighted));
  const halves = Math.min(2, skews.length);
  const sharedP = bonferroni(halves > 1 ? twoSidedNormalTail(sharedZ) || Number.MIN_VALUE : skews[0].p, halves);
  const tests = halves * skews.length;
  return { p: Math.min(sharedP, ...skews.map(({ p }) => bonferroni(p, tests))), sharedP, sharedZ, tests };
}

function concludeGroups(
  { whole, groups = [] }: Examined,
  names: readonly string[],
  standing: Corrected,
  alpha: number,
): Omit<JudgedColumn, 'name' | 'role' | 'roleReason' | 'judged'> {
  const within = withinGroups(groups);
  // Each group's p is corrected for the other columns by the same factor as the column's own p.
  const correct = (p: number): PValue =>
    within && standing.p !== null ? bonferroni(Math.max(p, within.p), standing.p / within.p) : null;
  const judged = groups.map((group, i) => {
    const p = group.symmetry && within ? correct(bonferroni(group.symmetry.p, within.tests)) : null;
    return { name: names[i], ...conclude(group, { p, backed: standing.backed }, alpha) };
  });
  const shaped = judged.filter(({ rawP }) => rawP !== null);
  const total = shaped.reduce((sum, { count }) => sum + count, 0);
  const skewnessWithin = shaped.reduce(
    (sum, { count, sizes }) => sum + (count / total) * (sizes?.body.skewness ?? 0),
    0,
  );
  const found = new Set(judged.flatMap(({ findings }) => findings));
  if (
    within &&
    isEvidence(correct(within.sharedP), alpha) &&
    Math.sign(within.sharedZ) * skewnessWithin >= VISIBLE_SKEW
  )
    found.add(within.sharedZ > 0 ? skewedRight.id : skewedLeft.id);
  if ([...found].some(isConfirmedSkew)) found.delete(findingFor('likely-skew'));
  const { figures, ...pooled } = conclude(whole, { p: null, backed: false }, alpha);
  return {
    ...pooled,
    p: standing.p,
    findings: FINDINGS.filter((finding) => found.has(finding)),
    sizes: undefined,
    groups: judged,
    skewnessWithin: shaped.length > 0 ? skewnessWithin : undefined,
    figures: { ...figures, farRows: judged.flatMap((group) => group.figures.farRows) },
  };
}

/** In fewer rows, a file that is merely sorted is now and then taken for a series. */
const SURE_SERIES_ROWS = 100;

/** Whether the order of the rows may not be taken for time: in a panel without one, or a short sorted file that only seems a series. */
function isUntimed(table: Table, rows: Int32Array, layout: Layout): boolean {
  if (layout.time !== null || layout.kind !== 'series') return layout.time === null;
  const guessed = table.chosenLayout?.kind === undefined && table.rowCount < SURE_SERIES_ROWS;
  return guessed && rowOrderOf(table, rows, { ...layout, kind: 'independent' }).sorted;
}

export async function judgeColumns(given: ColumnsToJudge, alpha: number, work: Work): Promise<JudgedColumns> {
  const { tables, listed, grouping, layout } = given;
  const judgedCount = listed.filter(({ judged }) => judged).length;
  const samples = listed.filter((column) => depthOf(column) !== 'described').length;
  const changes = new Set(given.derived?.flatMap(({ name, kind }) => (kind === 'changes' ? name : [])));
  const untimed = isUntimed(tables[0], given.rows, layout);
  const marked = (column: ListedColumn): ListedColumn => ({ ...column, untimed, areChanges: changes.has(column.name) });
  const timeline = layout.kind === 'independent' ? undefined : timelineOf(tables[0], layout);
  const job = {
    table: tables[0],
    timeline,
    columns: listed.map(marked),
    ...rowsOf(given, given),
    own: listed.map((column) => column.own && rowsOf(column.own, given)),
    alpha,
    samples,
  };
  const examined = await work.map(examining, job, listed.length, 'Judging the columns');
  const ps = examined.map(({ whole, groups }, i) =>
    listed[i].judged ? ((groups ? withinGroups(groups) : whole.symmetry)?.p ?? null) : null,
  );
  const tests = { ps, share: COLUMNS_SHARE };
  const [correctedPs] = corrected([tests, jointTestSet(null, judgedCount)]);
  const discoveries = new Set(benjaminiHochberg(ps, alpha));
  const columns = examined.map((each, i): JudgedColumn => {
    const { name, role, reason: roleReason, quantity, copyOf, judged, doubtful, metric } = listed[i];
    const names = (listed[i].own ?? given).grouping?.groups.map((group) => group.name) ?? [];
    const standing = { p: correctedPs[i], backed: discoveries.size > 1 && discoveries.has(i) };
    const judgement = each.groups
      ? concludeGroups(each, names, standing, alpha)
      : conclude(each.whole, standing, alpha);
    const passedOver =
      doubtful && !judged && !accepts(listed[i], (judgement.skewness ?? 0) > 0 ? skewedRight.id : skewedLeft.id);
    const skewedAside = (passedOver && Math.abs(judgement.skewness ?? 0) >= VISIBLE_SKEW) || undefined;
    const accepted = judgement.findings.filter((finding) => accepts(listed[i], finding));
    const about = { name, role, roleReason, quantity, copyOf, judged, skewedAside, ...(metric && { metric }) };
    return { ...about, ...judgement, ...(accepted.length > 0 && { accepted }) };
  });
  const sizes = examined.flatMap(({ whole }, i) => (listed[i].judged ? (whole.symmetry?.size ?? 0) : []));
  const size = sizes.length > 0 ? median(sizes) : 0;
  const correction = (judgedCount > 1 ? judgedCount / COLUMNS_SHARE : 1) * (grouping ? 2 : 1);
  const lowPower = size < LEAST_TRIPLES_ROWS || correction * triplesP(PLAIN_SKEW_Z * Math.sqrt(size), size) > alpha;
  return { columns, tests, lowPower };
}
