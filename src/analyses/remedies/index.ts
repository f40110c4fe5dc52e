import type { Analysis } from '../analysis';
import type { ColumnSelection } from '../selection/sample';
import { EACH_COLUMN } from '../selection/each';
import { transformedTable } from './handover';
import { remediesOptions } from './options';
import { remediesReport } from './report';
import type { RemediesResult } from './result';
import { runRemedies } from './run';

export const remedies: Analysis<typeof remediesOptions, RemediesResult, ColumnSelection> = {
  id: 'remedies',
  title: 'Remedies',
  question: 'Which transform mends each skewed column, and what is the code for it?',
  needs: EACH_COLUMN,
  options: remediesOptions,
  run: runRemedies,
  report: remediesReport,
  datasets: { transformed: transformedTable },
};
