import type { Envelope } from '../src/report/request';
import { formatCount, plural } from '../src/shared/format';

/** What was analysed: "iris.csv · 50 of 150 rows · 4 of 5 columns". */
export function whatWasAnalysed(
  { files, rows, rowsUsed, columns, derived }: Envelope['input'],
  fileColumns = 0,
): string {
  const share = (used: number, all: number, unit: string): string =>
    used < all ? `${formatCount(used)} of ${plural(all, unit)}` : plural(used, unit);
  const ownColumns = derived.every(({ name }) => !columns.includes(name));
  return [
    files.join(' and '),
    share(rowsUsed, rows, 'row'),
    share(columns.length, ownColumns ? fileColumns : 0, 'column'),
  ].join(' · ');
}
