/** Judges every column of a selection on its own values. All views and hovers get a column's findings from here. */
import { defineTask, type Work } from '../../shared/work';
import { LEAST_TRIPLES_ROWS, triplesP } from '../../stats/column/triples';
import { benjaminiHochberg } from '../../stats/column/discoveries';
import { bonferroni, type PValue } from '../../stats/inference/corrections';
import { corrected, type Family } from '../../stats/inference/decision';
import { twoSidedNormalTail } from '../../stats/inference/tails';
import { isEvidence } from '../../stats/inference/test';
import { median } from '../../stats/order/order';
import type { ListedColumn, Selection } from '../selection/sample';
import { type ColumnSample, type Examination, examine, type Scrutiny, type Skew, VISIBLE_SKEW } from './examine';
import { groupParts, type Layout, layoutOf } from './layout';
import { type Finding, FINDINGS, isSkew, type JudgedColumn, type Judgement } from './result';
import { type RowOrder, rowOrderOf } from './rowOrder';

export interface JudgedColumns {
  /** In the order of `selection.listed`. */
  readonly columns: readonly JudgedColumn[];
  /** The columns' tests, for `decide`, beside `jointFamily`. */
  readonly family: Family;
  /** The typical column has too few values for its test to find a skewness of 1 half the time. */
  readonly lowPower: boolean;
}

/** The columns' part of the level. With several of them, the test of all together gets the rest. */
const COLUMNS_SHARE = 0.7;
export const JOINT_SHARE = 1 - COLUMNS_SHARE;
/** The triples test's median z, over the root of the rows, on gamma data of skewness 1. */
const PLAIN_SKEW_Z = 0.32;

/** It keeps its part of the level even where it cannot be run, so that no column's p depends on that. */
export function jointFamily(p: PValue, { names }: Pick<Selection, 'names'>): Family {
  return { ps: names.length > 1 ? [p] : [], share: JOINT_SHARE };
}

interface Job extends Layout {
  readonly columns: readonly ListedColumn[];
  readonly rows: Int32Array;
  readonly order: RowOrder;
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
    return ({ values, likelyCodes }) => ({ rows, weighting, order, values: pick(values), likelyCodes });
  });
}

const examining = defineTask('examine columns', (job: Job) => {
  const { columns, rows, weighting, order, alpha, samples } = job;
  const samplers = job.groups && groupSamplers(job);
  return (index): Examined => {
    const column = columns[index];
    const depth = depthOf(column);
    const whole = examine({ ...column, rows, weighting, order }, { depth, alpha, samples });
    if (!samplers || depth === 'described') return { whole };
    const scrutiny = { depth, alpha, samples: samples * samplers.length };
    return { whole, groups: samplers.map((sampleOf) => examine(sampleOf(column), scrutiny)) };
  };
});

/** How far a sample's p-value counts once the others are allowed for. */
interface Standing {
  readonly p: PValue;
  /** Many columns with small p-values back each other up, although none of them may survive Holm's correction. */
  readonly backed: boolean;
}

function skewFinding(
  { z, size, visible, suspected }: Skew,
  { p, backed }: Standing,
  alpha: number,
): Finding | undefined {
  if (p === null) return undefined;
  if (visible && p <= alpha && triplesP(z, size) <= alpha) return z > 0 ? 'skewed-right' : 'skewed-left';
  return suspected || (visible && backed && triplesP(z, size) <= alpha) ? 'looks-skewed' : undefined;
}

function conclude(
  { skew, tailFollowsSkew, ...examination }: Examination,
  standing: Standing,
  alpha: number,
): Judgement {
  const skewed = skew && skewFinding(skew, standing, alpha);
  const sizes =
    skewed && tailFollowsSkew && examination.sizes ? { ...examination.sizes, tails: undefined } : examination.sizes;
  const present: Partial<Record<Finding, unknown>> = {
    'missing-code': sizes?.codes,
    'piled-up': sizes?.piles,
    clusters: sizes?.peaks,
    outliers: sizes?.outliers,
    'heavy-tails': sizes?.tails,
    serial: sizes?.serial,
  };
  const findings = FINDINGS.filter((finding) => finding === skewed || present[finding] !== undefined);
  // The ends of a column matter only where its tails are a finding.
  const tailed = skewed !== undefined || sizes?.tails !== undefined;
  const farRows = examination.figures.farRows.filter(({ cause }) => tailed || cause !== 'tail');
  return { ...examination, p: standing.p, findings, sizes, figures: { ...examination.figures, farRows } };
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
  const skews = groups.flatMap(({ skew }) => skew ?? []);
  if (skews.length === 0) return undefined;
  const total = skews.reduce((sum, { size }) => sum + size, 0);
  // In a small sample of heavy-tailed data, the variance of z is up to about 1 + 6/n.
  const sharedZ = skews.reduce((sum, { z, size }) => sum + z * Math.sqrt(size / total / (1 + 6 / size)), 0);
  const halves = Math.min(2, skews.length);
  const sharedP = bonferroni(halves > 1 ? twoSidedNormalTail(sharedZ) || Number.MIN_VALUE : skews[0].p, halves);
  const tests = halves * skews.length;
  return { p: Math.min(sharedP, ...skews.map(({ p }) => bonferroni(p, tests))), sharedP, sharedZ, tests };
}

function concludeGroups(
  { whole, groups = [] }: Examined,
  names: readonly string[],
  standing: Standing,
  alpha: number,
): Omit<JudgedColumn, 'name' | 'role' | 'roleReason' | 'judged'> {
  const within = withinGroups(groups);
  // Every p-value of the column bears the same correction for the other columns as its least one.
  const correct = (p: number): PValue =>
    within && standing.p !== null ? bonferroni(Math.max(p, within.p), standing.p / within.p) : null;
  const judged = groups.map((group, i) => {
    const p = group.skew && within ? correct(bonferroni(group.skew.p, within.tests)) : null;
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
    found.add(within.sharedZ > 0 ? 'skewed-right' : 'skewed-left');
  if (found.has('skewed-right') || found.has('skewed-left')) found.delete('looks-skewed');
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

/**
 * Takes a selection that lists its columns. With `only`, indices into that list, just those are examined and given, and
 * their p-values are corrected as if the others' were 1.
 */
export async function judgeColumns(
  selection: Selection,
  alpha: number,
  work: Work,
  only?: readonly number[],
): Promise<JudgedColumns> {
  const { listed: all = [], rows, grouping } = selection;
  const listed = only?.map((index) => all[index]) ?? all;
  const judgedNames = all.flatMap(({ name, judged }) => (judged ? name : []));
  const samples = all.filter((column) => depthOf(column) !== 'described').length;
  const job = { columns: listed, rows, ...layoutOf(selection), order: rowOrderOf(selection), alpha, samples };
  const examined = await work.map(examining, job, listed.length, 'Judging the columns');
  const ps = examined.map(({ whole, groups }, i) =>
    listed[i].judged ? ((groups ? withinGroups(groups) : whole.skew)?.p ?? null) : null,
  );
  for (let others = judgedNames.length - listed.filter(({ judged }) => judged).length; others > 0; others--) ps.push(1);
  const family = { ps, share: COLUMNS_SHARE };
  const [correctedPs] = corrected([
    family,
    jointFamily(null, { names: listed.flatMap(({ name, judged }) => (judged ? name : [])) }),
  ]);
  const discoveries = benjaminiHochberg(ps, alpha);
  const names = grouping?.groups.map(({ name }) => name) ?? [];
  const columns = examined.map((each, i): JudgedColumn => {
    const { name, role, reason: roleReason, judged } = listed[i];
    const standing = { p: correctedPs[i], backed: discoveries.length > 1 && discoveries.includes(i) };
    const judgement = each.groups
      ? concludeGroups(each, names, standing, alpha)
      : conclude(each.whole, standing, alpha);
    return { name, role, roleReason, judged, ...judgement };
  });
  const sizes = examined.flatMap(({ whole }, i) => (listed[i].judged ? (whole.skew?.size ?? 0) : []));
  const size = sizes.length > 0 ? median(sizes) : 0;
  const tests = (judgedNames.length > 1 ? judgedNames.length / COLUMNS_SHARE : 1) * (grouping ? 2 : 1);
  const lowPower = size < LEAST_TRIPLES_ROWS || tests * triplesP(PLAIN_SKEW_Z * Math.sqrt(size), size) > alpha;
  return { columns, family, lowPower };
}

/** Whether a transform, a median or a robust method is called for by the column's skew. */
export function hasSkew({ findings }: Pick<Judgement, 'findings'>): boolean {
  return findings.some(isSkew);
}
