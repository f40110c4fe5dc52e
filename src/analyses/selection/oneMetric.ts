/** A view of several columns together, or a derived column, takes a metric by keeping that metric's rows alone. */
import { joinCondition, splitCondition } from '../../report/conditions';
import type { Request } from '../../report/request';
import { InputError } from '../../shared/errors';
import { quoted } from '../../shared/format';
import type { Table } from '../../table/table';
import type { Needs } from '../analysis';
import { type Metric, metricFilter, metricsOf, withMetric } from './metrics';

export interface OneMetric {
  /** With the metrics that the request names as columns. */
  readonly files: readonly Table[];
  /** The request's filter, and the one that keeps the metric's rows. */
  readonly where: readonly string[];
  readonly metric?: Metric;
}

/** The metrics that must line up row by row with other columns. */
function metricsToAlign(table: Table, needs: Needs, request: Request): Metric[] {
  const { columns = [], difference = [], changes = [], logChanges = [], residuals, predictors = [] } = request;
  const terms = [...(residuals ? [residuals] : []), ...predictors];
  const sources = [
    ...difference.flat(),
    ...changes,
    ...logChanges,
    ...terms,
    ...terms.flatMap((term) => /^log\((.+?)(?: ?\+ ?1)?\)$/s.exec(term)?.[1] ?? []),
  ];
  const named = (names: readonly string[]): Metric[] =>
    names.flatMap((name) =>
      table.columns.some((column) => column.name === name) ? [] : (metricsOf(table)?.byName.get(name) ?? []),
    );
  const aligned = needs.columns === 'pair' || needs.columns === 'joint' || named(sources).length > 0;
  return aligned ? [...new Set(named([...sources, ...columns]))] : [];
}

/** Changes nothing unless the request names a metric in a place where it cannot have rows of its own. */
export function withOneMetric(files: readonly Table[], needs: Needs, request: Request): OneMetric {
  const { where = [] } = request;
  const metrics = metricsToAlign(files[0], needs, request);
  const metric = metrics.at(0);
  if (!metric) return { files, where };
  const other = metrics.find(({ levelId }) => levelId !== metric.levelId);
  if (other) {
    throw new InputError(
      `${quoted(metric.name)} and ${quoted(other.name)} are metrics in different rows, so they cannot be taken together. Choose one of them, or make the table wide first.`,
    );
  }
  const names = files[0].columns.map(({ name }) => name);
  const renamed = where.map((text) => {
    const condition = splitCondition(text, names);
    const own = metrics.find(({ column }) => column === condition?.column);
    return condition && own ? joinCondition({ ...condition, column: own.name }) : text;
  });
  return {
    files: files.map((file) => metrics.reduce((table, each) => withMetric(table, each, { role: 'measurement' }), file)),
    where: [...new Set([...renamed, ...metricFilter(metric)])],
    metric,
  };
}
