import type { Envelope } from '../src/report/request';
import { formatCount, plural } from '../src/shared/format';

/** What was analysed: "iris.csv · 50 of 150 rows · 4 columns". */
export function subjectOf({ files, rows, rowsUsed, columns }: Envelope['input']): string {
  const used = rowsUsed === rows ? plural(rows, 'row') : `${formatCount(rowsUsed)} of ${plural(rows, 'row')}`;
  return `${files.join(' and ')} · ${used} · ${plural(columns.length, 'column')}`;
}
