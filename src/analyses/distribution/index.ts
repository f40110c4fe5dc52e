import type { Analysis } from '../analysis';
import { selectionAround } from '../selection/columnAlone';
import type { ColumnSelection } from '../selection/sample';
import { distributionOptions } from './options';
import { distributionReport } from './report';
import type { DistributionResult } from './result';
import { runDistribution } from './run';

export const distribution: Analysis<typeof distributionOptions, DistributionResult, ColumnSelection> = {
  id: 'distribution',
  title: 'One column',
  question: 'What shape has one column, a difference or a residual, and can its mean be trusted?',
  needs: { columns: 'each', single: true, group: 'optional' },
  options: distributionOptions,
  run: runDistribution,
  report: (result, selection, options) => distributionReport(result, selectionAround(selection, result.name), options),
};
