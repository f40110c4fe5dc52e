import { gather } from '../../shared/arrays';
import type { Random } from '../basic/random';
import { identity } from '../linear/matrix';
import { unitVector } from '../linear/vectors';

/** A unit vector, and the value there of whatever is being searched. */
export interface SearchPoint {
  readonly direction: readonly number[];
  readonly value: number;
}

/** What a search makes as small as it can. */
export type Objective = (direction: readonly number[]) => number;

/** How many rows a search or a simulation of Q works on. Each evaluation costs rows × columns. */
export function searchRowLimit(dimensions: number): number {
  return Math.max(1000, 4 * dimensions, Math.min(2000, Math.round(40_000 / dimensions)));
}

export function pickRows(columns: readonly Float64Array[], rows: ArrayLike<number>): Float64Array[] {
  return columns.map((column) => gather(column, rows));
}

export function evaluate(objective: Objective, vector: readonly number[]): SearchPoint {
  const direction = unitVector(vector);
  return { direction, value: objective(direction) };
}

/** The `count` smallest, best first. */
export function shortlist(candidates: readonly SearchPoint[], count: number): SearchPoint[] {
  return [...candidates].sort((a, b) => a.value - b.value).slice(0, count);
}

export function lowestPoint(candidates: readonly SearchPoint[]): SearchPoint {
  return shortlist(candidates, 1)[0];
}

/** Friedman's (1987) coarse stepping: the best axis, then 45° turns towards each axis for as long as they help. */
export function coarseSearch(objective: Objective, dimensions: number): SearchPoint {
  let found = lowestPoint(identity(dimensions).map((axis) => evaluate(objective, axis)));
  for (let pass = 0, before = Infinity; pass < 3 && found.value < before; pass++) {
    before = found.value;
    for (let axis = 0; axis < dimensions; axis++) {
      const { direction } = found;
      if (Math.abs(direction[axis]) > 0.999) continue;
      const turned = [1, -1].map((sign) => evaluate(objective, direction.with(axis, direction[axis] + sign)));
      found = lowestPoint([found, ...turned]);
    }
  }
  return found;
}

/**
 * A local search by random turns, which grow after a success and shrink after a failure. It stands in for the
 * paper's quasi-Newton routine, which stalls on the kinks that Q has wherever two rows change places.
 */
export function localSearch(
  objective: Objective,
  start: SearchPoint,
  tries: number,
  random: Random,
  firstTurn = 0.3,
): SearchPoint {
  let found = start;
  let turn = firstTurn / Math.sqrt(start.direction.length);
  for (let attempt = 0; attempt < tries && turn > 1e-7; attempt++) {
    const trial = evaluate(
      objective,
      found.direction.map((weight) => weight + turn * random.normal()),
    );
    const better = trial.value < found.value;
    if (better) found = trial;
    turn = Math.min(1, turn * (better ? 1.3 : 0.97));
  }
  return found;
}
