import type { Analysis } from '../analysis';
import { withTransform } from '../quantilePairs/transformed';
import { sphericalOptions } from './options';
import { sphericalReport } from './report';
import type { SphericalResult } from './result';
import { runSpherical } from './run';

export const spherical: Analysis<typeof sphericalOptions, SphericalResult> = withTransform({
  id: 'spherical',
  title: 'Spherical symmetry',
  question: 'Does a pair of columns look the same in every direction from its centre?',
  needs: { columns: 'pair', group: 'none' },
  options: sphericalOptions,
  run: runSpherical,
  report: sphericalReport,
});
