/** The metrics of a long table: their names, their rows, and the table as a view of one of them sees it. */
import { hasOneValue, type LongTable, longTableOf } from '../../findings/long/longTable';
import type { MetricOrigin } from '../../findings/result';
import { joinCondition } from '../../report/conditions';
import { sharedFloat64 } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { formatCount, quoted } from '../../shared/format';
import { markerValues } from '../../table/cells/missing';
import { MOST_METRICS } from '../../table/metricNames';
import { cellNumbers } from '../../table/rowLabels';
import { type Column, levelText, type NumberColumn, type Table } from '../../table/table';
import { columnNamed, numberColumnNamed } from './names';

/** One column of values in the rows of one level of the key. */
export interface Metric extends MetricOrigin {
  /** What pages, flags and the project's file call it. It is unlike any column's name. */
  readonly name: string;
  /** The rows of the table that have this in `Metrics.levelIds` are its own. */
  readonly levelId: number;
}

export interface Metrics {
  readonly long: LongTable;
  /** For each row of the table; −1 where it has no key. */
  readonly levelIds: Int32Array;
  readonly levelCount: number;
  /** Column by column, and within each in the order of first appearance. */
  readonly all: readonly Metric[];
  readonly byName: ReadonlyMap<string, Metric>;
}

/** Null for an empty cell. */
function cellAt(column: Column, index: number): string | number | null {
  if (column.kind === 'text') return column.levelIds[index] < 0 ? null : levelText(column, column.levelIds[index]);
  return Number.isNaN(column.values[index]) ? null : column.values[index];
}

/** The keys that have values in more than one unit. */
function keysInSeveralUnits(key: Column, unit: Column, { values }: NumberColumn): Set<number> {
  const [keys, units] = [cellNumbers(key), cellNumbers(unit)];
  const [first, several] = [new Map<number, number>(), new Set<number>()];
  for (let i = 0; i < keys.length; i++) {
    if (units[i] < 0 || Number.isNaN(values[i])) continue;
    const seen = first.get(keys[i]);
    if (seen === undefined) first.set(keys[i], units[i]);
    else if (seen !== units[i]) several.add(keys[i]);
  }
  return several;
}

/** Numbers the rows by their key, and by their unit too where that key has several. Gives what each level's rows hold. */
function levelsOf(table: Table, long: LongTable): { levelIds: Int32Array; levels: Metric['cells'][] } {
  const key = columnNamed(table, long.key);
  const unit = long.unit === null || long.unit === long.key ? undefined : columnNamed(table, long.unit);
  const several = unit && keysInSeveralUnits(key, unit, numberColumnNamed(table, long.value));
  const [keys, units] = [cellNumbers(key), unit && cellNumbers(unit)];
  const known = new Map<number | string, number>();
  const levels: Metric['cells'][] = [];
  const levelIds = new Int32Array(table.rowCount).fill(-1);
  for (let i = 0; i < keys.length; i++) {
    if (key.kind === 'text' ? keys[i] < 0 : Number.isNaN(keys[i])) continue;
    const byUnit = unit && several?.has(keys[i]);
    const cell = byUnit ? `${keys[i]} ${units?.[i]}` : keys[i];
    if (!known.has(cell)) {
      if (levels.length === MOST_METRICS) {
        throw new InputError(
          `${quoted(long.key)} names more than ${formatCount(MOST_METRICS)} metrics. Choose another column for them, or none (--metric).`,
        );
      }
      known.set(cell, levels.length);
      levels.push((byUnit ? [key, unit] : [key]).map((column) => ({ column: column.name, value: cellAt(column, i) })));
    }
    levelIds[i] = known.get(cell) ?? -1;
  }
  return { levelIds, levels };
}

function metricsIn(table: Table, long: LongTable): Metrics {
  const { levelIds, levels } = levelsOf(table, long);
  const taken = new Set(table.columns.map(({ name }) => name));
  const free = (name: string): string => (taken.has(name) ? free(`${name} (metric)`) : name);
  const sole = hasOneValue(table, long);
  const all = long.values.flatMap((column) =>
    levels.map((cells, levelId): Metric => {
      const [key, unit = undefined] = cells;
      const level = unit ? `${key.value} (${unit.value ?? 'no unit'})` : String(key.value);
      const numbered = typeof key.value === 'number';
      // A bare number or unit would not say what is measured.
      const standsAlone = sole && !numbered && long.key !== long.unit && !taken.has(level);
      const name = standsAlone ? level : free(`${column} (${numbered ? `${long.key} ` : ''}${level})`);
      taken.add(name);
      return { name, column, level, cells, levelId };
    }),
  );
  return { long, levelIds, levelCount: levels.length, all, byName: new Map(all.map((each) => [each.name, each])) };
}

const known = new WeakMap<Table, Metrics>();

/** Undefined where the table is not long. */
export function metricsOf(table: Table): Metrics | undefined {
  const long = longTableOf(table);
  if (long && !known.has(table)) known.set(table, metricsIn(table, long));
  return known.get(table);
}

/** How many of the names are metrics', and how many metrics there are. Undefined where none is. */
export function metricCounts(table: Table, names: readonly string[]): { used: number; all: number } | undefined {
  const metrics = metricsOf(table);
  const used = names.filter((name) => metrics?.byName.has(name)).length;
  return metrics && used > 0 ? { used, all: metrics.all.length } : undefined;
}

/** The filter that keeps a metric's rows. */
export function metricFilter({ cells }: MetricOrigin): string[] {
  return cells.map(({ column, value }) => joinCondition({ column, operator: '=', value: String(value ?? '') }));
}

/** The user's markers of missing values that are for this metric alone. */
export function markersOf({ metricChoices }: Table, name: string): readonly string[] {
  return metricChoices?.get(name)?.markers ?? [];
}

/**
 * A metric as a column of the table, with the user's choices for it. Its values are those of the pooled column, so
 * that it costs no memory: only the metric's own rows may be read.
 */
export function metricColumn(table: Table, { name, column }: Pick<Metric, 'name' | 'column'>): NumberColumn {
  const pooled = numberColumnNamed(table, column);
  const own = table.metricChoices?.get(name);
  const accepted = [...(pooled.accepted ?? []), ...(own?.accepted ?? [])];
  const metric = { ...pooled, ...own, name, accepted, identifier: false };
  const codes = markerValues(markersOf(table, name));
  if (codes.length === 0) return metric;
  const values = sharedFloat64(table.rowCount);
  pooled.values.forEach((value, i) => (values[i] = codes.includes(value) ? NaN : value));
  return { ...metric, values, missing: pooled.missing + pooled.values.filter((value) => codes.includes(value)).length };
}

/** The table with a metric in the place of its pooled column, whose name stays among the written ones. */
export function withMetric(table: Table, metric: Pick<Metric, 'name' | 'column'>, own?: Partial<NumberColumn>): Table {
  const column = { ...metricColumn(table, metric), ...own };
  return {
    ...table,
    columns: table.columns.map((each) => (each.name === metric.column ? column : each)),
    writtenNames: table.writtenNames ?? table.columns.map(({ name }) => name),
    chosenMetrics: { key: null },
    asRead: table.asRead ?? table,
  };
}
