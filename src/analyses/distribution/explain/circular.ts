/** Whether a column is made from the one that it would explain: a cut, a rounding, a multiple, a log or a ratio. */
import { gather, range } from '../../../shared/arrays';
import { roundingStep } from '../../../stats/basic/rounding';
import { wordsOf } from '../../../table/vocabulary';
import { presentIndices } from '../../selection/rows';
import { type Candidate, isCategory } from './candidates';

/** The share of rows, or of steps, that may break the rule, as slips of the pen do. */
export const SLIPS = 0.04;
/** Groups lie apart if the values around their border are this many times as sparse as those in the middle of each. */
const VALLEY = 2;
/** So many values on each side of a border are looked at: this share of the smaller group, and at least `least`. */
const BORDER = { share: 0.1, least: 2 };
/** Fewer rows of one time may lie in order of their labels by chance. */
const LEAST_WAVE = 30;
/** The share of the times at which a label must be a cut. At the others, a valley may fall on a border by chance. */
const MOST_WAVES = 0.6;
/** With the other column's name, these words say that a column is computed from it. */
const COMPUTED = /\b(?:per|log|ln|sqrt|rank|ratio|share|percentile|pct)\b|%/;

interface Pair {
  readonly y: number;
  readonly x: number;
}

function gathered(pairs: readonly Pair[], key: keyof Pair, value: keyof Pair): number[][] {
  const lists = new Map<number, number[]>();
  for (const pair of pairs) if (!lists.get(pair[key])?.push(pair[value])) lists.set(pair[key], [pair[value]]);
  return [...lists.values()];
}

/** Whether x only rises or falls with y, or turns once as a square does. Either may have been rounded. */
function isFunction(pairs: readonly Pair[]): boolean {
  const ties = gathered(pairs, 'y', 'x');
  let [moves, faults, last] = [0, 0, 0];
  let turned = false;
  for (let i = 1; i < ties.length; i++) {
    const [before, after] = [ties[i - 1], ties[i]];
    const [rises, falls] = [after[0] >= before[before.length - 1], after[after.length - 1] <= before[0]];
    if (rises && falls) continue;
    moves++;
    const direction = Number(rises) - Number(falls);
    if (direction === 0 || (direction === -last && turned)) faults++;
    turned ||= direction !== 0 && direction === -last;
    last = direction || last;
  }
  return faults <= SLIPS * moves;
}

/** The mean distance between neighbours in the middle half of ascending values. */
function spacingOf(values: readonly number[]): number {
  const [low, high] = [Math.floor(values.length / 4), Math.ceil((3 * values.length) / 4) - 1];
  return (values[high] - values[low]) / (high - low);
}

/** A level of one value, such as the zeros, is what a cut at that value gives. */
function isValley(lower: readonly number[], upper: readonly number[], step: number): boolean {
  const smaller = Math.min(lower.length, upper.length);
  const reach = Math.min(smaller, Math.max(BORDER.least, Math.round(BORDER.share * smaller)));
  const border = (upper[reach - 1] - lower[lower.length - reach] - step) / (2 * reach - 1);
  const spacings = [lower, upper].map(spacingOf);
  return spacings.every((spacing) => spacing > 0) && border > VALLEY * Math.max(...spacings);
}

/** The levels of a cut do not overlap. Nor do groups that lie far apart, but those have a valley between them. */
function isCut(pairs: readonly Pair[], namedAfter: boolean): boolean {
  const middle = (values: readonly number[]): number => values[values.length >> 1];
  const levels = gathered(pairs, 'x', 'y').sort((a, b) => middle(a) - middle(b));
  let [start, strays] = [0, 0];
  for (const level of levels) {
    const [low, high] = [pairs[start].y, pairs[start + level.length - 1].y];
    strays += level.filter((y) => y < low || y > high).length;
    start += level.length;
  }
  if (strays > SLIPS * (pairs.length - Math.max(...levels.map(({ length }) => length)))) return false;
  if (namedAfter) return true;
  const step = roundingStep(Float64Array.from(new Set(pairs.map(({ y }) => y))));
  const valleys = range(levels.length - 1).filter((i) => isValley(levels[i], levels[i + 1], step));
  return 2 * valleys.length < levels.length - 1;
}

export function isNamedAfter(name: string, other: string): boolean {
  return wordsOf(other) !== '' && ` ${wordsOf(name)} `.includes(` ${wordsOf(other)} `);
}

function isNamedAsComputed(name: string, other: string): boolean {
  return isNamedAfter(name, other) && COMPUTED.test(wordsOf(name).replace(wordsOf(other), ''));
}

const knownOrders = new WeakMap<Float64Array, Int32Array>();

/** The indices of the values that are not missing, by rising value. Many labels are tried against the same values. */
function orderOf(values: Float64Array): Int32Array {
  const order = knownOrders.get(values) ?? presentIndices(values).sort((a, b) => values[a] - values[b]);
  knownOrders.set(values, order);
  return order;
}

function pairsOf(cells: Float64Array, values: Float64Array): Pair[] {
  return Array.from(orderOf(values), (i) => ({ y: values[i], x: cells[i] }))
    .filter(({ x }) => !Number.isNaN(x))
    .sort((a, b) => a.y - b.y || a.x - b.x);
}

/**
 * Rules out most labels in one pass. From one value to the next, a cut changes its level only beside a slip, or at a
 * border. Values tied on a border may have either level, which makes up to three changes of it.
 */
function mayBeCut(cells: Float64Array, values: Float64Array): boolean {
  const order = orderOf(values);
  const sizes = new Map<number, number>();
  let [count, changes, last, lastValue] = [0, 0, NaN, NaN];
  for (let at = 0; at < order.length; at++) {
    const [cell, value] = [cells[order[at]], values[order[at]]];
    if (Number.isNaN(cell)) continue;
    count++;
    sizes.set(cell, (sizes.get(cell) ?? 0) + 1);
    if (cell !== last && value !== lastValue) changes++;
    last = cell;
    lastValue = value;
  }
  return changes <= 3 * sizes.size + 2 * SLIPS * (count - Math.max(...sizes.values()));
}

/** `isMadeFrom`, for a column of labels. */
export function isCutOf(labels: Pick<Candidate, 'name' | 'cells'>, name: string, values: Float64Array): boolean {
  return (
    isNamedAsComputed(labels.name, name) ||
    (mayBeCut(labels.cells, values) && isCut(pairsOf(labels.cells, values), isNamedAfter(labels.name, name)))
  );
}

/** Whether a category is cut from the values anew at each time of a panel, as a quintile within each year is. */
export function isCutInWaves({ cells }: Candidate, values: Float64Array, waves: Float64Array): boolean {
  const members = new Map<number, number[]>();
  waves.forEach((wave, i) => members.get(wave)?.push(i) ?? members.set(wave, [i]));
  const telling = [...members.values()]
    .map((indices) => pairsOf(gather(cells, indices), gather(values, indices)))
    .filter((pairs) => pairs.length >= LEAST_WAVE && pairs.some(({ x }) => x !== pairs[0].x));
  return telling.length > 1 && telling.filter((pairs) => isCut(pairs, false)).length >= MOST_WAVES * telling.length;
}

/** `values` are those of the column called `name` in the candidate's rows, with NaN for gaps. */
export function isMadeFrom(candidate: Candidate, name: string, values: Float64Array): boolean {
  if (isCategory(candidate)) return isCutOf(candidate, name, values);
  return isNamedAsComputed(candidate.name, name) || isFunction(pairsOf(candidate.cells, values));
}
