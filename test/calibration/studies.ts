import { consistencyStudies } from './consistency';
import { degreeStudies } from './degree';
import { momentStudies } from './moments';
import { paperStudies } from './paper';
import { quantileStudies } from './quantiles';
import type { Study } from './study';

export const studies: readonly Study[] = [
  ...momentStudies,
  ...quantileStudies,
  ...consistencyStudies,
  ...degreeStudies,
  ...paperStudies,
];
