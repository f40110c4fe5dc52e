/** Rows that the reader takes for totals of other rows, where they make a column's upper tail. */
import { formatCount, plural, quoted } from '../../shared/format';
import { frequenciesOf, lowerBound, quantileOf } from '../../stats/column/frequencies';
import { cellText } from '../../table/rowLabels';
import type { Table } from '../../table/table';
import { type ColumnSample, defineRule } from '../rule';
import { amountOf, formatSkewness } from '../words';

/** The highest total lies at least so many times as far above the other rows' median as the highest of those does. */
const LEAST_REACH = 1.5;
const LEAST_OTHERS = 8;
/** The top quarter of the totals lie in the top tenth of the other rows, or above it. */
const HIGH = { ofTotals: 0.75, ofOthers: 0.9 };

/** What the row at an index is called, where a label gave the totals away. */
function labelAt({ columns, likelyTotals }: Table, index: number): string | undefined {
  const column = columns.find(({ name }) => name === likelyTotals?.column);
  return column && cellText(column, index);
}

function isTotalAt({ rows }: ColumnSample, totals: Int32Array): (place: number) => boolean {
  return (place) => totals[lowerBound(totals, rows[place] - 1)] === rows[place] - 1;
}

export const totals = defineRule({
  id: 'totals',
  field: 'totals',
  label: 'likely totals',
  kind: 'asymmetry',
  priority: 85,
  transform: 'postponed',
  removes: 'the highest totals',
  rows: { most: 1, why: () => 'likely a total' },

  detect({ body, sample, moments }) {
    const { table, values, weighting, rows } = sample;
    if (!table.likelyTotals) return undefined;
    const isTotal = isTotalAt(sample, table.likelyTotals.indices);
    const [low, high] = [body.values[0], body.values[body.values.length - 1]];
    const inBody = (value: number): boolean => value >= low && value <= high;
    const others = frequenciesOf(
      values.map((value, place) => (inBody(value) && !isTotal(place) ? value : NaN)),
      weighting,
    );
    if (others.values.length < LEAST_OTHERS) return undefined;
    const [middle, next] = [quantileOf(others, 0.5), others.values[others.values.length - 1]];
    if (high - middle < LEAST_REACH * (next - middle)) return undefined;
    // The totals of a rate are averages, which lie among the others. One of them that is far out is so for another reason.
    const ofTotals = frequenciesOf(values.filter((value, place) => inBody(value) && isTotal(place)));
    if (quantileOf(ofTotals, HIGH.ofTotals) < quantileOf(others, HIGH.ofOthers)) return undefined;
    const { mean, skewness } = moments(others);
    const seen = {
      /** How many rows are totals, and how many of those lie above every other row. */
      count: values.filter((value, place) => inBody(value) && isTotal(place)).length,
      highest: values.filter((value) => value > next && value <= high).length,
      label: labelAt(table, rows[values.indexOf(high)] - 1),
      without: { mean, skewness },
    };
    return { seen, keep: [0, body.values.indexOf(next) + 1], stillTested: true };
  },

  // Whatever else is said of the column would be said of its totals.
  weigh: () => 1,

  tell({ count, highest, label, without }, subject) {
    const mean = amountOf(subject.whole.mean, subject);
    const such = label === undefined ? '' : ` (${count > 1 ? 'such as ' : ''}${quoted(label)})`;
    const top = highest > 1 ? `its ${formatCount(highest)} highest values` : 'its highest value';
    const brief = `has ${highest > 1 ? 'likely totals' : 'a likely total'}${such} as ${top}`;
    const effect = `Without ${count > 1 ? `all ${plural(count, 'total')}` : 'it'}, its mean is ${amountOf(without.mean, subject)} and its skewness ${formatSkewness(without.skewness)}`;
    return {
      chip: highest > 1 ? `top ${formatCount(highest)} likely totals` : 'top value likely a total',
      ofSeveral: 'have likely totals as their highest values',
      brief,
      clause: `${brief}, and mean ${mean}. ${effect}`,
      fact: `has mean ${mean} with its ${plural(count, 'likely total')}${such}, and ${amountOf(without.mean, subject)} without`,
      consequence: `${effect}.`,
      title: (names) => `Totals among the rows of ${names}`,
      advice: 'If they are totals, leave them out before you judge the shape.',
    };
  },
});
