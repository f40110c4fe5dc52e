/** The calibrated test of one column's skewness: sign flips about its median, as in signFlips.ts but far cheaper. */
import { gather, range, sharedBytes } from '../../shared/arrays';
import { defineTask, type Work } from '../../shared/work';
import { Random } from '../basic/random';
import { simulatedP } from '../inference/simulation';
import { centreRows, midMedian } from '../location/flipCentre';
import type { FlipPlan } from './flips';
import { drawBlocks, MOST_BLOCKS } from '../inference/blocks';
import type { Columns } from '../linear/linearMap';

const LEAST_VARIANCE = 1e-9;

/** The random draws, which all columns of one length share, so that their replicates keep their dependence. */
interface Draws {
  readonly seed: number;
  readonly blockOf: Int32Array;
  /** Blocks go eight to a byte: `signs` has `bytes` bytes for each replicate. */
  readonly bytes: number;
  readonly signs: Uint8Array;
}

function drawsFor(size: number, { replicates, seed, blocks: most = MOST_BLOCKS }: FlipPlan): Draws {
  const blocks = Math.min(size, most);
  const bytes = Math.ceil(blocks / 8);
  const random = new Random(seed, 'column flips');
  const signs = sharedBytes(replicates * bytes);
  for (let i = 0; i < signs.length; i++) signs[i] = random.bits() >>> 24;
  return { seed, blockOf: drawBlocks(size, blocks, seed), bytes, signs };
}

/** Undefined for a constant or empty column. */
function centreAndReach(values: Float64Array, seed: number): [centre: number, reach: number] | undefined {
  const present = values.includes(NaN) ? values.filter((value) => !Number.isNaN(value)) : values;
  if (present.length === 0) return undefined;
  const centre = midMedian(gather(present, centreRows(present.length, seed)));
  let reach = 0;
  for (let i = 0; i < present.length; i++) reach = Math.max(reach, Math.abs(present[i] - centre));
  return reach > 0 ? [centre, reach] : undefined;
}

/** For each eight blocks, the signed sums of their first and third powers under each of the 256 patterns of signs. */
function patternSums(powers: Float64Array, bytes: number): Float64Array {
  const table = new Float64Array(2 * 256 * bytes);
  for (let byte = 0; byte < bytes; byte++) {
    const [from, to] = [2 * 8 * byte, 2 * 256 * byte];
    for (let at = 0; at < 16; at++) table[to + (at & 1)] += powers[from + at];
    for (let bit = 0; bit < 8; bit++) {
      for (let at = 0, done = 2 << bit; at < done; at++) {
        table[to + done + at] = table[to + at] - 2 * powers[from + 2 * bit + (at & 1)];
      }
    }
  }
  return table;
}

/** The squared skewness of the column, then of each replicate, with NaN for a flip that leaves no variance. */
function squaredSkewnesses(values: Float64Array, { seed, blockOf, bytes, signs }: Draws): Float64Array | undefined {
  const frame = centreAndReach(values, seed);
  if (!frame) return undefined;
  const [centre, reach] = frame;
  const powers = new Float64Array(2 * 8 * bytes);
  let [count, squares] = [0, 0];
  for (let row = 0; row < values.length; row++) {
    const y = (values[row] - centre) / reach;
    if (Number.isNaN(y)) continue;
    count++;
    squares += y * y;
    powers[2 * blockOf[row]] += y;
    powers[2 * blockOf[row] + 1] += y * y * y;
  }
  const table = patternSums(powers, bytes);
  const second = squares / count;
  return new Float64Array(1 + signs.length / bytes).map((_, replicate) => {
    let first = 0;
    let third = 0;
    for (let byte = 0; byte < bytes; byte++) {
      const at = 2 * (256 * byte + (replicate === 0 ? 0 : signs[(replicate - 1) * bytes + byte]));
      first += table[at];
      third += table[at + 1];
    }
    const mean = first / count;
    const variance = second - mean * mean;
    const moment = third / count - 3 * mean * variance - mean * mean * mean;
    return variance > LEAST_VARIANCE * second ? (moment * moment) / (variance * variance * variance) : NaN;
  });
}

function pOf(squares: Float64Array | undefined): number | null {
  if (!squares) return null;
  const replicates = squares.subarray(1).filter((square) => !Number.isNaN(square));
  return simulatedP(squares[0], replicates);
}

/** The two-sided p-value of a column's Fisher skewness; null for a constant or without replicates. NaNs are skipped. */
export function columnSkewnessP(values: Float64Array, plan: FlipPlan): number | null {
  return plan.replicates === 0 ? null : pOf(squaredSkewnesses(values, drawsFor(values.length, plan)));
}

export interface ColumnTest {
  readonly p: number | null;
  /** Corrected for testing all the columns: the chance of any false alarm among them stays at the level. */
  readonly adjustedP: number | null;
}

const columnFlipping = defineTask(
  'column flips',
  ({ columns, draws }: { columns: Columns; draws: Draws }) =>
    (column) =>
      squaredSkewnesses(columns[column], draws),
);

/** In units of their mean, so that a heavy-tailed column does not drown the others. */
function studentised(squares: Float64Array): Float64Array {
  const known = squares.map((square) => square || 0);
  const mean = known.reduce((sum, square) => sum + square) / known.length;
  return known.map((square) => (mean > 1e-20 ? square / mean : 0));
}

/** `columnSkewnessP` for columns of one length, with Westfall and Young's step-down correction by the maximum. */
export async function columnSkewnessTests(columns: Columns, plan: FlipPlan, work: Work): Promise<ColumnTest[]> {
  const tests = columns.map((): ColumnTest => ({ p: null, adjustedP: null }));
  if (plan.replicates === 0 || columns.length === 0) return tests;
  const input = { columns, draws: drawsFor(columns[0].length, plan) };
  const all = await work.map(columnFlipping, input, columns.length, 'Testing each column');
  const weakestFirst = range(columns.length)
    .flatMap((column) => (all[column] ? [{ column, p: pOf(all[column]), scores: studentised(all[column]) }] : []))
    .sort((a, b) => a.scores[0] - b.scores[0]);
  const maxima = new Float64Array(plan.replicates);
  const steps = weakestFirst.map(({ scores }) => {
    for (let i = 0; i < maxima.length; i++) maxima[i] = Math.max(maxima[i], scores[i + 1]);
    return simulatedP(scores[0], maxima) ?? 1;
  });
  for (let i = steps.length - 1, floor = 0; i >= 0; i--) {
    const { column, p } = weakestFirst[i];
    floor = Math.max(floor, steps[i]);
    tests[column] = { p, adjustedP: p && Math.max(p, floor) };
  }
  return tests;
}
