/** The levels of other columns that marked rows share. */
import { unitNames } from '../../findings/layout';
import type { TraitBar } from '../../findings/result';
import { roleOf } from '../../findings/roles';
import { spreadIndex } from '../../findings/singledOut';
import {
  ABSENT,
  isLarge,
  leadingLevels,
  LEAST_SHARE,
  mostAmongOthers,
  type Overlap,
  overlapOf,
  overlapP,
} from '../../stats/traits/overlap';
import { type Column, levelCount, levelText, type Table } from '../../table/table';
import { inflationOf } from './inflation';
import { figuresOf, type MarkedRows, type SharedTrait } from './marked';

/** In a long table, so many of the other rows rule out a level that is too common among them by this margin. */
const SCREEN = { leastRows: 20_000, rows: 2000, margin: 0.085 };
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

/** Gives the level in a row of the sample: a number, a text's id, or NaN for a blank. */
export function levelsOf(column: Column, rows: Int32Array): (i: number) => number {
  if (column.kind === 'number') return (i) => column.values[rows[i] - 1] + 0;
  return (i) => (column.levelIds[rows[i] - 1] < 0 ? NaN : column.levelIds[rows[i] - 1]);
}

export function valueOf(column: Column, level: number): SharedTrait['value'] {
  return Number.isNaN(level) ? null : column.kind === 'text' ? levelText(column, level) : level;
}

/** Rules out most levels without a pass over all rows. */
function mayBeLarge({ marks, indices, sample: { weighting } }: MarkedRows, has: (i: number) => boolean): boolean {
  let balance = 0;
  for (const i of indices) balance += (weighting?.values[i] ?? 1) * (Number(has(i)) - LEAST_SHARE);
  if (balance < 0 || weighting || marks.length < SCREEN.leastRows) return balance >= 0;
  let [others, having] = [0, 0];
  for (let step = 0; step < SCREEN.rows; step++) {
    const i = spreadIndex(step, marks.length);
    if (marks[i] !== 0) continue;
    others++;
    having += Number(has(i));
  }
  const share = LEAST_SHARE + balance / indices.length;
  return others < SCREEN.rows / 2 || having < (mostAmongOthers(share) + SCREEN.margin) * others;
}

/** The trait's level, the commonest others, and the rest together. */
function barsOf({ sample, marks }: MarkedRows, column: Column, own: number): { bars: TraitBar[]; blanks: boolean } {
  const levelAt = levelsOf(column, sample.rows);
  const masses = new Map<number, [others: number, marked: number]>();
  const totals = [0, 0];
  for (let i = 0; i < marks.length; i++) {
    if (marks[i] === ABSENT) continue;
    const [level, weight] = [levelAt(i), sample.weighting?.values[i] ?? 1];
    const mass = masses.get(level) ?? [0, 0];
    if (mass[0] + mass[1] === 0) masses.set(level, mass);
    mass[marks[i]] += weight;
    totals[marks[i]] += weight;
  }
  const levels = [...masses]
    .map(([level, [others, marked]]) => ({ level, share: marked / totals[1], shareOfOthers: others / totals[0] }))
    .sort((a, b) => b.share - a.share || b.shareOfOthers - a.shareOfOthers);
  const named = levels.length > MOST_BARS ? levels.slice(0, MOST_BARS - 1) : levels;
  const bars = named.map(({ level, ...shares }) => ({
    label: String(valueOf(column, level) ?? '(blank)'),
    own: Object.is(level, own),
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
  return { bars, blanks: masses.has(NaN) };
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
  const { sample, marks, indices } = marked;
  const levelAt = levelsOf(column, sample.rows);
  return leadingLevels(indices, levelAt, sample.weighting).flatMap((level) => {
    const has = (i: number): boolean => Object.is(levelAt(i), level);
    const overlap = mayBeLarge(marked, has) && overlapOf(marks, has, sample.weighting);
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
