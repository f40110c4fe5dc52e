/** Rows that are like their neighbours in time, or else in the file, where no sorting of the file explains it. */
import { formatNumber, shorten } from '../../shared/format';
import { quantileOf } from '../../stats/column/frequencies';
import { autocorrelation, CLIPPED, movesOf, plainlyUncorrelated, varianceInflation } from '../../stats/column/serial';
import { type ColumnSample, defineRule } from '../rule';
import { isSorted, sortedWithin, sortsRows } from '../sorting';
import { placesInTime } from '../strands';

/** A weaker autocorrelation hardly changes a p-value. */
const LEAST_CORRELATION = 0.3;
/** A category explains the likeness unless it remains within its runs at this level, or at the rule's own. */
const WITHIN_RUNS_LEVEL = 0.002;

/** Rearranges the values, and the categories that may explain their likeness, where the file is not in order of time. */
function inOrderOfTime({ values, rows, order, timeline }: ColumnSample): {
  values: Float64Array;
  keys: readonly Float64Array[];
} {
  const places = timeline && placesInTime(timeline, rows);
  if (!places || places.every((place, i) => place === i)) return { values, keys: order.keys };
  const arranged = (cells: Float64Array): Float64Array => new Float64Array(places).map((place) => cells[place]);
  const { unitIds } = timeline;
  const units = unitIds ? [new Float64Array(places).map((place) => unitIds[rows[place] - 1])] : [];
  return { values: arranged(values), keys: [...units, ...order.keys.map(arranged).filter(sortsRows)] };
}

export const serial = defineRule({
  id: 'serial',
  field: 'serial',
  label: 'serial',
  kind: 'layout',
  priority: 10,
  share: 0.2,

  detect({ body, sample }, level) {
    const { order, weighting } = sample;
    const clip = [quantileOf(body, CLIPPED), quantileOf(body, 1 - CLIPPED)] as const;
    // A table of counts has no order of its own.
    if (weighting?.kind === 'counts' || order.sorted) return undefined;
    const { values, keys } = inOrderOfTime(sample);
    if (plainlyUncorrelated(values, clip)) return undefined;
    const { correlation, p } = autocorrelation(values, clip);
    if (correlation < LEAST_CORRELATION || p > level) return undefined;
    const timed = order.layout !== 'independent';
    if (!timed && (isSorted(movesOf(values)) || keys.some((runs) => sortedWithin(values, runs)))) return undefined;
    const explains = (runs: Float64Array): boolean => {
      const within = autocorrelation(values, clip, runs);
      return within.correlation < LEAST_CORRELATION || within.p > Math.max(level, WITHIN_RUNS_LEVEL);
    };
    if (keys.some(explains)) return undefined;
    return { seen: { autocorrelation: correlation, timed }, inflation: varianceInflation(correlation) };
  },

  likeness: (seen) => seen,

  tell({ autocorrelation, timed }, { name }) {
    const size = `autocorrelation ${formatNumber(Math.min(0.99, autocorrelation), 2)}`;
    const forResiduals = 'The fit misses a trend or a link between rows, so its tests do not apply.';
    if (!timed)
      return {
        ofSeveral: 'are alike in neighbouring rows',
        brief: 'is alike in neighbouring rows',
        clause: `is alike in neighbouring rows (${size})`,
        consequence: 'Unless the file is merely sorted, tests that take rows as independent are too sure.',
        forResiduals,
        title: (names) => `Ask why neighbouring rows are alike in ${names}`,
        advice: 'If they come from the same place or batch, error bars that take them as independent are too narrow.',
      };
    const action = { kind: 'view', analysis: 'distribution', changes: [name], columns: undefined } as const;
    return {
      ofSeveral: 'are series',
      brief: 'is a series',
      clause: `is a series: each row follows the one before (${size})`,
      consequence: 'Tests that take rows as independent do not apply, so look at the changes.',
      forResiduals,
      title: (names) => `Look at the changes in ${names}`,
      advice: 'Its shape may only reflect a trend or a season, and ordinary error bars are too narrow.',
      links: [{ text: `Look at the changes in ${shorten(name)}`, action }],
    };
  },
});
