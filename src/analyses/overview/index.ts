import { longTableOf } from '../../findings/long/longTable';
import type { Analysis } from '../analysis';
import { faultyCells } from '../faultyCells';
import { foldMetrics } from '../foldMetrics';
import { EACH_COLUMN } from '../selection/each';
import type { ColumnSelection } from '../selection/sample';
import { headlineOf } from './headline';
import { options } from './options';
import { overviewReport } from './report';
import type { OverviewResult } from './result';
import { runOverview } from './run';

export const overview: Analysis<typeof options, OverviewResult, ColumnSelection> = {
  id: 'overview',
  title: 'Overview',
  question: 'Is the data symmetric, where is it not, which rows cause that, and what can be done?',
  needs: EACH_COLUMN,
  options,
  run: runOverview,
  report: overviewReport,
  headline: (result, selection) => headlineOf(result, selection).headline,
  json: ({ layout, columns }, selection) => ({
    layout: { ...layout, long: longTableOf((selection.origin?.files ?? selection.tables)[0]) },
    columns: foldMetrics(columns, selection, (pooled) => pooled),
  }),
  faults: (table, { columns }, selection) => faultyCells(table, { selection, columns }),
};
