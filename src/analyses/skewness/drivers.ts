/** The rows that drive the skew. */
import type { Block } from '../../report/report';
import { formatCount, formatNumber, formatPercent, NO_VALUE } from '../../shared/format';
import type { Work } from '../../shared/work';
import { largestIndices } from '../../stats/order/order';
import { mardiaWithout, type RowInfluence } from '../../stats/moments/rowInfluence';
import type { Standardised } from '../../stats/moments/thirdMoments';
import { rowsTable } from '../figures/rowMarks';
import type { Sample } from '../selection/sample';

export interface Drivers {
  /** Largest contribution first. `distance` is the Mahalanobis distance from the mean. */
  readonly rows: readonly { readonly row: number; readonly contribution: number; readonly distance: number }[];
  /** Mardia's skewness without the first of them, and without all; null where the rest is singular. */
  readonly mardiaWithoutFirst: number | null;
  readonly mardiaWithout: number | null;
  readonly figures: { readonly indices: readonly number[] };
}

/** A Mardia's skewness below this is rounding error, of which no row has a share. */
const NO_SKEW = 1e-20;

export async function driversOf(
  sample: Sample,
  data: Standardised,
  { contributions, squaredDistances }: RowInfluence,
  count: number,
  work: Work,
): Promise<Drivers> {
  const indices = largestIndices(contributions, count).filter((i) => contributions[i] > NO_SKEW);
  const without = await mardiaWithout(data, indices, work);
  return {
    rows: indices.map((i) => ({
      row: sample.rows[i],
      contribution: contributions[i],
      distance: Math.sqrt(squaredDistances[i]),
    })),
    mardiaWithoutFirst: indices.length > 1 ? await mardiaWithout(data, indices.slice(0, 1), work) : without,
    mardiaWithout: without,
    figures: { indices },
  };
}

function sentence({ rows, mardiaWithoutFirst, mardiaWithout: rest }: Drivers, mardia: number): string {
  const outcome = (value: number | null): string =>
    value === null ? 'cannot be computed, as the rest is too few or too alike' : `is ${formatNumber(value)}`;
  const first = `Mardia’s skewness is ${formatNumber(mardia)}. Without row ${formatCount(rows[0].row)} it ${outcome(mardiaWithoutFirst)}`;
  return rows.length === 1 ? `${first}.` : `${first}, and without all ${rows.length} rows below it ${outcome(rest)}.`;
}

export function driverSections(drivers: Drivers, mardia: number, sample: Sample): Block[] {
  const { rows, figures } = drivers;
  if (rows.length === 0) return [];
  const share = (contribution: number): string => (mardia > NO_SKEW ? formatPercent(contribution / mardia) : NO_VALUE);
  const table = rowsTable(sample, {
    title: 'Largest contributions',
    caption:
      'The shares of all rows add up to 100%; rows on the short side count negatively. Distance is from the mean, in standard deviations, allowing for correlations.',
    indices: figures.indices,
    facts: [
      { label: 'Share of Mardia', cells: rows.map(({ contribution }) => share(contribution)) },
      { label: 'Distance', cells: rows.map(({ distance }) => formatNumber(distance)) },
    ],
  });
  const blocks: Block[] = [{ kind: 'text', text: sentence(drivers, mardia) }, table];
  return [{ kind: 'section', title: 'Which rows drive the skew', blocks }];
}
