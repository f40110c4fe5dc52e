import type { Analysis } from '../analysis';
import { transformViewOptions } from './options';
import { transformReport } from './report';
import type { TransformResult } from './result';
import { runTransform, transformedColumns } from './run';

export const transform: Analysis<typeof transformViewOptions, TransformResult> = {
  id: 'transform',
  title: 'Transform',
  question: 'Which powers make a pair of columns most nearly normal?',
  needs: { columns: 'pair', group: 'none' },
  options: transformViewOptions,
  run: runTransform,
  report: transformReport,
  datasets: { transformed: { build: transformedColumns } },
};
