/** Compares each pair of namesakes, in parallel. */
import { isOnlySorted, oneWay, type RowOrder, rowOrderOf } from '../../findings/sorting';
import { timelineOf } from '../../findings/timeline';
import { gather } from '../../shared/arrays';
import { defineTask, type Work } from '../../shared/work';
import { type Frequencies, massOf, quantileOf, type Weighting } from '../../stats/column/frequencies';
import { CLIPPED, movesOf } from '../../stats/column/serial';
import { compareSamples, type ComparisonPlan } from '../../stats/drift/compareSamples';
import { twoHistograms } from '../../stats/drift/histograms';
import { type DriftSample, driftSampleOf } from '../../stats/drift/sample';
import { type Both, mapBoth } from '../../stats/drift/twoSamples';
import type { Sample } from '../selection/sample';
import type { Side } from '../selection/sides';
import { timeOrderOf } from '../traits/marked';
import type { Edits, Measured, SideFigures } from './result';

const USUAL_PERCENTS = [1, 5, 10, 25, 50, 75, 90, 95, 99];
/** From this size, three rows lie beyond it. */
const FARTHEST = { percent: 99.9, leastRows: 3000 };
/** In fewer rows, runs can pass for sorting. They count as sorted only where so many different values are in strict order. */
const SORTED = { leastRows: 100, leastValues: 10 };
/** A file is an edit of another if this share of its values stand in the same rows, and it has so many different ones. */
const EDIT = { sameShare: 0.9, leastValues: 10 };

/** One column's values on one side, with what their order means. */
interface Values {
  readonly values: Float64Array;
  readonly weighting?: Weighting;
  /** In a series or a panel: the values' indices, unit by unit and earliest first. */
  readonly timeOrder?: Int32Array;
  /** Where the rows are taken as independent: what the file is sorted by. */
  readonly sorting?: RowOrder;
}

interface Input extends Omit<ComparisonPlan, 'percents'> {
  readonly pairs: readonly Both<Values>[];
  readonly percents?: readonly number[];
}

function inOrder({ values, timeOrder, sorting }: Values, frequencies: Frequencies): Float64Array | undefined {
  if (timeOrder) return gather(values, timeOrder);
  const { length } = frequencies.values;
  if (!sorting || length < 2) return values;
  if (values.length < SORTED.leastRows)
    return length >= SORTED.leastValues && oneWay(movesOf(values)) ? undefined : values;
  const clip = [quantileOf(frequencies, CLIPPED), quantileOf(frequencies, 1 - CLIPPED)] as const;
  return isOnlySorted(values, clip, sorting) ? undefined : values;
}

function editsOf([before, after]: Both<Float64Array>, frequencies: Frequencies): Edits | undefined {
  const common = Math.min(before.length, after.length);
  const most = (1 - EDIT.sameShare) * Math.min(common, massOf(frequencies));
  let edited = 0;
  for (let i = 0; i < common && edited <= most; i++) if (!Object.is(before[i], after[i])) edited++;
  const added = after.length - before.length;
  // Columns of mostly one value agree row by row, however they came about.
  const varied =
    frequencies.values.length >= EDIT.leastValues && quantileOf(frequencies, 0.25) < quantileOf(frequencies, 0.75);
  return (edited === 0 && added === 0) || (varied && edited <= most) ? { edited, added } : undefined;
}

function sideFigures({ frequencies, missing }: DriftSample, effectiveRows: number): SideFigures {
  const { values } = frequencies;
  return {
    count: Math.round(massOf(frequencies)),
    missing,
    effectiveRows: Math.round(effectiveRows),
    min: values.at(0) ?? null,
    median: values.length > 0 ? quantileOf(frequencies, 0.5) : null,
    max: values.at(-1) ?? null,
  };
}

const measureTask = defineTask('drift', ({ pairs, percents, ...plan }: Input) => (index): Measured => {
  const pair = pairs[index];
  const samples = mapBoth(pair, (side) =>
    driftSampleOf(side.values, side.weighting, (frequencies) => inOrder(side, frequencies)),
  );
  const frequencies = mapBoth(samples, (sample) => sample.frequencies);
  const long = frequencies.every((each) => massOf(each) >= FARTHEST.leastRows);
  const { p, differs, effectiveRows, ...comparison } = compareSamples(samples, {
    ...plan,
    percents: percents ?? [...USUAL_PERCENTS, ...(long ? [FARTHEST.percent] : [])],
  });
  return {
    ...comparison,
    rawP: p,
    slight: differs && comparison.changes.length === 0,
    before: sideFigures(samples[0], effectiveRows[0]),
    after: sideFigures(samples[1], effectiveRows[1]),
    edits: pair[0].weighting ? undefined : editsOf([pair[0].values, pair[1].values], frequencies[0]),
    figures: { histograms: twoHistograms(frequencies) },
  };
});

/** Gives the function that takes a sample of one side's rows to its values. Samples of the same rows share their order. */
function valuesIn({ tables, layout }: Side): (sample: Sample) => Values {
  const sortings = new Map<Int32Array, RowOrder>();
  return ({ columns: [values], rows, weighting }) => {
    if (layout.time !== null || layout.unit !== null)
      return { values, weighting, timeOrder: timeOrderOf({ tables, rows }, layout) };
    if (layout.kind !== 'independent') return { values, weighting };
    if (!sortings.has(rows)) sortings.set(rows, rowOrderOf(tables[0], rows, layout));
    return { values, weighting, sorting: sortings.get(rows) };
  };
}

/** How many units the sides have together, where each has several and they are mostly different ones. */
function separateUnits(sides: Both<Side>): number | undefined {
  const [before, after] = mapBoth(sides, ({ tables: [table], layout, rows }) => {
    const { unitIds, unitLabels = [] } = layout.unit === null ? { unitIds: undefined } : timelineOf(table, layout);
    return new Set([...new Set(unitIds && rows.map((row) => unitIds[row - 1]))].map((id) => unitLabels[id]));
  });
  const shared = [...before].filter((label) => after.has(label)).length;
  const fewer = Math.min(before.size, after.size);
  return fewer > 1 && 2 * shared < fewer ? before.size + after.size : undefined;
}

/** Each sample has one column. */
export function measurePairs(
  sides: Both<Side>,
  samples: readonly Both<Sample>[],
  plan: Omit<Input, 'pairs'>,
  work: Work,
): Promise<Measured[]> {
  const valuesOf = mapBoth(sides, valuesIn);
  const pairs = samples.map((pair) => mapBoth(pair, (sample, side) => valuesOf[side](sample)));
  return work.map(measureTask, { ...plan, pairs, units: separateUnits(sides) }, pairs.length, 'Comparing the columns');
}
