import { optionControls } from '../report/controls';
import type { Controls, Request } from '../report/request';
import type { Table } from '../table/table';
import { analyses, analysisNamed } from './registry';
import { chosenGroup, defaultColumns, numberColumns } from './selection/choices';
import { fewValues, groupableColumns } from './selection/groups';

/** What the panel's controls offer and hold. Bad choices are shown as they are, so that the user can mend them. */
export function controlsFor(tables: readonly Table[], request: Request): Controls {
  const { needs, options } = analysisNamed(request.analysis);
  const group = chosenGroup(tables, needs, request);
  const pair = needs.columns === 'pair';
  const chosen = request.columns ?? defaultColumns(tables, needs, group).names.slice(0, pair ? 2 : undefined);
  const groups = (): string[] => [...new Set([...groupableColumns(tables[0]), ...(group ? [group] : [])])];
  return {
    columns:
      needs.columns === 'table' ? undefined : { pair, chosen, offered: numberColumns(tables).map(({ name }) => name) },
    group:
      needs.group === 'none' || tables.length > 1
        ? undefined
        : { required: needs.group === 'required', offered: groups(), chosen: group ?? '' },
    filters: tables[0].columns.map((column) => ({
      name: column.name,
      values: column.kind === 'number' ? undefined : fewValues(column),
    })),
    options: optionControls(options, request.options),
    pairViews: analyses.filter((each) => each.needs.columns === 'pair').map((each) => each.id),
  };
}
