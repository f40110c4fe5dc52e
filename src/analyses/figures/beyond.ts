import type { BodyHistogram } from '../../shared/figures';
import { formatAmount, formatCount } from '../../shared/format';

/** "2 more, down to −999" and "1 more, up to 500": the values that a histogram of a column's body leaves out. */
export function undrawnValuesWords({ below, above }: BodyHistogram): string[] {
  return [
    ...(below ? [`${formatCount(below.count)} more, down to ${formatAmount(below.farthest)}`] : []),
    ...(above ? [`${formatCount(above.count)} more, up to ${formatAmount(above.farthest)}`] : []),
  ];
}
