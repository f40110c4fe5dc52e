/** The overview's test of each column, for the views of all columns together, which must not contradict it. */
import type { Request } from '../report/request';
import type { BodyHistogram } from '../shared/figures';
import type { Work } from '../shared/work';
import type { TestSet } from '../stats/inference/decision';
import { isEvidence } from '../stats/inference/test';
import { findingLabels } from '../findings/columnsBlock';
import { ownFindings, relevantFindings } from '../findings/ranking';
import { breaksSymmetry, isDependent, isSkew } from '../findings/traits';
import { type Finding } from '../findings/registry';
import { type JudgedColumn } from '../findings/result';
import { VISIBLE_SKEW } from '../findings/rule';
import { tell } from '../findings/tell';
import { type JudgedTable, judgeTable } from './judgeTable';
import type { Selection } from './selection/sample';
import { mayBeSerial } from './wording/dependentRows';

export interface ColumnAlone {
  readonly name: string;
  /** From the triples test, corrected as in the overview. Null where the values are too few. */
  readonly p: number | null;
  readonly findings: readonly Finding[];
  readonly groups?: readonly { readonly name: string; readonly p: number | null }[];
  readonly figures: {
    /** What says most about its symmetry, in words that follow its name. */
    readonly leading?: { readonly finding: Finding; readonly brief: string };
    readonly histogram?: BodyHistogram;
  };
}

function summaryOf(column: JudgedColumn): ColumnAlone {
  const { name, p, findings } = column;
  const own = ownFindings(column);
  const finding = own.find(isSkew) ?? own.at(0);
  const leading = finding && { finding, brief: tell(column, finding).brief };
  const groups = column.groups?.map(({ name, p }) => ({ name, p }));
  return { name, p, findings, groups, figures: { leading, histogram: column.figures.histogram } };
}

/** Judges the files and choices that the selection was made from, with some `changes`. */
function judgeOrigin(
  selection: Selection,
  alpha: number,
  work: Work,
  changes?: Partial<Request>,
): Promise<JudgedTable> {
  const { files, request } = selection.origin ?? { files: selection.tables, request: {} };
  return judgeTable(files, { ...request, ...changes }, alpha, work, selection.grouping ? 'optional' : 'none');
}

/** What the overview says of a column. */
interface ColumnVerdict {
  readonly name: string;
  readonly lopsided: boolean;
  readonly labels: string;
}

function verdictOf(column: JudgedColumn): ColumnVerdict {
  // Clusters or a pile need not skew a column, so its skewness must be visible too.
  const lopsided = Math.abs(column.skewness ?? 0) >= VISIBLE_SKEW && relevantFindings(column).some(breaksSymmetry);
  return { name: column.name, lopsided, labels: findingLabels(column).join(', ') };
}

export interface ColumnsAlone {
  /** Those that the overview finds significant, strongest first. */
  readonly asymmetric: readonly ColumnAlone[];
  /** The names of those in which each row follows the one before. */
  readonly serial: readonly string[];
  readonly figures: {
    /** The tests of all that the overview judges. */
    readonly family: TestSet;
    /** Absent with groups, where the overview speaks of the shape within them. */
    readonly verdicts?: readonly ColumnVerdict[];
  };
}

/** Sorting more values than this would slow a view for the sake of a warning. */
const MOST_VALUES_IF_SETTLED = 200_000;

/**
 * Within the selection's groups, if it has any. Large data is spared this where the view's own test has `settled` it,
 * unless its rows may be too alike for that test.
 */
export async function columnsAlone(
  selection: Selection,
  settled: boolean,
  alpha: number,
  work: Work,
): Promise<ColumnsAlone | undefined> {
  const large = selection.size * selection.names.length > MOST_VALUES_IF_SETTLED;
  if (settled && large && !mayBeSerial(selection)) return undefined;
  const { columns, tests: family } = await judgeOrigin(selection, alpha, work);
  const significant = columns.filter(({ p }) => isEvidence(p, alpha)).sort((a, b) => (a.p ?? 1) - (b.p ?? 1));
  const serial = columns.filter((column) => column.judged && isDependent(column));
  const figures = { family, verdicts: selection.grouping ? undefined : columns.map(verdictOf) };
  return { asymmetric: significant.map(summaryOf), serial: serial.map(({ name }) => name), figures };
}

/** For a selection of one column. */
export async function loneColumn(selection: Selection, alpha: number, work: Work): Promise<ColumnAlone> {
  return summaryOf((await judgeOrigin(selection, alpha, work, { columns: selection.names })).columns[0]);
}
