import { InputError } from '../shared/errors';
import { listOf, quoted } from '../shared/format';
import { columns } from './columns';
import { compare } from './compare';
import { degree } from './degree';
import { normalQq } from './normalQq';
import { overview } from './overview';
import { principalLine } from './principalLine';
import { projections } from './projections';
import { skewness } from './skewness';
import { spherical } from './spherical';
import { spiderWeb } from './spiderWeb';
import type { Analysis } from './analysis';
import { transform } from './transform';

/** Every view, in the order of the panel's tabs. */
export const analyses: readonly Analysis[] = [
  overview,
  columns,
  skewness,
  projections,
  normalQq,
  spiderWeb,
  compare,
  transform,
  spherical,
  principalLine,
  degree,
];

export function analysisNamed(id: string): Analysis {
  const analysis = analyses.find((each) => each.id === id);
  if (analysis) return analysis;
  throw new InputError(
    `There is no view ${quoted(id)}. The views are ${listOf(
      analyses.map((each) => each.id),
      Infinity,
    )}.`,
  );
}
