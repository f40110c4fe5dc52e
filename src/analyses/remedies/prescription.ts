/** The transforms that stand once the user's choices are applied. The page, the new CSV and the code all start here. */
import { sharedFloat64 } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { listOf, plural, quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import { judgeColumns } from '../../findings/judge';
import { splitOf } from '../../findings/rowSplit';
import { ranked } from '../../findings/ranking';
import type { JudgedColumn } from '../../findings/result';
import { metricsOf } from '../selection/metrics';
import { numberColumnNamed } from '../selection/names';
import type { ColumnSelection } from '../selection/sample';
import { withSplits } from '../splits/run';
import { withTraits } from '../traits/run';
import { inverseOf } from './formula';
import { choicesOf, type RemediesOptions } from './options';
import { subjectOf } from './parts';
import { proposer } from './propose';
import type { RemediesResult, Remedy } from './result';
import { type Scope, scopeOf } from './scope';
import { type Case, studying } from './study';

/** So many skewed columns, and as many others, get a menu and figures. */
export const MOST_SHOWN = 30;

/** Beyond so many rows, a column that needs no transform is not sorted again just to fill its menu with figures. */
const MOST_ROWS_FOR_ALL = 100_000;

export interface Prescription {
  /** With gaps in the rows that are left out. */
  readonly selection: ColumnSelection;
  readonly rowsLeftOut: readonly number[];
  readonly remedies: readonly Remedy[];
  readonly listed: RemediesResult['figures']['listed'];
  readonly notes: readonly string[];
}

function withoutRows(
  selection: ColumnSelection,
  rows: readonly number[],
): Pick<Prescription, 'selection' | 'rowsLeftOut'> {
  const [{ name, rowCount }] = selection.tables;
  const wrong = rows.find((row) => !Number.isInteger(row) || row > rowCount);
  if (wrong !== undefined)
    throw new InputError(`${name} has no row ${wrong} (--without): it has ${plural(rowCount, 'row')}.`);
  const unwanted = new Set(rows);
  const indices: number[] = [];
  if (rows.length > 0) selection.rows.forEach((row, i) => unwanted.has(row) && indices.push(i));
  if (indices.length === 0) return { selection, rowsLeftOut: [] };
  const listed = selection.listed.map((column) => {
    const values = sharedFloat64(column.values.length);
    values.set(column.values);
    if (column.own) column.own.rows.forEach((row, i) => unwanted.has(row) && (values[i] = NaN));
    else for (const i of indices) values[i] = NaN;
    return { ...column, values };
  });
  const columns = listed.flatMap(({ judged, values }) => (judged ? [values] : []));
  return { selection: { ...selection, listed, columns }, rowsLeftOut: indices.map((i) => selection.rows[i]) };
}

export function canVary({ minimum, maximum }: JudgedColumn): boolean {
  return minimum !== maximum;
}

/** A choice for a column that is not selected is passed over: the panel keeps it while the columns change. */
function checkChoices(
  names: readonly string[],
  columns: readonly JudgedColumn[],
  selection: ColumnSelection,
): string[] {
  const unused = names.filter((name) => {
    const column = columns.find((each) => each.name === name);
    const [file] = selection.origin?.files ?? selection.tables;
    if (!column && !metricsOf(file)?.byName.has(name)) numberColumnNamed(selection.tables[0], name);
    if (column && !canVary(column))
      throw new InputError(`${quoted(name)} is constant, so no transform can change its shape.`);
    return !column;
  });
  return unused.length > 0
    ? [`No transform is applied to ${listOf(unused.map(quoted))}: not among the chosen columns.`]
    : [];
}

/** By name. A copy in other units is counted once, but whoever uses it needs its transform as much as the original's. */
function scopesOf(columns: readonly JudgedColumn[], selection: ColumnSelection): Map<string, Scope | undefined> {
  const scopes = new Map(columns.map((column) => [column.name, scopeOf(column, selection)]));
  for (const { name, copyOf, copyIsLog } of selection.listed)
    if (copyOf !== undefined && !copyIsLog) scopes.set(name, scopes.get(copyOf));
  return scopes;
}

/** Without `shown`, nothing is computed that only the page needs. */
export async function prescribe(
  whole: ColumnSelection,
  options: RemediesOptions,
  work: Work,
  shown = 0,
): Promise<Prescription> {
  const { own, forAll } = choicesOf(options);
  const { selection, rowsLeftOut } = withoutRows(whole, options.without ?? []);
  const { columns } = await judgeColumns(selection, options.alpha, work);
  const notes = checkChoices([...own.keys()], columns, selection);
  const worstFirst = ranked(columns);
  const scopes = scopesOf(columns, selection);
  const mendable = ({ name }: JudgedColumn): boolean => scopes.get(name) !== undefined;
  const firstOf = (list: JudgedColumn[]): JudgedColumn[] => list.filter(canVary).slice(0, shown);
  const others = selection.size > MOST_ROWS_FOR_ALL ? [] : worstFirst.filter((column) => !mendable(column));
  const inSight = new Set([...firstOf(worstFirst.filter(mendable)), ...firstOf(others)]);
  const cases = columns.flatMap((column, i): Case[] => {
    const { name } = column;
    const scope = scopes.get(name);
    const choice = own.has(name) ? own.get(name) : column.judged && canVary(column) ? forAll : undefined;
    const visible = inSight.has(column) || (shown > 0 && own.has(name));
    if (!scope && !choice && !visible) return [];
    return [{ ...subjectOf(column, selection.listed[i].values, selection), name, scope, choice, shown: visible }];
  });
  const job = { cases, prefer: options.prefer, rows: selection.rows, rowSplit: splitOf(selection) };
  const studies = await work.map(studying, job, cases.length, 'Trying transforms');
  const propose = proposer(selection);
  const remedies = studies.flatMap(({ effect }, i): Remedy[] => {
    const { name, choice } = cases[i];
    return effect
      ? [{ ...propose(name, effect), inverse: inverseOf(effect.transform), picked: choice !== undefined }]
      : [];
  });
  const studied = new Map(cases.map(({ name }, i) => [name, studies[i]]));
  const told =
    shown > 0 ? withSplits(selection, withTraits(selection, worstFirst, options.alpha), options.seed) : worstFirst;
  const listed = told.map((column) => {
    const { figures, withheld } = studied.get(column.name) ?? {};
    return { column, figures, withheld };
  });
  return { selection, rowsLeftOut, remedies, listed, notes };
}
