import type { Analysis } from '../analysis';
import type { ColumnSelection } from '../selection/sample';
import { REMEDIES_NEEDS, transformedTable } from './handover';
import { remediesOptions } from './options';
import { remediesReport } from './report';
import type { RemediesResult } from './result';
import { runRemedies } from './run';

export const remedies: Analysis<typeof remediesOptions, RemediesResult, ColumnSelection> = {
  id: 'remedies',
  title: 'Remedies',
  question: 'Which transform mends each skewed column, and what is the code for it?',
  needs: REMEDIES_NEEDS,
  options: remediesOptions,
  run: runRemedies,
  report: remediesReport,
  datasets: { transformed: transformedTable },
};
