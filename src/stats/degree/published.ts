import { range } from '../../shared/arrays';
import type { Interval } from '../../shared/figures';
import type { Work } from '../../shared/work';
import { Random } from '../basic/random';
import { mapColumnsSync } from '../moments/linearMap';
import { combine, complementOf, dot, identity, multiply, type Matrix } from '../moments/matrix';
import { bandCurve, bandTest, type BandPoint, type BandTest } from './band';
import { best, coarseSearch, evaluate, localSearch, pickRows, searchRowLimit } from './search';
import { locationInterval, Projector } from './width';

/** One step of the procedure, in sphered units. */
export interface Step {
  readonly direction: readonly number[];
  readonly interval: Interval;
  readonly band: BandTest;
  readonly curve: readonly BandPoint[];
}

export interface ProcedurePlan {
  /** The level of all steps together; each gets an equal share of it (Bonferroni). */
  readonly alpha: number;
  readonly seed: number;
  /** Sphered directions, in order of promise. The first that is still free joins each step's candidates. */
  readonly hints?: readonly (readonly number[])[];
  /** The direction or its opposite, whichever is to be reported. */
  readonly orient?: (direction: readonly number[]) => readonly number[];
  /** The most by which rounding of the columns can have moved two scores along a direction apart. */
  readonly roundingAlong?: (direction: readonly number[]) => number;
}

/** The most promising hint that mostly lies in the space that is left, in that space's coordinates. */
function freeHint(hints: readonly (readonly number[])[], axes: Matrix): number[][] {
  const inside = hints.map((hint) => axes.map((axis) => dot(axis, hint)));
  return inside.filter((hint) => dot(hint, hint) > 0.5).slice(0, 1);
}

/** The narrowest direction that a coarse and then a local search finds, followed by the hints as they are. */
function candidatesIn(rows: readonly Float64Array[], hints: number[][], random: Random): (readonly number[])[] {
  if (rows.length === 1) return [[1]];
  const projector = new Projector(rows);
  const width = (direction: readonly number[]): number => projector.width(direction);
  const hinted = hints.map((hint) => evaluate(width, hint));
  const scattered = range(24).map(() => evaluate(width, [...random.normals(rows.length)]));
  const starts = [coarseSearch(width, rows.length), ...best([...hinted, ...scattered], 1)];
  const narrowest = best(
    starts.map((start) => localSearch(width, start, 150, random)),
    1,
  );
  return [...narrowest, ...hinted].map((found) => found.direction);
}

/**
 * Blough's procedure (section 3.2) on sphered columns: find the direction of least Q, apply the band test, remove
 * the direction, and go on until a test rejects or no direction is left. The search may use a random subset of the
 * rows; the choice among its candidates and the test use them all.
 */
export function publishedProcedure(sphered: readonly Float64Array[], plan: ProcedurePlan, work: Work): Step[] {
  const { alpha, seed, hints = [], orient = (direction) => direction, roundingAlong = () => 0 } = plan;
  const dimensions = sphered.length;
  const random = new Random(seed, 'published procedure');
  const all = new Projector(sphered);
  let rows = pickRows(sphered, random.subset(sphered[0].length, searchRowLimit(dimensions)));
  // The axes of the space that is left, in sphered coordinates: the last columns of H₁H₂….
  let axes = identity(dimensions);
  const steps: Step[] = [];
  for (;;) {
    work.progress('Searching for symmetric directions', steps.length / dimensions);
    const candidates = candidatesIn(rows, freeHint(hints, axes), random).map((local) => {
      const direction = orient(combine(local, axes));
      const sorted = all.sorted(direction).slice();
      const interval = locationInterval(sorted);
      return { local, direction, sorted, interval, width: interval[1] - interval[0] };
    });
    const { local, direction, sorted, interval } = candidates.reduce((a, b) => (b.width < a.width ? b : a));
    const band = bandTest(sorted, alpha / dimensions, roundingAlong(direction));
    steps.push({ direction, interval, band, curve: bandCurve(sorted, band.critical) });
    if (band.rejected || axes.length === 1) return steps;
    // Structure removal: Householder's reflection turns the direction into the first axis, which is dropped.
    const matrix = complementOf(local);
    rows = mapColumnsSync(rows, { origin: local.map(() => 0), matrix });
    axes = multiply(matrix, axes);
  }
}
