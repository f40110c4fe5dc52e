import { optionControls } from '../report/controls';
import type { Controls, Request } from '../report/request';
import type { Table } from '../table/table';
import type { Needs } from './analysis';
import { analyses, analysisNamed } from './registry';
import { chosenGroup, defaultColumns, numberColumns } from './selection/choices';
import { plannedColumns } from './selection/derivation';
import { listableColumns, rolesOf } from './selection/each';
import { fewValues, groupableColumns } from './selection/groups';
import { viewInstead } from './selection/instead';
import { namedWeighting } from './selection/weighting';

function usualColumns(
  tables: readonly Table[],
  needs: Needs,
  group: string | undefined,
  request: Request,
): readonly string[] {
  if (needs.columns !== 'each') return defaultColumns(tables, needs, group).names;
  if (needs.single) return [];
  const weighting = namedWeighting(tables[0], request);
  return rolesOf(listableColumns(tables[0], group, weighting), false, weighting).flatMap(({ name, judged }) =>
    judged ? name : [],
  );
}

/** What the panel's controls offer and hold. Bad choices are shown as they are, so that the user can mend them. */
export function controlsFor(tables: readonly Table[], request: Request): Controls {
  const { needs, options } = analysisNamed(request.analysis);
  const group = chosenGroup(tables, needs, request);
  const pair = needs.columns === 'pair';
  const derived = plannedColumns(tables, request).map(({ name }) => name);
  const usual = derived.length > 0 ? derived : usualColumns(tables, needs, group, request);
  const chosen = request.columns ?? usual.slice(0, pair ? 2 : undefined);
  const numbers = numberColumns(tables).map(({ name }) => name);
  const offered = [...derived, ...numbers];
  const instead = viewInstead(tables, needs, request);
  const groups = (): string[] => [...new Set([...groupableColumns(tables[0]), ...(group ? [group] : [])])];
  return {
    columns: needs.columns === 'table' ? undefined : { pair, single: needs.single ?? false, chosen, offered },
    group:
      needs.group === 'none' || tables.length > 1
        ? undefined
        : { required: needs.group === 'required', offered: groups(), chosen: group ?? '' },
    filters: tables[0].columns.map((column) => ({
      name: column.name,
      values: column.kind === 'number' ? undefined : fewValues(column),
    })),
    numbers,
    derived,
    weighable: needs.columns === 'each',
    instead: instead && [instead],
    options: optionControls(options, request.options),
    pairViews: analyses.filter((each) => each.needs.columns === 'pair').map((each) => each.id),
  };
}
