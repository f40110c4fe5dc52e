import type { Interval } from '../../shared/figures';
import { defineTask, type Work } from '../../shared/work';
import type { Columns } from '../linear/linearMap';
import { bandTest, roundingStepOf } from './band';
import { Sorter } from '../order/sorting';
import { locationInterval } from './width';

export interface ColumnLocation {
  readonly interval: Interval;
  readonly median: number;
  readonly roundingStep: number;
  /** Of the band test, allowing for rounding. */
  readonly bandP: number;
}

const locationTask = defineTask(
  'location intervals of columns',
  ({ columns, deviations }: { columns: Columns; deviations: readonly number[] }) => {
    const sorter = new Sorter(columns[0].length);
    return (index): ColumnLocation => {
      const sorted = sorter.sort(columns[index]);
      const roundingStep = roundingStepOf(sorted, deviations[index]);
      return {
        interval: locationInterval(sorted),
        median: (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2,
        roundingStep,
        // The level shapes the band alone, not the p-value.
        bandP: bandTest(sorted, 0.05, roundingStep).roundedP,
      };
    };
  },
);

/** What one sort of each column tells, in the column's own units. */
export function columnLocations(
  columns: Columns,
  deviations: readonly number[],
  work: Work,
): Promise<ColumnLocation[]> {
  return work.map(locationTask, { columns, deviations }, columns.length, 'Sorting the columns');
}
