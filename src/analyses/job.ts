/** What a view is asked to do, and the record of that in its JSON and its command line. */
import { optionFlags } from '../report/commandLine';
import type { Envelope, Request } from '../report/request';
import { joinList } from '../shared/lists';
import type { RawOptions } from '../shared/options';
import { readOptions } from '../table/readOptions';
import type { Table } from '../table/table';
import type { Chosen } from './selection/sample';

export interface Job {
  /** One table, or the two being compared. */
  readonly tables: readonly Table[];
  readonly request: Request;
  /** The overrides that the tables were read with, for the record. */
  readonly reading?: RawOptions;
}

export function choiceFlags({ request }: Job, { input }: Envelope): string[] {
  const { difference = [], changes = [], logChanges = [], residuals, predictors = [], counts, weights } = request;
  return [
    ...(request.columns ? ['--columns', joinList(request.columns)] : []),
    ...(input.group === null ? [] : ['--group', input.group]),
    ...(input.within === null ? [] : ['--within', input.within]),
    ...input.where.flatMap((condition) => ['--where', condition]),
    ...difference.flatMap((pair) => ['--difference', joinList(pair)]),
    ...changes.flatMap((name) => ['--changes', name]),
    ...logChanges.flatMap((name) => ['--log-changes', name]),
    ...(residuals ? ['--residuals', residuals, '--predictors', joinList(predictors)] : []),
    ...(counts ? ['--counts', counts] : []),
    ...(weights ? ['--weights', weights] : []),
  ];
}

export function inputOf(
  { tables, request, reading = {} }: Job,
  selection: Chosen,
  notes: readonly string[],
): Envelope['input'] {
  return {
    files: tables.map((table) => table.name),
    rows: tables.reduce((sum, table) => sum + table.rowCount, 0),
    rowsUsed: selection.size,
    columns: selection.names,
    group: selection.grouping?.factors.at(0) ?? null,
    within: selection.grouping?.factors.at(1) ?? null,
    where: request.where ?? [],
    derived: selection.derived ?? [],
    counts: request.counts || null,
    weights: request.weights || null,
    reading: Object.fromEntries(
      Object.entries(reading).filter(([key]) => optionFlags(readOptions, { [key]: reading[key] }).length > 0),
    ),
    notes,
  };
}
