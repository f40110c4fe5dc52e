/** Which rows of a sample are alike, as the intervals of its percentiles must know. */
import type { Judgement } from '../../../findings/result';
import { isOnlySorted, type RowOrder, rowOrderOf, RUNS_LEVEL } from '../../../findings/sorting';
import { gather } from '../../../shared/arrays';
import { quantileOf } from '../../../stats/column/frequencies';
import { autocorrelation, CLIPPED } from '../../../stats/column/serial';
import { batchesOf, type Blocked, wanders } from '../../../stats/describe/exceedances';
import { presentIndices } from '../../selection/rows';
import type { ColumnSelection } from '../../selection/sample';
import { timeOrderOf } from '../../traits/marked';
import type { Dependence } from '../dependence';
import type { Part } from '../part';
import type { PercentileBasis } from './result';

export interface Basis {
  readonly kind: PercentileBasis;
  /** The ways to put alike rows into blocks. The one that leaves the fewest effective rows counts. */
  readonly blockings: readonly Blocked[];
}

/** Whether neighbours are alike, and not just because the file is sorted by this column, an amount or a category. */
function comesInRuns({ values, frequencies, indices }: Part, orderOf: () => RowOrder): boolean {
  const clip = [quantileOf(frequencies, CLIPPED), quantileOf(frequencies, 1 - CLIPPED)] as const;
  if (autocorrelation(values, clip).p > RUNS_LEVEL) return false;
  const { sorted, keys } = orderOf();
  return !isOnlySorted(values, clip, { sorted, keys: keys.map((key) => (indices ? gather(key, indices) : key)) });
}

/** Gives the function that tells the basis of the shown column, or of one group of it. */
export function basisIn(
  selection: ColumnSelection,
  dependenceOf: (part: Part, judged: Judgement) => Dependence,
): (part: Part, judged: Judgement) => Basis {
  const { tables, rows, layout, weighting } = selection;
  let order: RowOrder | undefined;
  const orderOf = (): RowOrder => (order ??= rowOrderOf(tables[0], rows, layout));

  const ofRuns = ({ values, indices, frequencies }: Part, weights?: Float64Array): Basis => {
    const own = { tables, rows: indices?.map((i) => rows[i]) ?? rows };
    const inOrder =
      layout.time === null ? presentIndices(values) : timeOrderOf(own, layout).filter((i) => !Number.isNaN(values[i]));
    const batches = batchesOf(gather(values, inOrder), weights && gather(weights, inOrder));
    return { kind: wanders(batches, quantileOf(frequencies, 0.5)) ? 'wanders' : 'runs', blockings: [batches] };
  };

  return (part, judged) => {
    if (weighting?.kind === 'counts') return { kind: 'independent', blockings: [] };
    const { values } = part;
    const weights = part.weighting?.values;
    const dependence = dependenceOf(part, judged);
    if (dependence.kind === 'few-units') return { kind: 'few-units', blockings: [] };
    if (dependence.kind === 'clusters')
      return { kind: 'units', blockings: dependence.clusterings.map((each) => ({ ...each, values, weights })) };
    if (dependence.kind !== 'independent' || comesInRuns(part, orderOf)) return ofRuns(part, weights);
    const labels = weights && new Int32Array(values.length).map((_, i) => i);
    return { kind: 'independent', blockings: labels ? [{ values, weights, labels, count: labels.length }] : [] };
  };
}
