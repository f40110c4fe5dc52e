import type { Histogram } from '../../shared/figures';
import { defineTask, type Work } from '../../shared/work';
import { histogramOf } from '../../stats/basic/histogram';
import { extent, quantilesInPlace } from '../../stats/order/order';
import { shapeOf } from '../../stats/basic/univariate';
import { commonestLevels, levelCounts, type LevelShare } from '../selection/levels';
import type { Column, NumberColumn, Stray, TextColumn } from '../../table/table';

interface Counts {
  readonly name: string;
  /** The cells that hold a value, and all the others. */
  readonly count: number;
  readonly missing: number;
}

/** The statistics are null where there is no value; the skewness also for a constant. */
export interface NumberSummary extends Counts {
  readonly kind: 'number';
  readonly mean: number | null;
  readonly skewness: number | null;
  /** With divisor n. */
  readonly deviation: number | null;
  readonly minimum: number | null;
  readonly median: number | null;
  readonly maximum: number | null;
  /** How many of the file's missing cells are infinities, and how many are stray words. */
  readonly infinite: number;
  readonly stray: number;
  readonly strays: readonly Stray[];
  readonly identifier: boolean;
  readonly notation: readonly string[];
  readonly figures?: { readonly histogram: Histogram };
}

export interface TextSummary extends Counts {
  readonly kind: 'text';
  readonly mean: null;
  readonly skewness: null;
  readonly distinct: number;
  readonly commonest: readonly LevelShare[];
  readonly holds: TextColumn['holds'];
}

export type Summary = NumberSummary | TextSummary;

const MOST_BINS = 36;
const COMMONEST_SHOWN = 3;
const NO_STATISTICS = { mean: null, skewness: null, deviation: null, minimum: null, median: null, maximum: null };

function numberSummary(column: NumberColumn, rows: Int32Array, scratch: Float64Array, drawn: boolean): NumberSummary {
  const { name, kind, infinite, stray, strays, identifier, notation, values } = column;
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const value = values[rows[i] - 1];
    if (!Number.isNaN(value)) scratch[count++] = value;
  }
  const about = {
    name,
    kind,
    count,
    missing: rows.length - count,
    ...NO_STATISTICS,
    infinite,
    stray,
    strays,
    identifier,
    notation,
  };
  if (count === 0) return about;
  const present = scratch.subarray(0, count);
  const shape = shapeOf(present);
  const [minimum, maximum] = extent(present);
  const figures = drawn ? { histogram: histogramOf(present, MOST_BINS) } : undefined;
  return { ...about, ...shape, minimum, median: quantilesInPlace(present, [0.5])[0], maximum, figures };
}

function textSummary(column: TextColumn, rows: Int32Array): TextSummary {
  const counts = levelCounts(column, rows);
  const count = counts.reduce((sum, each) => sum + each, 0);
  return {
    name: column.name,
    kind: 'text',
    count,
    missing: rows.length - count,
    mean: null,
    skewness: null,
    distinct: counts.reduce((sum, each) => sum + Math.sign(each), 0),
    commonest: commonestLevels(column, counts, COMMONEST_SHOWN),
    holds: column.holds,
  };
}

interface Job {
  readonly columns: readonly Column[];
  /** Counted from 1. */
  readonly rows: Int32Array;
  /** The first column that gets a histogram, and the one after the last. */
  readonly drawn: readonly [start: number, end: number];
}

const summaryTask = defineTask('columns.summary', ({ columns, rows, drawn }: Job) => {
  const scratch = new Float64Array(rows.length);
  return (index): Summary => {
    const column = columns[index];
    if (column.kind === 'text') return textSummary(column, rows);
    return numberSummary(column, rows, scratch, index >= drawn[0] && index < drawn[1] && !column.identifier);
  };
});

export function summarise(job: Job, work: Work): Promise<Summary[]> {
  return work.map(summaryTask, job, job.columns.length, 'Summarising the columns');
}
