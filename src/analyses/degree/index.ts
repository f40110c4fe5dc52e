import type { Analysis } from '../analysis';
import { degreeOptions } from './options';
import { degreeReport } from './report';
import type { DegreeResult } from './result';
import { runDegree } from './run';

export const degree: Analysis<typeof degreeOptions, DegreeResult> = {
  id: 'degree',
  title: 'Degree of symmetry',
  question: 'In how many directions is the data symmetric?',
  needs: { columns: 'joint', group: 'none' },
  options: degreeOptions,
  run: runDegree,
  report: degreeReport,
};
