import type { Analysis } from '../analysis';
import { skewnessOptions } from './options';
import { skewnessReport } from './report';
import type { SkewnessResult } from './result';
import { runSkewness } from './run';

export const skewness: Analysis<typeof skewnessOptions, SkewnessResult> = {
  id: 'skewness',
  title: 'Skewness',
  question: 'How skewed are the columns, alone and together, and which rows cause it?',
  needs: { columns: 'joint', group: 'optional' },
  options: skewnessOptions,
  run: runSkewness,
  report: skewnessReport,
};
