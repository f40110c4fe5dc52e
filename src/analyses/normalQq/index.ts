import type { Analysis } from '../analysis';
import { normalQqOptions } from './options';
import { normalQqReport } from './report';
import type { NormalQqResult } from './result';
import { runNormalQq } from './run';

export const normalQq: Analysis<typeof normalQqOptions, NormalQqResult> = {
  id: 'normal-qq',
  title: 'Arrow plot',
  question: 'Where does a pair of columns depart from a bivariate normal?',
  needs: { columns: 'pair', group: 'optional' },
  options: normalQqOptions,
  run: runNormalQq,
  report: normalQqReport,
};
