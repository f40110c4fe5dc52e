import type { Analysis } from '../analysis';
import { withTransform } from '../quantilePairs/transformed';
import { principalLineOptions } from './options';
import { principalLineReport } from './report';
import type { PrincipalLineResult } from './result';
import { runPrincipalLine } from './run';

export const principalLine: Analysis<typeof principalLineOptions, PrincipalLineResult> = withTransform({
  id: 'principal-line',
  title: 'Principal line',
  question: 'Does a line run through the middle of a pair of columns? Is it a principal axis? Is the pair elliptical?',
  needs: { columns: 'pair', group: 'none' },
  options: principalLineOptions,
  run: runPrincipalLine,
  report: principalLineReport,
});
