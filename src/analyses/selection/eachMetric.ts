/** Lists each metric of a long table as a column of its own, in the place of the column that pools them. */
import type { ListedColumn, OwnRows } from '../../findings/judge';
import type { Request } from '../../report/request';
import { gather, range, sharedInt32 } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { listOf, plural, quoted } from '../../shared/format';
import { likelyMissingCodes } from '../../table/cells/likelyCodes';
import { markerValues } from '../../table/cells/missing';
import type { NumberColumn, Table } from '../../table/table';
import { wordsOf } from '../../table/vocabulary';
import type { Needs } from '../analysis';
import { copiedColumns, rolesOf } from './each';
import { markersOf, type Metric, metricColumn, type Metrics, metricsOf } from './metrics';
import { findColumn, numberColumnNamed } from './names';
import type { ColumnSelection, NamedWeighting } from './sample';

/** A longer name is a description, whose last word says nothing of the role: "Deaths by age group". */
const MOST_NAME_WORDS = 2;

/** For each level, the places among `count` rows at which `levelAt` gives it. */
function placesByLevel(count: number, levelCount: number, levelAt: (place: number) => number): Int32Array[] {
  const sizes = new Int32Array(levelCount);
  for (let i = 0; i < count; i++) if (levelAt(i) >= 0) sizes[levelAt(i)]++;
  const places = range(levelCount).map((levelId) => new Int32Array(sizes[levelId]));
  sizes.fill(0);
  for (let i = 0; i < count; i++) {
    const levelId = levelAt(i);
    if (levelId >= 0) places[levelId][sizes[levelId]++] = i;
  }
  return places;
}

/** The indices of each metric's rows in the file, by its level. Empty where the table is not long. */
export function metricRows(table: Table): Map<string, Int32Array> {
  const metrics = metricsOf(table);
  if (!metrics) return new Map();
  const places = placesByLevel(table.rowCount, metrics.levelCount, (index) => metrics.levelIds[index]);
  return new Map(places.map((indices, levelId) => [metrics.all[levelId].level, indices]));
}

function gatherWhole(values: Int32Array, places: Int32Array): Int32Array {
  const picked = sharedInt32(places.length);
  for (let i = 0; i < places.length; i++) picked[i] = values[places[i]];
  return picked;
}

/** Some of a selection's rows. Groups that have none of them are left out. */
function ownRows({ rows, weighting, grouping }: ColumnSelection, places: Int32Array): OwnRows {
  const own = {
    rows: gatherWhole(rows, places),
    weighting: weighting && { ...weighting, values: gather(weighting.values, places) },
  };
  if (!grouping) return own;
  const groupIds = gatherWhole(grouping.groupIds, places);
  const present = [...new Set(groupIds)].sort((a, b) => a - b);
  groupIds.forEach((groupId, i) => (groupIds[i] = present.indexOf(groupId)));
  return { ...own, grouping: { groupIds, groups: present.map((id) => ({ name: grouping.groups[id].name })) } };
}

/** A metric's role and quantity, guessed as if its rows of the file, `indices`, were a table of one column. */
function aboutMetric(
  table: Table,
  column: NumberColumn,
  indices: Int32Array,
  named: boolean,
  weighting?: NamedWeighting,
): Omit<ListedColumn, 'values'> {
  const values = gather(column.values, indices);
  const vouched = markersOf(table, column.name).flatMap((marker) => /^not (.+)/i.exec(marker)?.[1] ?? []);
  const trueValues = [...(column.trueValues ?? []), ...markerValues(vouched)];
  const likelyCodes = likelyMissingCodes(values).filter((code) => !trueValues.includes(code));
  const missing = values.reduce((sum, value) => sum + Number(Number.isNaN(value)), 0);
  const alone = { ...column, values, likelyCodes, trueValues, missing, stray: 0, infinite: 0 };
  const weights = weighting && { ...weighting, values: gather(weighting.values, indices) };
  const guess = (each: NumberColumn): Omit<ListedColumn, 'values'> =>
    rolesOf({ ...table, rowCount: values.length, columns: [each] }, [each], named, weights)[0];
  const about = guess(alone);
  const described = about.doubtful && wordsOf(column.name).split(' ').length > MOST_NAME_WORDS;
  return described ? { ...guess({ ...alone, name: 'value' }), name: column.name } : about;
}

/** Sets aside a metric that is another column of values again in the same rows, as a bound of one run is. */
function withCopies(
  listed: readonly ListedColumn[],
  table: Table,
  { byName }: Metrics,
  inFile: readonly Int32Array[],
): ListedColumn[] {
  const byLevel = inFile.map((): Metric[] => []);
  for (const { name, role } of listed) {
    const metric = byName.get(name);
    if (metric && role === 'measurement') byLevel[metric.levelId].push(metric);
  }
  const inOwnRows = (metric: Metric): NumberColumn => {
    const column = metricColumn(table, metric);
    return { ...column, values: gather(column.values, inFile[metric.levelId]) };
  };
  const copies = new Map(byLevel.flatMap((own) => (own.length > 1 ? [...copiedColumns(own.map(inOwnRows))] : [])));
  return listed.map((column) =>
    copies.has(column.name) ? { ...column, ...copies.get(column.name), judged: false } : column,
  );
}

/** The metrics that a view lists. A view of one column that is grouped by their key compares them as groups instead. */
export function metricsToList(table: Table, needs: Needs, request: Request): Metrics | undefined {
  const metrics = needs.columns === 'each' || needs.columns === 'table' ? metricsOf(table) : undefined;
  if (!metrics) return undefined;
  const { columns = [], group, within } = request;
  const compared = needs.single && [group, within].includes(metrics.long.key);
  return compared && !columns.some((name) => metrics.byName.has(name)) ? undefined : metrics;
}

/** Refuses a name that is neither a column's nor a metric's, and offers the metrics. */
export function checkMetricNames(table: Table, { all, byName }: Metrics, names: readonly string[]): void {
  const unknown = names.find((name) => !byName.has(name) && !findColumn(table, name));
  if (unknown === undefined) return;
  const near = all.filter(({ name }) => name.toLowerCase().includes(unknown.toLowerCase()));
  const list = (items: readonly { name: string }[], word?: string): string =>
    listOf(
      items.map(({ name }) => quoted(name)),
      8,
      word,
    );
  const hint =
    near.length > 0
      ? `Did you mean ${list(near, 'or')}?`
      : `Its columns are ${list(table.columns)}, and its metrics ${list(all)}.`;
  throw new InputError(`${table.name} has no column or metric ${quoted(unknown)}. ${hint}`);
}

/** The metrics that some names stand for, with a pooled column's name for all of its own. */
function metricsNamed({ all, byName, long }: Metrics, name: string): readonly Metric[] {
  if (long.values.includes(name)) return all.filter(({ column }) => column === name);
  const metric = byName.get(name);
  return metric ? [metric] : [];
}

/**
 * Adds the metrics among `names` to a selection that lists the plain columns among them. A metric that has no selected
 * row is left out, as is one of a further column that has no value. `weighting` has a value for each row of the table.
 */
export function withMetricsListed(
  selection: ColumnSelection,
  metrics: Metrics,
  names: readonly string[],
  named: boolean,
  weighting?: NamedWeighting,
): ColumnSelection {
  const { levelIds, levelCount, long } = metrics;
  const { rows, tables } = selection;
  const [table] = tables;
  const inFile = placesByLevel(table.rowCount, levelCount, (index) => levelIds[index]);
  const everyRow = rows.length === table.rowCount;
  const selected = everyRow ? inFile : placesByLevel(rows.length, levelCount, (i) => levelIds[rows[i] - 1]);
  const owns: OwnRows[] = [];
  const plain = new Map(selection.listed.map((column) => [column.name, column]));
  const seen = new Set<Metric>();

  const listedMetric = (metric: Metric, byOwnName: boolean): ListedColumn | [] => {
    const { name, levelId, ...origin } = metric;
    if (selected[levelId].length === 0 && byOwnName) throw new InputError(`No row of ${quoted(name)} is selected.`);
    if (selected[levelId].length === 0 || seen.has(metric)) return [];
    seen.add(metric);
    const own = (owns[levelId] ??= ownRows(selection, selected[levelId]));
    const column = metricColumn(table, metric);
    const values = gather(
      column.values,
      own.rows.map((row) => row - 1),
    );
    if (!byOwnName && origin.column !== long.value && values.every(Number.isNaN)) return [];
    // To choose the pooled column is not to say that each of its metrics is a measurement.
    return { ...aboutMetric(table, column, inFile[levelId], byOwnName, weighting), values, metric: origin, own };
  };
  const all = names.flatMap(
    (name) => plain.get(name) ?? metricsNamed(metrics, name).flatMap((each) => listedMetric(each, each.name === name)),
  );
  const measured = all.some(({ role }) => role === 'measurement');
  const chosen = new Set(named ? names : []);
  const listed = (named ? all : withCopies(all, table, metrics, inFile)).map((column) =>
    measured && column.role === 'discrete' && !chosen.has(column.name) ? { ...column, judged: false } : column,
  );
  const judged = listed.filter((column) => column.judged);
  return {
    ...selection,
    listed,
    names: judged.map(({ name }) => name),
    columns: judged.map(({ values }) => values),
    long,
  };
}

/** Tells of the selected values that belong to no metric. */
export function keylessNotes({ rows, tables }: ColumnSelection, { levelIds, long }: Metrics): string[] {
  const { values } = numberColumnNamed(tables[0], long.value);
  const count = rows.reduce((sum, row) => sum + Number(levelIds[row - 1] < 0 && !Number.isNaN(values[row - 1])), 0);
  if (count === 0) return [];
  const rest = count === 1 ? 'it belongs to no metric and is' : 'they belong to no metric and are';
  return [
    `${quoted(long.key)} is missing for ${plural(count, 'value')} of ${quoted(long.value)}, so ${rest} left out.`,
  ];
}

/** Tells of the choices that were kept for a metric which the table turns out not to have. */
export function unusedChoiceNotes(table: Table): string[] {
  return [...(table.metricChoices?.keys() ?? [])]
    .filter((name) => !metricsOf(table)?.byName.has(name))
    .map((name) => `A choice is made for ${quoted(name)}, which is neither a numeric column nor a metric.`);
}
