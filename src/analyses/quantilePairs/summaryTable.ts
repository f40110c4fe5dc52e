import type { TableBlock } from '../../report/report';
import { formatCount, formatNumber, shorten } from '../../shared/format';
import { norm } from '../../stats/linear/points';
import type { WebSummary } from '../../stats/quantiles/web';
import { directionWords } from '../wording/skew';

interface NamedSummary extends Omit<WebSummary, 'ring'> {
  readonly name: string;
  readonly size: number;
  /** Whether to name the side that it leans to. */
  readonly clearLean: boolean;
}

/** With enough digits to tell places in the cloud apart, however far it lies from 0. */
export function coordinateText(value: number, spread: number): string {
  const extra = Math.ceil(Math.log10(Math.abs(value) / spread));
  return formatNumber(value, Math.min(15, 3 + (extra > 0 ? extra - 1 : 0)));
}

/** The place, spread and lean of some samples. */
export function summaryTable(webs: readonly NamedSummary[], names: readonly string[]): TableBlock {
  const [x, y] = names.map((name) => shorten(name, 24));
  const figures = ['Rows', `Median ${x}`, `Median ${y}`, `Spread ${x}`, `Spread ${y}`, 'Lean'];
  return {
    kind: 'table',
    columns: [{ label: 'Sample' }, ...figures.map((label) => ({ label, numeric: true })), { label: 'Towards' }],
    rows: webs.map(({ name, size, median, spread, lean, clearLean }) => [
      name,
      formatCount(size),
      ...median.map((value, i) => coordinateText(value, spread[i])),
      ...spread.map((value) => formatNumber(value)),
      formatNumber(norm(...lean), 2),
      clearLean ? directionWords(names, lean) : 'no clear side',
    ]),
    caption:
      'The median is the spatial one, and spread is a robust standard deviation. Lean is how far the middle of the ring of radius 0.8 lies from the median, in about those units.',
  };
}
