/** One column in one of the two files, reduced to what a comparison needs. */
import { type Frequencies, frequenciesOf, indexAtRank, massOf, type Weighting } from '../column/frequencies';
import { type Runs, runsOf, withoutRuns } from './runs';

/** Values are put into classes at these percentiles, which stand in for their ranks. */
const CLASS_BORDERS = [0.01, 0.05, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.95, 0.99];

export interface DriftSample {
  readonly frequencies: Frequencies;
  /** How many rows it has, with or without a value, and the share of them without. Both follow counts and weights. */
  readonly rows: number;
  readonly missing: number;
  readonly runs: Runs;
  readonly runsOfGaps: Runs;
}

function runsOfValues(inOrder: Float64Array, frequencies: Frequencies): Runs {
  const { values } = frequencies;
  if (values.length < 2) return runsOf(new Uint8Array(Math.round(massOf(frequencies))), 1);
  const indices = CLASS_BORDERS.map((level) => indexAtRank(frequencies, level * (massOf(frequencies) - 1)));
  const borders = Float64Array.from(new Set(indices.map((index) => values[Math.min(index, values.length - 2)])));
  const classes = new Uint8Array(inOrder.length);
  let count = 0;
  for (let i = 0; i < inOrder.length; i++) {
    const value = inOrder[i];
    // Counting the borders below takes no branch, and is quicker than a search among so few.
    let below = 0;
    for (let border = 0; border < borders.length; border++) below += +(value > borders[border]);
    if (!Number.isNaN(value)) classes[count++] = below;
  }
  return runsOf(classes.subarray(0, count), borders.length + 1);
}

function gapsOf(values: Float64Array, weighting?: Weighting): Pick<DriftSample, 'rows' | 'missing'> {
  let all = 0;
  let squares = 0;
  let gaps = 0;
  for (let i = 0; i < values.length; i++) {
    const weight = weighting ? weighting.values[i] : 1;
    all += weight;
    squares += weight * weight;
    if (Number.isNaN(values[i])) gaps += weight;
  }
  return { rows: weighting?.kind === 'weights' ? (all * all) / squares : all, missing: gaps / all };
}

/** `inOrder` gives the values in the order in which they came about, or nothing where their order means nothing. */
export function driftSampleOf(
  values: Float64Array,
  weighting: Weighting | undefined,
  inOrder: (frequencies: Frequencies) => Float64Array | undefined,
): DriftSample {
  const frequencies = frequenciesOf(values, weighting);
  const { rows, missing } = gapsOf(values, weighting);
  const ordered = weighting?.kind === 'counts' ? undefined : inOrder(frequencies);
  const gaps = new Uint8Array(ordered?.length ?? 0);
  if (ordered && missing > 0) for (let i = 0; i < gaps.length; i++) gaps[i] = Number(Number.isNaN(ordered[i]));
  const mixed = gaps.includes(0) && gaps.includes(1);
  return {
    frequencies,
    rows,
    missing,
    runs: ordered ? runsOfValues(ordered, frequencies) : withoutRuns(massOf(frequencies)),
    runsOfGaps: ordered ? runsOf(gaps, mixed ? 2 : 1) : withoutRuns(rows),
  };
}
