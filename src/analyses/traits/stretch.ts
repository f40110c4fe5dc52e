/** The stretch of time that marked rows share: a warm-up, an outage. */
import { timeCandidates, nameOf, timeNames } from '../../findings/layout';
import type { TraitBar } from '../../findings/result';
import { roleOf } from '../../findings/roles';
import { spreadIndex } from '../../findings/singledOut';
import { timelineOf } from '../../findings/timeline';
import { gather, range } from '../../shared/arrays';
import { ABSENT, isLarge, type Overlap, overlapOf } from '../../stats/traits/overlap';
import { densestStretch, stretchP } from '../../stats/traits/stretch';
import type { Layout } from '../../table/table';
import { columnNamed } from '../selection/names';
import { keep } from '../selection/rows';
import type { ColumnSelection } from '../selection/sample';
import { valueOf } from './labels';
import { levelsOf } from './tally';
import { figuresOf, type MarkedRows, type SharedTrait, timeOrderOf } from './marked';

/** The `column` of a stretch where only the order of the rows tells the time. */
const ROW_ORDER = 'row';
/** A larger number that tells a time is a timestamp, which nobody can read. */
const LAST_YEAR = 9999;
/** In a long table, so many marked rows and as many others rule out a stretch, unless theirs holds this share. */
const SCREEN = { leastRows: 20_000, rows: 1000, share: 0.35 };

/** The rows as a series: they are one, or they are events that have a date or a timestamp. Counts have no order. */
export function asSeries({ tables: [table], layout, weighting }: ColumnSelection): Layout | undefined {
  if (weighting?.kind === 'counts' || layout.kind === 'panel') return undefined;
  if (layout.kind === 'series') return layout;
  const time = timeCandidates(table).find(([column, ...others]) => {
    if (others.length > 0) return false;
    return column.kind === 'text' ? column.holds === 'dates or times' : roleOf(column, table).role === 'time';
  });
  return time && { kind: 'series', time: nameOf(time), unit: null };
}

/** Rules out most sets of rows without putting all rows in order of time. */
function mayCrowd({ sample: { rows, weighting }, marks, indices }: MarkedRows, timeOfRow: Float64Array): boolean {
  if (weighting || marks.length < SCREEN.leastRows) return true;
  const timeAt = (i: number): number => timeOfRow[rows[i] - 1];
  const some = range(SCREEN.rows)
    .flatMap((step) => [indices[spreadIndex(step, indices.length)], spreadIndex(step, marks.length)])
    .filter((i, at) => (at % 2 === 0 || marks[i] === 0) && !Number.isNaN(timeAt(i)))
    .sort((a, b) => timeAt(a) - timeAt(b));
  const marked = Uint8Array.from(some, (i) => marks[i]);
  const [start, end] = densestStretch(marked, Float64Array.from(some, timeAt));
  return marked.subarray(start, end).reduce((sum, mark) => sum + mark, 0) >= SCREEN.share * SCREEN.rows;
}

/** A row's time as the table has it. The parts of a date are joined. */
function cellAt({ sample: { tables, rows } }: MarkedRows, series: Layout, i: number): string | number {
  const columns = timeNames(series, tables[0]).map((name) => columnNamed(tables[0], name));
  const parts = columns.map((column) => valueOf(column, levelsOf(column, rows)(i)) ?? '');
  return parts.length > 1 ? parts.join('-') : (parts.at(0) ?? rows[i]);
}

/** Timestamps as people read them: to the second, and the day once. */
function readable(instants: readonly number[]): string[] {
  const [from, to] = instants.map((instant) => new Date(instant).toISOString().slice(0, 19).split('T'));
  if ([from, to].every(([, time]) => time === '00:00:00')) return [from[0], to[0]];
  return [from.join(' '), `${from[0] === to[0] ? to[1] : to.join(' ')} UTC`];
}

/** `tests` is the number of columns and sets of rows that share `alpha`. */
export function sharedStretch(marked: MarkedRows, series: Layout, tests: number, alpha: number): SharedTrait[] {
  const { sample, marks } = marked;
  const { times: timeOfRow, instants } = timelineOf(sample.tables[0], series);
  if (!mayCrowd(marked, timeOfRow)) return [];
  const order = keep(timeOrderOf(sample, series), (i) => marks[i] !== ABSENT);
  const [times, inOrder] = [new Float64Array(order.length), new Uint8Array(order.length)];
  for (let at = 0; at < order.length; at++) {
    times[at] = timeOfRow[sample.rows[order[at]] - 1];
    inOrder[at] = marks[order[at]];
  }
  const [start, end] = densestStretch(inOrder, times);
  const between = (from: number, to: number): Overlap => {
    const has = (time: number): boolean => from < to && time >= times[from] && time <= times[to - 1];
    return overlapOf(marks, (i) => has(timeOfRow[sample.rows[i] - 1]), sample.weighting);
  };
  const overlap = between(start, end);
  if (!isLarge(overlap)) return [];
  const p = tests * stretchP(gather(sample.columns[0], order), [start, end], overlap);
  if (p > alpha) return [];
  const bar = (label: string, from: number, to: number): TraitBar[] => {
    const { share, shareOfOthers } = between(from, to);
    return from < to ? [{ label, share, shareOfOthers, own: from === start }] : [];
  };
  const bars = [...bar('Before', 0, start), ...bar('That stretch', start, end), ...bar('After', end, order.length)];
  const [value, until] = [start, end - 1].map((at) => cellAt(marked, series, order[at]));
  const ends =
    instants && typeof value === 'number' && value > LAST_YEAR ? readable([times[start], times[end - 1]]) : undefined;
  const figures = { bars, marked: overlap.marked, blanks: false, ends };
  return [{ column: series.time ?? ROW_ORDER, value, until, ...figuresOf(overlap), p, figures }];
}
