import type { Analysis } from '../analysis';
import { faultyCells } from '../faultyCells';
import { EACH_COLUMN } from '../selection/each';
import type { ColumnSelection } from '../selection/sample';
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
  faults: (table, { columns }, selection) => faultyCells(table, { selection, columns }),
};
