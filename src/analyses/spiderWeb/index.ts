import type { Analysis } from '../analysis';
import { withTransform } from '../quantilePairs/transformed';
import { spiderWebOptions } from './options';
import { spiderWebReport } from './report';
import type { SpiderWebResult } from './result';
import { runSpiderWeb } from './run';

export const spiderWeb: Analysis<typeof spiderWebOptions, SpiderWebResult> = withTransform({
  id: 'spider-web',
  title: 'Spider web',
  question: 'What shape is the cloud of a pair of columns, and which way does it lean?',
  needs: { columns: 'pair', group: 'optional' },
  options: spiderWebOptions,
  run: runSpiderWeb,
  report: spiderWebReport,
});
