/** What hovers need of a long table, in which a cell's value is compared with its own metric's alone. */
import { gather, sharedInt32 } from '../../shared/arrays';
import type { Table } from '../../table/table';
import { metricColumn, metricsOf } from '../selection/metrics';
import { type NumberFacts, numberFacts } from './columnFacts';

export interface MetricIndex {
  /** The column that names the metrics. */
  readonly key: string;
  /** For each row, an index into the lists of `names`; −1 where it has no metric. */
  readonly levelIds: Int32Array;
  /** The metrics of each pooled column, the main one first. */
  readonly names: ReadonlyMap<string, readonly string[]>;
}

/** Null where the table is not long. */
export function metricIndex(table: Table): MetricIndex | null {
  const metrics = metricsOf(table);
  if (!metrics) return null;
  const { long, all } = metrics;
  const levelIds = sharedInt32(table.rowCount);
  levelIds.set(metrics.levelIds);
  const namesIn = (value: string): string[] => all.flatMap(({ name, column }) => (column === value ? name : []));
  return { key: long.key, levelIds, names: new Map(long.values.map((value) => [value, namesIn(value)])) };
}

export interface MetricFacts extends NumberFacts {
  /** How many of its rows have no number. */
  readonly missing: number;
}

export function metricFacts({ table, name }: { table: Table; name: string }): MetricFacts {
  const metrics = metricsOf(table);
  const metric = metrics?.byName.get(name);
  if (!metrics || !metric) return { kind: 'number', count: 0, missing: 0 };
  const indices: number[] = [];
  metrics.levelIds.forEach((levelId, i) => levelId === metric.levelId && indices.push(i));
  const facts = numberFacts({ values: gather(metricColumn(table, metric).values, indices) });
  return { ...facts, missing: indices.length - facts.count };
}
