import type { Histogram, RowArrow } from '../../shared/figures';
import { difference, norm } from '../../stats/linear/points';
import type { ArrowPlot, Pattern } from '../../stats/quantiles/arrowPlot';
import type { Sample } from '../selection/sample';

/** The arrow plot of one sample, with its test. */
export interface ArrowResult extends Pick<ArrowPlot, 'size' | 'slope' | 'scales'>, Pattern {
  readonly meanArrow: {
    readonly statistic: number;
    readonly p: number | null;
    /** The median of the simulated normal samples' mean arrows. */
    readonly typical: number | null;
  };
  readonly longest: readonly { readonly row: number; readonly length: number }[];
  readonly figures: { readonly arrows: readonly RowArrow[]; readonly null?: Histogram };
}

export const MOST_ARROWS = 500;
const LISTED_ARROWS = 10;

export function arrowLength({ from, to }: Omit<RowArrow, 'index'>): number {
  return norm(...difference(to, from));
}

export function arrowResult({ meanLength, pattern, arrows, ...rest }: ArrowPlot, { rows }: Sample): ArrowResult {
  return {
    meanArrow: { statistic: meanLength, p: null, typical: null },
    ...rest,
    ...pattern,
    longest: arrows.slice(0, LISTED_ARROWS).map((arrow) => ({ row: rows[arrow.index], length: arrowLength(arrow) })),
    figures: { arrows },
  };
}

/** With fewer rows, the test finds a column of skewness 1 beside a normal one less than half the time. */
export const LEAST_ROWS_FOR_POWER = 140;
