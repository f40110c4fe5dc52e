import { type Analysis, commonOptions } from '../analysis';
import { overviewReport } from './report';
import { type OverviewResult, runOverview } from './run';

export const overview: Analysis<typeof commonOptions, OverviewResult> = {
  id: 'overview',
  title: 'Overview',
  question: 'Is the data symmetric, where is it not, which rows cause that, and what can be done?',
  needs: { columns: 'joint', trim: true, group: 'optional' },
  options: commonOptions,
  run: runOverview,
  report: overviewReport,
};
