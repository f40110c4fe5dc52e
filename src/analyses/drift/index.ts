import type { Analysis } from '../analysis';
import type { SidesSelection } from '../selection/sides';
import { driftOptions } from './options';
import { driftReport } from './report';
import type { DriftResult } from './result';
import { runDrift } from './run';

export const drift: Analysis<typeof driftOptions, DriftResult, SidesSelection> = {
  id: 'drift',
  title: 'What changed',
  question: 'Which columns differ between two files, or two groups, and is it the middle or only the tail?',
  needs: { columns: 'each', group: 'required', sides: true },
  options: driftOptions,
  run: runDrift,
  report: driftReport,
};
