/** How the rows of a sample depend on each other, which the intervals must allow for. */
import { timeNames, unitNames } from '../../findings/layout';
import { byUnitAndTime, timelineOf } from '../../findings/timeline';
import { isDependent } from '../../findings/traits';
import type { Judgement } from '../../findings/result';
import { gather } from '../../shared/arrays';
import { lowerBound, quantileOf } from '../../stats/column/frequencies';
import { autocorrelation, CLIPPED } from '../../stats/column/serial';
import { cellNumbers, rowLabeller } from '../../table/rowLabels';
import { columnNamed } from '../selection/names';
import type { Derivation } from '../selection/derivation';
import type { ColumnSelection } from '../selection/sample';
import type { Part } from './part';

/** A series whose neighbours are correlated this much may have no steady mean. */
const MOST_CORRELATION = 0.5;
/** An autocorrelation that widens an interval by under 5% is ignored. */
const LEAST_CORRELATION = 0.05;
/** The fewest units, or times, whose totals give a usable standard error. */
const LEAST_CLUSTERS = 8;

/** Rows that share a label go together. */
export interface Clustering {
  /** The column or columns that label them. */
  readonly by: string;
  /** One for each of the part's values, numbered from 0. */
  readonly labels: Int32Array;
  readonly count: number;
}

export type Dependence =
  | { readonly kind: 'independent' }
  | { readonly kind: 'neighbours'; readonly correlation: number }
  | { readonly kind: 'clusters'; readonly clusterings: readonly Clustering[] }
  /** No interval can be given. */
  | { readonly kind: 'series' | 'few-units' };

const INDEPENDENT = { kind: 'independent' } as const;

function clusteringOf(
  { tables: [table], rows }: ColumnSelection,
  { values, indices }: Part,
  names: readonly string[],
): Clustering {
  const labelOf = rowLabeller(names.map((name) => cellNumbers(columnNamed(table, name))));
  const idOf = new Map<number, number>();
  const labels = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    const label = labelOf(rows[indices ? indices[i] : i] - 1);
    labels[i] = idOf.get(label) ?? idOf.set(label, idOf.size).size - 1;
  }
  return { by: names.join(', '), labels, count: idOf.size };
}

/** Gives the function that tells the dependence of the shown column, or of one group of it. */
export function dependenceIn(
  selection: ColumnSelection,
  derivation?: Derivation,
): (part: Part, judged: Judgement) => Dependence {
  const {
    layout,
    tables: [table],
    rows,
    weighting,
  } = selection;
  // A table of counts has no order.
  if (weighting?.kind === 'counts') return () => INDEPENDENT;
  const time = timeNames(layout, table);
  let places: Int32Array | undefined;

  /** The part's values in order of time. */
  const inOrder = ({ values, indices }: Part): Float64Array => {
    if (time.length === 0) return values;
    places ??= byUnitAndTime(
      timelineOf(table, layout),
      rows.map((row) => row - 1),
    ).map((index) => (rows.length === table.rowCount ? index : lowerBound(rows, index + 1)));
    if (!indices) return gather(values, places);
    const spread = new Float64Array(rows.length).fill(NaN);
    indices.forEach((index, i) => (spread[index] = values[i]));
    return Float64Array.from(places, (place) => spread[place]);
  };

  const ofSeries = (part: Part, judged: Judgement): Dependence => {
    const clip = [quantileOf(part.frequencies, CLIPPED), quantileOf(part.frequencies, 1 - CLIPPED)] as const;
    const { correlation } = autocorrelation(inOrder(part), clip);
    if (correlation >= MOST_CORRELATION || isDependent(judged)) return { kind: 'series' };
    return correlation >= LEAST_CORRELATION ? { kind: 'neighbours', correlation } : INDEPENDENT;
  };

  return (part, judged) => {
    if (layout.kind === 'series') return ofSeries(part, judged);
    if (layout.unit === null) return INDEPENDENT;
    const units = clusteringOf(selection, part, unitNames(layout, table));
    if (units.count === judged.count) return INDEPENDENT;
    if (units.count === 1) return ofSeries(part, judged);
    // Changes are alike at one time too, as the returns of shares are on one day.
    const times = derivation?.kind === 'changes' && time.length > 0 ? [clusteringOf(selection, part, time)] : [];
    const clusterings = [units, ...times].filter(({ count }) => count >= LEAST_CLUSTERS);
    return clusterings.length > 0 ? { kind: 'clusters', clusterings } : { kind: 'few-units' };
  };
}
