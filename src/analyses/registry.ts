import type { Analysis } from './support/analysis';

/** Every view, in the order of the panel's tabs. */
export const analyses: readonly Analysis[] = [
  // overview

  // columns

  // skewness, projections

  // normal-qq, spider-web, compare, transform

  // spherical, principal-line

  // degree
];
