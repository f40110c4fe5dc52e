import { range } from '../../shared/arrays';
import type { Interval } from '../../shared/figures';
import type { Work } from '../../shared/work';
import { Random } from '../basic/random';
import { skewnessGram, smallestEigenvectors } from '../moments/leastSkewed';
import { mapColumnsSync, type Columns } from '../linear/linearMap';
import { combine, complementOf, identity, matrixProduct, transpose } from '../linear/matrix';
import type { Vector } from '../linear/vectors';
import type { Tensor } from '../linear/tensor';
import { bandCurve, bandTest, type BandPoint, type BandTest } from './band';
import { lowestPoint, coarseSearch, evaluate, localSearch, pickRows, searchRowLimit } from './search';
import { locationInterval, Projector } from './width';

/** One step of the procedure, in sphered units. */
export interface ProcedureStep {
  readonly direction: Vector;
  readonly interval: Interval;
  readonly band: BandTest;
  readonly curve: readonly BandPoint[];
}

export interface ProcedurePlan {
  /** The level of all steps together; each gets an equal share of it (Bonferroni). */
  readonly alpha: number;
  readonly seed: number;
  /** The direction or its opposite, whichever is to be reported. */
  readonly orient?: (direction: Vector) => Vector;
  /** The rounding step of the scores along a direction: twice the most that rounding can have moved one. */
  readonly roundingAlong?: (direction: Vector) => number;
}

/** The direction of least Q: local searches from the coarse search's result, and from the best of other starts. */
function narrowestDirection(rows: Columns, leastSkewed: Vector, random: Random): Vector {
  if (rows.length === 1) return [1];
  const projector = new Projector(rows);
  const width = (direction: Vector): number => projector.width(direction);
  const others = [leastSkewed, ...range(24).map(() => [...random.normals(rows.length)])];
  const starts = [coarseSearch(width, rows.length), lowestPoint(others.map((start) => evaluate(width, start)))];
  return lowestPoint(starts.map((start) => localSearch(width, start, 150, random))).direction;
}

function stepAlong(all: Projector, unsigned: Vector, { alpha, orient, roundingAlong }: ProcedurePlan): ProcedureStep {
  const direction = orient?.(unsigned) ?? unsigned;
  const sorted = all.sorted(direction);
  const band = bandTest(sorted, alpha / all.columns.length, roundingAlong?.(direction));
  return { direction, interval: locationInterval(sorted), band, curve: bandCurve(sorted, band.critical) };
}

/**
 * Blough's procedure (section 3.2) on sphered columns with these third moments: find the direction of least Q, apply
 * the band test, remove the direction, and go on until a test rejects or no direction is left.
 *
 * With many rows the search sees a random subset, and is far less exact than the test on all rows, which would
 * reject for that alone. So the least skewed direction that is left, found from all rows, gets a second try.
 */
export function publishedProcedure(
  sphered: Columns,
  moments: Tensor,
  plan: ProcedurePlan,
  work: Work,
): ProcedureStep[] {
  const size = sphered[0].length;
  const random = new Random(plan.seed, 'published procedure');
  const all = new Projector(sphered);
  let rows = pickRows(sphered, random.subset(size, searchRowLimit(sphered.length)));
  let gram = skewnessGram(moments);
  // The axes of the space that is left, in sphered coordinates: the last columns of H₁H₂….
  let axes = identity(sphered.length);
  const steps: ProcedureStep[] = [];
  for (;;) {
    work.progress('Searching for symmetric directions', steps.length / sphered.length);
    const [leastSkewed] = smallestEigenvectors(gram, 1);
    let local = narrowestDirection(rows, leastSkewed, random);
    let step = stepAlong(all, combine(local, axes), plan);
    if (step.band.rejected && rows[0].length < size) {
      const second = stepAlong(all, combine(leastSkewed, axes), plan);
      if (!second.band.rejected) [local, step] = [leastSkewed, second];
    }
    steps.push(step);
    if (step.band.rejected || axes.length === 1) return steps;
    // Structure removal: Householder's reflection turns the direction into the first axis, which is dropped.
    const matrix = complementOf(local);
    rows = mapColumnsSync(rows, { origin: local.map(() => 0), matrix });
    axes = matrixProduct(matrix, axes);
    gram = matrixProduct(matrixProduct(matrix, gram), transpose(matrix));
  }
}
