/** The rows that drive the skew. */
import type { Block } from '../../report/report';
import { formatCount, formatNumber, formatPercent } from '../../shared/format';
import type { Work } from '../../shared/work';
import { largestIndices } from '../../stats/order/order';
import { mardiaWithout, type RowInfluence } from '../../stats/moments/rowInfluence';
import type { Standardised } from '../../stats/moments/thirdMoments';
import { rowsTable } from '../figures/rowMarks';
import type { Sample } from '../selection/sample';
import { formatUnitless, zeroIfNegligible } from '../wording/skew';

export interface Drivers {
  /** Largest contribution first. `distance` is the Mahalanobis distance from the mean. */
  readonly rows: readonly { readonly row: number; readonly contribution: number; readonly distance: number }[];
  /** Mardia's skewness without the first of them, and without all; null where the rest is singular. */
  readonly mardiaWithoutFirst: number | null;
  readonly mardiaWithout: number | null;
  /** The rows' places in the sample, and those of the columns, starting with the one in which they lie farthest out. */
  readonly figures: { readonly indices: readonly number[]; readonly columns: readonly number[] };
}

/** A contribution below this is rounding error. */
const NO_SKEW = 1e-20;
/** Mardia's skewness counts as unchanged within this share of it. */
const SLIGHT_CHANGE = 0.1;

export async function driversOf(
  sample: Sample,
  data: Standardised,
  { contributions, squaredDistances }: RowInfluence,
  count: number,
  work: Work,
): Promise<Drivers> {
  const indices = largestIndices(contributions, count).filter((i) => contributions[i] > NO_SKEW);
  const without = await mardiaWithout(data, indices, work);
  const { means, deviations } = data.covariance;
  const reaches = data.columns.map((column, j) =>
    Math.max(0, ...indices.map((i) => Math.abs(column[i] - means[j]) / deviations[j])),
  );
  return {
    rows: indices.map((i) => ({
      row: sample.rows[i],
      contribution: contributions[i],
      distance: Math.sqrt(squaredDistances[i]),
    })),
    mardiaWithoutFirst: indices.length > 1 ? await mardiaWithout(data, indices.slice(0, 1), work) : without,
    mardiaWithout: without,
    figures: { indices, columns: largestIndices(reaches, reaches.length) },
  };
}

/** The row without which a large Mardia's skewness falls to less than a fifth, if there is one. */
export function dominantRow({ rows, mardiaWithoutFirst }: Drivers, mardia: number): number | undefined {
  return mardia >= 1 && mardiaWithoutFirst !== null && mardiaWithoutFirst < mardia / 5 ? rows.at(0)?.row : undefined;
}

/**
 * Says how the skewness changes without the driving rows. For one column it gives the usual skewness, of which Mardia's
 * is the square.
 */
function sentence(drivers: Drivers, mardia: number, lone: boolean): string {
  const { rows, mardiaWithoutFirst, mardiaWithout: rest } = drivers;
  const measure = lone ? 'the size of the skewness' : 'Mardia’s skewness';
  const shown = (value: number | null): string => formatUnitless(lone && value ? Math.sqrt(value) : value);
  const fromTo = (value: number | null): string => `from ${shown(mardia)} to ${shown(value)}`;
  const row = dominantRow(drivers, mardia);
  if (row)
    return `Row ${formatCount(row)} alone makes most of the skew: without it, ${measure} falls ${fromTo(mardiaWithoutFirst)}.`;
  const these = rows.length === 1 ? 'this row' : `these ${rows.length} rows`;
  if (rest === null) return `Without ${these}, the rest are too few or too alike to have a skewness.`;
  if (rest < (1 - SLIGHT_CHANGE) * mardia) return `Without ${these}, ${measure} falls ${fromTo(rest)}.`;
  const outcome = rest > (1 + SLIGHT_CHANGE) * mardia ? `rises ${fromTo(rest)}` : `stays near ${shown(mardia)}`;
  return `Leaving out ${these} would not help: ${measure} ${outcome}.`;
}

/**
 * The sections on the rows that drive the skew. They are folded unless the data is skewed, or one row makes it look so.
 */
export function driverSections(drivers: Drivers, mardia: number, sample: Sample, skewed = true): Block[] {
  const { rows, figures } = drivers;
  if (rows.length === 0 || zeroIfNegligible(mardia) === 0) return [];
  const shares = rows.map(({ contribution }) => contribution / mardia);
  // Where far rows on opposite sides nearly cancel, their shares run to hundreds of percent and tell nothing.
  const shared = shares.reduce((sum, share) => sum + share) <= 1.1;
  const shareText = (share: number): string => (share < 0.0001 ? '< 0.01%' : formatPercent(Math.min(1, share)));
  const reordered = {
    ...sample,
    names: figures.columns.map((j) => sample.names[j]),
    columns: figures.columns.map((j) => sample.columns[j]),
  };
  const table = rowsTable(reordered, {
    caption: `The rows that add most to the skew${shared ? '' : ', though rows on the other side offset them'}. Distance is from the mean, in standard deviations, allowing for correlations.`,
    indices: figures.indices,
    facts: [
      ...(shared ? [{ label: 'Share', cells: shares.map(shareText) }] : []),
      { label: 'Distance', cells: rows.map(({ distance }) => formatNumber(distance)) },
    ],
  });
  const blocks: Block[] = [{ kind: 'text', text: sentence(drivers, mardia, sample.names.length === 1) }, table];
  return [
    { kind: 'section', title: 'Which rows drive the skew', folded: !skewed && !dominantRow(drivers, mardia), blocks },
  ];
}
