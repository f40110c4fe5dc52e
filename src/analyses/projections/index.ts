import type { Analysis } from '../analysis';
import { projectionsOptions } from './options';
import { projectionsReport } from './report';
import type { ProjectionsResult } from './result';
import { runProjections, scoresDataset } from './run';

export const projections: Analysis<typeof projectionsOptions, ProjectionsResult> = {
  id: 'projections',
  title: 'Projections',
  question: 'Which combinations of the columns are the most and the least skewed?',
  needs: { columns: 'joint', least: 2, group: 'optional' },
  options: projectionsOptions,
  run: runProjections,
  report: projectionsReport,
  datasets: { 'most-skewed': scoresDataset('most'), 'least-skewed': scoresDataset('least') },
};
