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
    caption:
      'Spread is a robust standard deviation. Lean is how far the outer quantiles are off centre, in about those units.',
  };
}

export function leansTable(webs: readonly NamedSummary[], names: readonly string[]): TableBlock {
  return {
    kind: 'table',
    columns: [{ label: 'Sample' }, ...numericColumns('Rows', 'Lean'), { label: 'Towards' }],
    rows: webs.map(({ name, size, lean, clearLean }) => [
      name,
      formatCount(size),
      formatNumber(norm(...lean), 2),
      clearLean ? directionWords(names, lean) : 'no clear side',
    ]),
    caption: 'Lean is how far the outer quantiles are off centre, in about robust standard deviations.',
  };
}

export function placesTable(webs: readonly NamedSummary[], names: readonly string[]): TableBlock {
  const [x, y] = names.map((name) => shorten(name, 24));
  return {
    kind: 'table',
    columns: [{ label: 'Sample' }, ...numericColumns(`Median ${x}`, `Median ${y}`, `Spread ${x}`, `Spread ${y}`)],
    rows: webs.map(({ name, median, spread }) => [
      name,
      ...median.map((value, i) => formatAmountWithin(value, spread[i])),
      ...spread.map((value) => formatAmount(value)),
    ]),
    caption: 'The median is the spatial one, and spread is a robust standard deviation.',
  };
}
