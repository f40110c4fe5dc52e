import { normalQq } from './normalQq';
import { spiderWeb } from './spiderWeb';
import { principalLine } from './principalLine';
import { spherical } from './spherical';
import type { Analysis } from './support/analysis';

/** Every view, in the order of the panel's tabs. */
export const analyses: readonly Analysis[] = [
  // overview

  // columns

  // skewness, projections

  normalQq,
  spiderWeb,
  // compare, transform

  spherical,
  principalLine,

  // degree
];
