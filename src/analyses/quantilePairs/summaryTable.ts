import type { TableBlock } from '../../report/report';
import { formatAmount, formatAmountWithin, formatCount, formatNumber, shorten } from '../../shared/format';
import { norm } from '../../stats/linear/points';
import type { WebSummary } from '../../stats/quantiles/web';
import { numericColumns } from '../wording/blocks';
import { directionWords, formatUnitless } from '../wording/skew';

interface NamedSummary extends Omit<WebSummary, 'ring'> {
  readonly name: string;
  readonly size: number;
  /** Whether to name the side that it leans to. */
  readonly clearLean: boolean;
}

const SUMMARY_CAPTION =
  'Spread is a robust standard deviation. Lean is how far the outer quantiles are off centre, in about those units.';

/** The place, spread and lean of one sample, with a row for each column. */
export function columnsSummaryTable(
  { median, spread, lean }: Omit<WebSummary, 'ring'>,
  names: readonly string[],
): TableBlock {
  return {
    kind: 'table',
    columns: [{ label: 'Column' }, ...numericColumns('Spatial median', 'Spread', 'Lean')],
    rows: names.map((name, i) => [
      name,
      formatAmountWithin(median[i], spread[i]),
      formatAmount(spread[i]),
      formatUnitless(lean[i], 2),
    ]),
    caption: SUMMARY_CAPTION,
  };
}

/** The place, spread and lean of some samples. */
export function summaryTable(webs: readonly NamedSummary[], names: readonly string[]): TableBlock {
  const [x, y] = names.map((name) => shorten(name, 24));
  const figures = ['Rows', `Median ${x}`, `Median ${y}`, `Spread ${x}`, `Spread ${y}`, 'Lean'];
  return {
    kind: 'table',
    columns: [{ label: 'Sample' }, ...numericColumns(...figures), { label: 'Towards' }],
    rows: webs.map(({ name, size, median, spread, lean, clearLean }) => [
      name,
      formatCount(size),
      ...median.map((value, i) => formatAmountWithin(value, spread[i])),
      ...spread.map((value) => formatAmount(value)),
      formatNumber(norm(...lean), 2),
      clearLean ? directionWords(names, lean) : 'no clear side',
    ]),
    caption: `The median is the spatial one. ${SUMMARY_CAPTION}`,
  };
}
