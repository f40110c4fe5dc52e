import type { Work } from '../../shared/work';
import { Random } from '../basic/random';
import { defineSimulation, simulate, type SimulationPlan } from '../inference/simulation';
import { type SimulatedTest, simulatedTest } from '../inference/test';
import { mean, shapeOf } from '../basic/univariate';
import type { Columns } from '../linear/linearMap';
import { addMultiple, dot, orthogonalise } from '../linear/vectors';
import { spatialMedian } from '../location/spatialMedian';
import { roundingStepOf } from './band';
import { pickRows, searchRowLimit } from './search';
import { quickWidest } from './widest';
import { Projector } from './width';

export interface WidthTestPlan extends SimulationPlan {
  /** With more rows than this, the test is run on so many, drawn at random. */
  readonly mostRows?: number;
}

/** Its statistic is the maximum Q that the short search finds in the tested rows. */
export interface WidthTest extends SimulatedTest {
  readonly rows: number;
  /** The places of the coarsely rounded columns, whose tied values were spread out first. */
  readonly spread: readonly number[];
}

function shift(column: Float64Array, by: number): void {
  for (let i = 0; i < column.length; i++) column[i] -= by;
}

/** Spheres in place, up to a rotation, which changes neither Q's maximum nor the search for it. */
function sphere(columns: Columns): void {
  for (const column of columns) shift(column, mean(column));
  orthogonalise(columns, columns[0].length);
}

/** Rounding to less than this share of a standard deviation is lost in the noise of Q. */
const COARSE_STEP = 0.02;

/**
 * Moves each value of a coarsely rounded column at random within its rounding step, and tells whether it did. On a
 * grid that misses the centre, Q is larger than flips can make it; noise that is symmetric adds no asymmetry.
 */
function spreadTies(column: Float64Array, random: Random): boolean {
  const { deviation } = shapeOf(column);
  const step = roundingStepOf(column.slice().sort(), deviation);
  if (step <= COARSE_STEP * deviation) return false;
  for (let i = 0; i < column.length; i++) column[i] += step * (random.uniform() - 0.5);
  return true;
}

function emptyProjector(size: number, dimensions: number): Projector {
  return new Projector(Array.from({ length: dimensions }, () => new Float64Array(size)));
}

/**
 * The statistic after each row is given a sign. `offsets` have the second moments I, which no flip changes, so the
 * flipped rows have the covariance I − mm′ about their mean m, and sphering them is a stretch along m.
 */
function signedWidth(offsets: Columns): (sign: () => number) => number {
  const size = offsets[0].length;
  const projector = emptyProjector(size, offsets.length);
  const signs = new Float64Array(size);
  return (sign) => {
    for (let i = 0; i < size; i++) signs[i] = sign();
    const means = offsets.map((column) => dot(column, signs) / size);
    projector.columns.forEach((column, j) => {
      const [source, centre] = [offsets[j], means[j]];
      for (let i = 0; i < size; i++) column[i] = signs[i] * source[i] - centre;
    });
    const variance = 1 - dot(means, means);
    // A flip can put all rows on one plane, which leaves nothing to stretch.
    if (variance > 1e-10) {
      const deviation = Math.sqrt(variance);
      const along = projector.project(means);
      projector.columns.forEach((column, j) => addMultiple(column, means[j] / (deviation + variance), along));
    }
    return quickWidest(projector).value;
  };
}

const flippedWidths = defineSimulation('maximum Q of flipped rows', (offsets: Columns) => {
  const width = signedWidth(offsets);
  return (random) => width(() => random.sign());
});

const normalWidths = defineSimulation('maximum Q of normal rows', (sample: { size: number; dimensions: number }) => {
  const projector = emptyProjector(sample.size, sample.dimensions);
  return (random) => {
    for (const column of projector.columns) for (let i = 0; i < column.length; i++) column[i] = random.normal();
    sphere(projector.columns);
    return quickWidest(projector).value;
  };
});

/**
 * Blough's test of central symmetry (section 4), calibrated by flipping each row about the spatial median of the
 * sphered data. The null law of Q depends on the number of rows and on the effort of the search, so the data and
 * every replicate get the same rows and the same short search. The columns need not be sphered.
 */
export async function maximumWidthTest(columns: Columns, plan: WidthTestPlan, work: Work): Promise<WidthTest> {
  const { seed, mostRows = searchRowLimit(columns.length) } = plan;
  const random = new Random(seed, 'rows of the maximum Q test');
  const offsets = pickRows(columns, random.subset(columns[0].length, mostRows));
  const spread = [...offsets.keys()].filter((j) => spreadTies(offsets[j], random));
  const rows = offsets[0].length;
  sphere(offsets);
  spatialMedian(offsets).forEach((centre, j) => shift(offsets[j], centre));
  orthogonalise(offsets, rows);
  const statistic = signedWidth(offsets)(() => 1);
  const replicates = await simulate(flippedWidths, offsets, plan, work, 'Flipping rows for the maximum Q');
  return { ...simulatedTest(statistic, replicates), rows, spread };
}

/** The same statistic against the paper's null (Figure 2): normal samples of the same size. */
export async function againstNormal(
  test: WidthTest,
  dimensions: number,
  plan: SimulationPlan,
  work: Work,
): Promise<WidthTest> {
  const replicates = await simulate(
    normalWidths,
    { size: test.rows, dimensions },
    plan,
    work,
    'Simulating normal samples',
  );
  return { ...test, ...simulatedTest(test.statistic, replicates) };
}
