import type { Analysis } from '../analysis';
import { compareOptions } from './options';
import { compareReport } from './report';
import type { CompareResult } from './result';
import { runCompare } from './run';

export const compare: Analysis<typeof compareOptions, CompareResult> = {
  id: 'compare',
  title: 'Compare',
  question: 'How do groups, or two files, differ in the position, spread and skew of a pair of columns?',
  needs: { columns: 'pair', group: 'required' },
  options: compareOptions,
  run: runCompare,
  report: compareReport,
};
