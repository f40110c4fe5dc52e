/** The levels of other columns that marked rows share. */
import { unitNames } from '../../findings/layout';
import type { TraitBar } from '../../findings/result';
import { roleOf } from '../../findings/roles';
import { gather } from '../../shared/arrays';
import { isLarge, leadingLevels, LEAST_SHARE, type Overlap, overlapP } from '../../stats/traits/overlap';
import { type Column, levelCount, levelText, type Table } from '../../table/table';
import { inflationOf } from './inflation';
import { figuresOf, type MarkedRows, type SharedTrait } from './marked';
import { levelsIn, levelsOf, overlapWith, tallyOf, wholeTally } from './tally';

const MOST_BARS = 6;

/** The columns of labels, flags, codes and few numbers. */
export function labelColumns(table: Table): Column[] {
  return table.columns.filter((column) => {
    if (column.kind === 'text') return levelCount(column) + Math.min(1, column.missing) > 1;
    const { role } = roleOf(column, table);
    // A column of one value and blanks is a flag.
    return role === 'constant' ? column.missing > 0 : role !== 'measurement' && role !== 'weight';
  });
}

export function valueOf(column: Column, level: number): SharedTrait['value'] {
  return Number.isNaN(level) ? null : column.kind === 'text' ? levelText(column, level) : level;
}

/** The trait's level, the commonest others, and the rest together. */
function barsOf(marked: MarkedRows, column: Column, level: number): { bars: TraitBar[]; blanks: boolean } {
  const [all, own] = [wholeTally(marked, column), tallyOf(marked.sample, column, marked.indices)];
  const [total, ownTotal] = [all, own].map((tally) => [...tally.values()].reduce((sum, mass) => sum + mass, 0));
  const levels = [...all]
    .map(([each, mass]) => {
      const ofMarked = own.get(each) ?? 0;
      return { each, share: ofMarked / ownTotal, shareOfOthers: Math.max(0, mass - ofMarked) / (total - ownTotal) };
    })
    .sort((a, b) => b.share - a.share || b.shareOfOthers - a.shareOfOthers);
  const named = levels.length > MOST_BARS ? levels.slice(0, MOST_BARS - 1) : levels;
  const bars = named.map(({ each, ...shares }) => ({
    label: String(valueOf(column, each) ?? '(blank)'),
    own: Object.is(each, level),
    ...shares,
  }));
  const rest = levels.slice(named.length);
  const sum = (key: 'share' | 'shareOfOthers'): number => rest.reduce((total, each) => total + each[key], 0);
  if (rest.length > 0)
    bars.push({
      label: `(${rest.length} others)`,
      own: false,
      share: sum('share'),
      shareOfOthers: sum('shareOfOthers'),
    });
  return { bars, blanks: all.has(NaN) };
}

/** A level that the rows share, beyond what chance gives independent rows. */
export interface SharedLevel {
  readonly column: Column;
  readonly level: number;
  readonly overlap: Overlap;
  /** What its p is multiplied by. */
  readonly correction: number;
}

/**
 * `tests` is the number of columns and sets of rows that share `alpha`. A column's part is divided among its levels in
 * proportion to their rows, so that a thousand rare ones cost a common one nothing.
 */
export function sharedLevels(marked: MarkedRows, column: Column, tests: number, alpha: number): SharedLevel[] {
  const { sample, indices } = marked;
  const levels = levelsIn(column, sample.rows, indices);
  const weights = sample.weighting && gather(sample.weighting.values, indices);
  return leadingLevels(levels, weights).flatMap((level) => {
    let rows = 0;
    let balance = 0;
    for (let at = 0; at < levels.length; at++) {
      const has = Object.is(levels[at], level) ? 1 : 0;
      rows += has;
      balance += (weights ? weights[at] : 1) * (has - LEAST_SHARE);
    }
    const overlap = balance >= 0 && overlapWith(marked, column, level, rows);
    if (!overlap || !isLarge(overlap)) return [];
    const correction = tests / overlap.shareOfAll;
    return correction * overlapP(overlap) <= alpha ? { column, level, overlap, correction } : [];
  });
}

/** The level as a trait, if it stays beyond chance once runs of rows are allowed for. That takes many passes over them. */
export function confirmed(marked: MarkedRows, shared: SharedLevel, alpha: number): SharedTrait[] {
  const { column, level, overlap, correction } = shared;
  // Runs may overlap by chance, but do not begin and end on the very same rows. A panel's units do, so
  // there the label must name them.
  const { layout, sample } = marked;
  const telling = layout.kind !== 'panel' || unitNames(layout, sample.tables[0]).includes(column.name);
  const exact = telling && overlap.share === 1 && overlap.shareOfOthers === 0;
  const inflation = exact ? 1 : inflationOf(marked, column.name, levelsOf(column, sample.rows), level);
  const p = correction * overlapP(overlap, inflation);
  if (p > alpha) return [];
  const figures = { ...barsOf(marked, column, level), marked: overlap.marked };
  return [{ column: column.name, value: valueOf(column, level), ...figuresOf(overlap), p, figures }];
}
