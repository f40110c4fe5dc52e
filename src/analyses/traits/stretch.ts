/** The stretch of time that marked rows of a series share: a warm-up, an outage. */
import { timeNames } from '../../findings/layout';
import type { TraitBar } from '../../findings/result';
import { timelineOf } from '../../findings/timeline';
import { ABSENT, isLarge, overlapOf } from '../../stats/traits/overlap';
import { densestStretch, stretchP } from '../../stats/traits/stretch';
import { columnNamed } from '../selection/names';
import { levelsOf, valueOf } from './labels';
import { figuresOf, type MarkedRows, type SharedTrait, timeOrderOf } from './marked';

/** The `column` of a stretch where only the order of the rows tells the time. */
export const ROW_ORDER = 'row';

export function hasStretches({ layout, sample }: Pick<MarkedRows, 'layout' | 'sample'>): boolean {
  return layout.kind === 'series' && sample.weighting?.kind !== 'counts';
}

/** A row's time as the table has it. The parts of a date are joined. */
function timeAt({ sample: { tables, rows }, layout }: MarkedRows, i: number): string | number {
  const columns = timeNames(layout, tables[0]).map((name) => columnNamed(tables[0], name));
  const parts = columns.map((column) => valueOf(column, levelsOf(column, rows)(i)) ?? '');
  return parts.length > 1 ? parts.join('-') : (parts.at(0) ?? rows[i]);
}

/** `tests` is the number of columns and sets of rows that share `alpha`. */
export function sharedStretch(marked: MarkedRows, tests: number, alpha: number): SharedTrait | undefined {
  const { sample, layout, marks } = marked;
  const order = timeOrderOf(sample, layout).filter((i) => marks[i] !== ABSENT);
  const { times: timeOfRow } = timelineOf(sample.tables[0], layout);
  const [times, inOrder] = [new Float64Array(order.length), new Uint8Array(order.length)];
  for (let at = 0; at < order.length; at++) {
    times[at] = timeOfRow[sample.rows[order[at]] - 1];
    inOrder[at] = marks[order[at]];
  }
  const [start, end] = densestStretch(inOrder, times);
  if (2 * (end - start) < marked.indices.length && !sample.weighting) return undefined;
  const between = (from: number, to: number): ReturnType<typeof overlapOf> => {
    const has = (time: number): boolean => from < to && time >= times[from] && time <= times[to - 1];
    return overlapOf(marks, (i) => has(timeOfRow[sample.rows[i] - 1]), sample.weighting);
  };
  const overlap = between(start, end);
  if (!isLarge(overlap)) return undefined;
  const values = Float64Array.from(order, (i) => sample.columns[0][i]);
  const p = tests * stretchP(values, [start, end], overlap);
  if (p > alpha) return undefined;
  const bar = (label: string, from: number, to: number): TraitBar[] => {
    const { share, shareOfOthers } = between(from, to);
    return from < to ? [{ label, share, shareOfOthers, own: from === start }] : [];
  };
  const bars = [...bar('Before', 0, start), ...bar('That stretch', start, end), ...bar('After', end, order.length)];
  return {
    column: layout.time ?? ROW_ORDER,
    value: timeAt(marked, order[start]),
    until: timeAt(marked, order[end - 1]),
    ...figuresOf(overlap),
    p,
    figures: { bars, marked: overlap.marked, blanks: false },
  };
}
