import type { Outcome } from '../src/report/outcome';
import type { Envelope } from '../src/report/request';
import { formatCount, plural } from '../src/shared/format';

/** What was analysed: "iris.csv · 50 of 150 rows · 4 of 5 columns". */
export function whatWasAnalysed(
  { files, rows, rowsUsed, columns, derived }: Envelope['input'],
  fileColumns = 0,
  metrics?: Outcome['metrics'],
): string {
  const share = (used: number, all: number, unit: string): string =>
    used < all ? `${formatCount(used)} of ${plural(all, unit)}` : plural(used, unit);
  const ownColumns = derived.every(({ name }) => !columns.includes(name));
  const plain = columns.length - (metrics?.used ?? 0);
  const subjects = metrics
    ? [share(metrics.used, metrics.all, 'metric'), ...(plain > 0 ? [plural(plain, 'other column')] : [])]
    : [share(columns.length, ownColumns ? fileColumns : 0, 'column')];
  return [files.join(' and '), share(rowsUsed, rows, 'row'), ...subjects].join(' · ');
}
