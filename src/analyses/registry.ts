import { InputError } from '../shared/errors';
import { listOf, quoted } from '../shared/format';
import { columns } from './columns';
import { compare } from './compare';
import { degree } from './degree';
import { distribution } from './distribution';
import { drift } from './drift';
import { normalQq } from './normalQq';
import { overview } from './overview';
import { principalLine } from './principalLine';
import { projections } from './projections';
import { remedies } from './remedies';
import { skewness } from './skewness';
import { spherical } from './spherical';
import { spiderWeb } from './spiderWeb';
import type { AnyAnalysis } from './analysis';
import { transform } from './transform';

/** Every view, in the order of the panel's tabs. */
export const analyses: readonly AnyAnalysis[] = [
  overview,
  distribution,
  remedies,
  drift,
  skewness,
  projections,
  degree,
  spiderWeb,
  normalQq,
  compare,
  transform,
  spherical,
  principalLine,
  columns,
];

export function analysisNamed(id: string): AnyAnalysis {
  const analysis = analyses.find((each) => each.id === id);
  if (analysis) return analysis;
  throw new InputError(
    `There is no view ${quoted(id)}. The views are ${listOf(
      analyses.map((each) => each.id),
      Infinity,
    )}.`,
  );
}
