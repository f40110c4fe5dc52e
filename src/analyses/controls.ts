import { layoutOf } from '../findings/layout';
import { optionControls } from '../report/controls';
import type { Controls, Request } from '../report/request';
import type { Table } from '../table/table';
import type { Needs } from './analysis';
import { analysisNamed } from './registry';
import { chosenFactors, defaultColumns, numberColumns } from './selection/choices';
import { plannedColumns } from './selection/derivation';
import { eachColumn, listableColumns, rolesOf } from './selection/each';
import { withMetricsListed } from './selection/eachMetric';
import { fewValues, groupableColumns } from './selection/groups';
import { viewInstead } from './selection/instead';
import { type Metrics, metricsOf } from './selection/metrics';
import { filteredRows } from './selection/rows';
import { setAside } from './selection/namesakes';
import { namedWeighting } from './selection/weighting';

/** The columns that a view of each column takes unless others are chosen. */
function judgedByDefault(
  tables: readonly Table[],
  needs: Needs,
  factors: readonly string[],
  request: Request,
): string[] {
  const [first, last = first] = tables.map((table) => {
    const weighting = namedWeighting(table, request);
    return rolesOf(table, listableColumns(table, factors, weighting), false, weighting);
  });
  if (!needs.sides) return first.flatMap(({ name, judged }) => (judged ? name : []));
  const later = new Map(last.map((column) => [column.name, column]));
  return first.flatMap((column) => {
    const namesake = later.get(column.name);
    return namesake && !setAside([column, namesake]) ? column.name : [];
  });
}

/** The names that a view of each column lists in a long table, and those that it judges unless others are chosen. */
function listedInLongTable(
  table: Table,
  metrics: Metrics,
  needs: Needs,
  factors: readonly string[],
  request: Request,
): { all: string[]; judged: readonly string[] } {
  const weighting = namedWeighting(table, request);
  const inFile = listableColumns(table, factors, weighting);
  const plain = inFile.filter(({ name }) => !metrics.long.values.includes(name));
  const { indices } = filteredRows(table, []);
  const selection = eachColumn({ table, layout: layoutOf(table) }, plain, indices, false);
  const { listed, names } = withMetricsListed(
    selection,
    metrics,
    inFile.map(({ name }) => name),
    false,
  );
  const compared = listed.flatMap((column) => (setAside([column]) ? [] : column.name));
  return { all: listed.map(({ name }) => name), judged: needs.sides ? compared : names };
}

/** What the panel's controls offer and hold. Bad choices are shown as they are, so that the user can mend them. */
export function controlsFor(tables: readonly Table[], request: Request): Controls {
  const { needs, options } = analysisNamed(request.analysis);
  const factors = chosenFactors(tables, needs, request);
  const [pair, each, single] = [needs.columns === 'pair', needs.columns === 'each', needs.single ?? false];
  const derived = plannedColumns(tables, request).map(({ name }) => name);
  const numbers = numberColumns(tables).map(({ name }) => name);
  const metrics = each ? metricsOf(tables[0]) : undefined;
  const long = metrics && listedInLongTable(tables[0], metrics, needs, factors, request);
  const judged = long?.judged ?? (each ? judgedByDefault(tables, needs, factors, request) : []);
  const measurements = judged.filter((name) => !metrics?.byName.has(name));
  const usual = derived.length > 0 ? derived : each ? judged : defaultColumns(tables, needs, factors).names;
  const chosen = request.columns ?? (pair ? usual.slice(0, 2) : usual);
  const groups = (): string[] => [...new Set([...groupableColumns(tables[0]), ...factors])];
  const instead = viewInstead(tables, needs, request);
  return {
    columns:
      needs.columns === 'table'
        ? undefined
        : { pair, single, chosen, offered: [...derived, ...(long?.all ?? numbers)] },
    group:
      needs.group === 'none' || (tables.length > 1 && !needs.sides)
        ? undefined
        : {
            required: needs.group === 'required' && tables.length === 1,
            offered: groups(),
            chosen: factors.at(0) ?? '',
            within: request.within ?? '',
          },
    filters: tables[0].columns.map((column) => ({
      name: column.name,
      values: column.kind === 'number' ? undefined : fewValues(column),
    })),
    numbers,
    metrics: long?.all.filter((name) => metrics?.byName.has(name)),
    dates: tables[0].columns.flatMap((column) =>
      column.kind === 'text' && column.holds === 'dates or times' ? column.name : [],
    ),
    measurements,
    derived,
    weighable: each,
    instead: instead && [instead],
    options: optionControls(options, request.options),
  };
}
