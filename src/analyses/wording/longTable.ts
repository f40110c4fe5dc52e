/** What every view says of a long table, above all else: that it is one, or that the view pools its metrics. */
import { keyCandidates, type LongTable } from '../../findings/long/longTable';
import { isValueName } from '../../findings/long/names';
import type { Block, Link, Menu } from '../../report/report';
import { formatCount, listOf, plural, quoted } from '../../shared/format';
import type { Table } from '../../table/table';
import { sourcesOf } from '../selection/derivation';
import { type Metric, metricFilter, type Metrics, metricsOf } from '../selection/metrics';
import type { Chosen, ColumnSelection } from '../selection/sample';

const NONE = 'none';

/** The menu that picks the column which names the metrics. */
function keyMenu(table: Table, key?: string): Menu {
  const names = [...new Set([...(key === undefined ? [] : [key]), ...keyCandidates(table)])];
  const choice = (name: string): Link => ({
    text: name,
    action: { kind: 'reading', set: name === NONE ? { metric: name, metricValues: '' } : { metric: name } },
  });
  return { label: 'Metrics named in', text: key ?? NONE, choices: [...names, NONE].map(choice) };
}

function poolsWords({ values, key, unit }: LongTable, count: number, pooled = values): string {
  const [holds, units] = [pooled.length === 1 ? 'holds' : 'each hold', key === unit];
  const what = units ? `values in ${plural(count, 'unit')}` : plural(count, 'metric');
  return `${listOf(pooled.map(quoted), 4)} ${holds} ${what}, named in ${quoted(key)}`;
}

/** Where one quantity comes in several units, and the units are all that the key names. */
function unitsWords({ long, all }: Metrics): string {
  const units = new Set(all.flatMap(({ cells }) => cells.map(({ value }) => quoted(String(value ?? '')))));
  const mix = long.values.length === 1 ? 'mixes' : 'mix';
  return `${listOf(long.values.map(quoted), 4)} ${mix} the units ${listOf([...units], 4)}, named in ${quoted(long.key)}. Nothing was converted: each unit’s rows are judged on their own (--metric none pools them).`;
}

function splitBlock({ listed }: ColumnSelection, table: Table, metrics: Metrics): Block {
  const { long, levelCount } = metrics;
  const shown = new Set(listed.flatMap(({ metric }) => metric?.level ?? [])).size;
  const some = shown === 1 ? 'One of them is' : `${formatCount(shown)} of them are each`;
  return {
    kind: 'guess',
    text:
      long.key === long.unit && !isValueName(long.value)
        ? unitsWords(metrics)
        : `This is a long table: ${poolsWords(long, levelCount)}. ${shown < levelCount ? some : 'Each is'} judged on its own (--metric none pools them).`,
    menus: [keyMenu(table, long.key)],
  };
}

function oneMetricBlock({ name, column, cells }: NonNullable<Chosen['metric']>): Block {
  const conditions = cells.map(
    ({ column, value }) => `${quoted(column)} is ${value === null ? 'empty' : quoted(String(value))}`,
  );
  const text = `${quoted(name)} is a metric of a long table: ${quoted(column)} in the rows where ${listOf(conditions)}.`;
  return { kind: 'guess', text, menus: [] };
}

/** The metrics that have a selected row, in the first file. */
function metricsPresent({ rows, secondFileFrom }: Chosen, { all, levelIds, levelCount }: Metrics): Metric[] {
  const present = new Uint8Array(levelCount);
  for (const row of rows.subarray(0, secondFileFrom)) present[levelIds[row - 1]] = 1;
  return all.slice(0, levelCount).filter(({ levelId }) => present[levelId]);
}

/** A view of several columns, and a derived column, take the pooled column as it stands. */
function pooledBlocks(selection: Chosen, metrics: Metrics): Block[] {
  const { names, derived = [], origin, grouping } = selection;
  const { long } = metrics;
  const used = [...names, ...derived.flatMap(sourcesOf)];
  const pooled = long.values.filter((name) => used.includes(name));
  const present = pooled.length > 0 ? metricsPresent(selection, metrics) : [];
  if (!origin || present.length < 2) return [];
  const { analysis, where = [] } = origin.request;
  const choices = present.map((metric): Link => ({
    text: metric.level,
    action: { kind: 'view', analysis, where: [...where, ...metricFilter(metric)] },
  }));
  const effect = grouping?.factors.includes(long.key)
    ? 'They are different quantities, so only the figures within a group mean anything.'
    : 'This view pools them, so its figures mostly show how the metrics differ from each other.';
  return [
    {
      kind: 'warning',
      text: `${poolsWords(long, present.length, pooled)}. ${effect} To see one metric, keep its rows alone (--where ${long.key}=NAME).`,
    },
    { kind: 'guess', text: '', menus: [{ label: 'Metric', text: 'all, pooled', choices }] },
  ];
}

export function longTableBlocks(selection: Chosen): Block[] {
  const [table] = selection.origin?.files ?? selection.tables;
  if (selection.metric) return [oneMetricBlock(selection.metric)];
  const metrics = metricsOf(table);
  if (!metrics) return [];
  const listing = selection as Partial<ColumnSelection>;
  return listing.listed?.some(({ own }) => own)
    ? [splitBlock(selection as ColumnSelection, table, metrics)]
    : pooledBlocks(selection, metrics);
}

/** More measurements than this make a table wide. */
const MOST_VALUE_COLUMNS = 3;

/** Adds to the layout's menus the one that makes a table long, where the user has pooled it or it could be. */
export function withLongTableOffer(block: Block, { origin, tables, listed }: ColumnSelection): Block {
  const [table] = origin?.files ?? tables;
  if (block.kind !== 'guess' || metricsOf(table)) return block;
  const measurements = listed.filter(({ role }) => role === 'measurement').length;
  const narrow = measurements > 0 && measurements <= MOST_VALUE_COLUMNS;
  const offered = table.chosenMetrics !== undefined || (narrow && keyCandidates(table).length > 0);
  return offered ? { ...block, menus: [...block.menus, keyMenu(table)] } : block;
}
