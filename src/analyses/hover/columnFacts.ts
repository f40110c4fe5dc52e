import { range } from '../../shared/arrays';
import type { BodyHistogram } from '../../shared/figures';
import { bodyHistogram } from '../../stats/column/bodyHistogram';
import { indexAtRank, massOf } from '../../stats/column/frequencies';
import { summarise } from '../../stats/column/summary';
import type { NumberColumn, Table, TextColumn } from '../../table/table';
import { groupableColumns } from '../selection/groups';
import { commonestLevels, levelCounts, type LevelShare } from '../selection/levels';

/** All that a hover says of a column, in a size that does not grow with the rows. */
export type ColumnFacts = NumberFacts | TextFacts;

export interface NumberFacts {
  readonly kind: 'number';
  readonly count: number;
  /** Absent where no cell holds a number. */
  readonly summary?: {
    readonly mean: number;
    readonly median: number;
    /** With divisor n − 1, as the view of one column gives it. */
    readonly deviation: number;
    /** null for a constant. */
    readonly skewness: number | null;
    readonly histogram: BodyHistogram;
    /** The values in order, or where they are many, those at evenly spaced ranks from the lowest to the highest. */
    readonly ladder: readonly number[];
  };
}

export interface TextFacts {
  readonly kind: 'text';
  readonly count: number;
  readonly commonest: readonly LevelShare[];
  readonly groupable: boolean;
}

const MOST_BINS = 40;
const MOST_RUNGS = 2001;
const MOST_LEVELS = 4;

export function columnFacts({ table, index }: { table: Table; index: number }): ColumnFacts {
  const column = table.columns[index];
  return column.kind === 'number' ? numberFacts(column) : textFacts(table, column);
}

export function numberFacts(column: Pick<NumberColumn, 'values'>): NumberFacts {
  const { frequencies, figures } = summarise(column.values);
  const count = massOf(frequencies);
  if (count === 0) return { kind: 'number', count };
  const { mean, median, deviation, skewness } = figures();
  const histogram = bodyHistogram(frequencies, MOST_BINS);
  const ranked = (rank: number): number => frequencies.values[indexAtRank(frequencies, rank)];
  const rungs = Math.min(count, MOST_RUNGS);
  const ladder = range(rungs).map((rung) => ranked(Math.round((rung * (count - 1)) / Math.max(1, rungs - 1))));
  return {
    kind: 'number',
    count,
    summary: {
      mean,
      skewness: frequencies.values.length > 1 ? skewness : null,
      deviation: deviation * Math.sqrt(count / Math.max(1, count - 1)),
      median,
      histogram,
      ladder,
    },
  };
}

function textFacts(table: Table, column: TextColumn): TextFacts {
  return {
    kind: 'text',
    count: table.rowCount - column.missing,
    commonest: commonestLevels(column, levelCounts(column), MOST_LEVELS),
    groupable: groupableColumns({ ...table, columns: [column] }).length > 0,
  };
}
