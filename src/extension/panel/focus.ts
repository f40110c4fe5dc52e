/** What the user is looking at, apart from any one view, and how it passes from view to view. */
import type { OverviewResult } from '../../analyses/overview/result';
import { allChoices, type Choices, madeChoices, type Purpose, reservedColumns } from '../../report/choices';
import type { Envelope, Request } from '../../report/request';
import { unfoldMetrics } from '../../report/unfoldMetrics';
import { quoted } from '../../shared/format';
import { takenBy } from '../views';

export interface Focus {
  readonly column?: string;
  /** Only its first column, where the user has shown no interest in a second. */
  readonly pair?: readonly string[];
  /** The columns picked for the views that take any number. */
  readonly several?: readonly string[];
  readonly derived?: Choices;
  readonly weighting?: Choices;
  /** What the overview named last. Naming the same again does not undo what the user has picked since. */
  readonly named?: string;
}

export function derivedCount({ difference = [], residuals, changes = [], logChanges = [] }: Choices = {}): number {
  return difference.length + (residuals ? 1 : 0) + changes.length + logChanges.length;
}

/** A request without its derived columns, or the choice of columns that may name them. */
export function withoutDerived(request: Request): Request {
  return { ...request, ...allChoices({}, 'derived', 'columns') };
}

/** As much of the focus as a view can take. `offered` are the columns that may complete a pair. */
export function carriedTo(view: string, focus: Focus, factors: Choices, offered: readonly string[]): Choices {
  const takes = takenBy(view);
  const columns = columnsFor(view, focus, factors, offered);
  const derived = takes.columns !== 'table' && (columns?.length ?? derivedCount(focus.derived)) >= takes.least;
  return { columns, ...(derived && focus.derived), ...(takes.weights && focus.weighting) };
}

function columnsFor(view: string, focus: Focus, factors: Choices, offered: readonly string[]): Choices['columns'] {
  const { columns: kind, least } = takenBy(view);
  const { column, pair = [], several } = focus;
  const reserved = reservedColumns({ ...focus.weighting, ...allChoices(factors, 'factor') });
  const after = offered.indexOf(pair[0]) + 1;
  const partners = pair.length === 1 ? [...offered.slice(after), ...offered.slice(0, Math.max(0, after - 1))] : [];
  const wanted = { one: column === undefined ? [] : [column], pair: [...pair, ...partners], several, table: [] }[kind];
  const usable = wanted?.filter((name) => !reserved.includes(name)).slice(0, kind === 'pair' ? 2 : undefined);
  return usable && usable.length >= least ? usable : undefined;
}

/** Says what the user had chosen that a view goes without. */
export function leftBehind({ derived, weighting = {} }: Focus, request: Request): string[] {
  const { columns, weights } = takenBy(request.analysis);
  if (columns === 'table') return [];
  const unweighted = Object.entries(weights ? {} : weighting).map(
    ([key, name]) => `This view cannot use the ${key} in ${quoted(String(name))}, so each row counts once.`,
  );
  const plain = derivedCount(derived) > 0 && derivedCount(request) === 0;
  return [
    ...unweighted,
    ...(plain ? ['This view needs two columns, so it shows the file’s own and not the derived one.'] : []),
  ];
}

function withColumn(focus: Focus, column: string | undefined): Focus {
  const { pair = [] } = focus;
  if (column === undefined || column === focus.column || pair.includes(column)) return { ...focus, column };
  return { ...focus, column, pair: [column, ...pair.slice(0, 1)] };
}

/** The focus once `before` has become `after` within a view. With `forThisView`, a set of columns is not remembered for the next. */
export function afterChange(old: Focus, before: Request, after: Request, forThisView: boolean): Focus {
  const changed = (...purposes: Purpose[]): boolean =>
    JSON.stringify(madeChoices(before, ...purposes)) !== JSON.stringify(madeChoices(after, ...purposes));
  const weighting = changed('weighting') ? madeChoices(after, 'weighting') : old.weighting;
  // Other derived columns are another subject, and the names of the last ones mean nothing any more.
  const focus = changed('derived') ? { derived: madeChoices(after, 'derived'), weighting } : { ...old, weighting };
  if (!changed('derived', 'columns')) return focus;
  const { columns } = after;
  switch (takenBy(after.analysis).columns) {
    case 'one':
      return withColumn(focus, columns?.[0]);
    case 'pair':
      return { ...focus, pair: columns, column: columns?.find((name) => name === old.column) ?? columns?.[0] };
    case 'several':
      return forThisView ? focus : { ...focus, several: columns };
    case 'table':
      return focus;
  }
}

export function withoutColumns(focus: Focus, gone: ReadonlySet<string>): Focus {
  const kept = (names?: readonly string[]): string[] | undefined => names?.filter((name) => !gone.has(name));
  const column = gone.has(focus.column ?? '') ? undefined : focus.column;
  return { ...focus, column, pair: kept(focus.pair), several: kept(focus.several) };
}

/** The focus once a view has picked for the user: the overview its worst column and its pair, `distribution` its column. */
export function afterResult(focus: Focus, { analysis, input, result }: Envelope): Focus {
  if (takenBy(analysis).columns === 'one') return withColumn(focus, input.columns[0]);
  if (analysis !== 'overview') return focus;
  const { columns, pair } = result as OverviewResult;
  const picks = { column: unfoldMetrics(columns).at(0)?.name, pair: pair?.columns };
  const named = JSON.stringify(picks);
  return named === focus.named ? focus : { ...focus, ...picks, named };
}
