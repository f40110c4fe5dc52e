import { serialWork } from '../../shared/work';
import type { Table } from '../../table/table';
import { findingsSentence } from '../findings/sentences';
import { judgeTable } from '../findings/table';

/** What the overview says of a numeric column. */
export interface ColumnAnswer {
  /** Its findings in a sentence, if it has any. */
  readonly sentence?: string;
  /** Why it is not judged, if it is not. */
  readonly aside?: string;
  readonly p: number | null;
}

/** By name. A column's p is corrected for the others, so all are judged at once. */
export async function columnAnswers({
  table,
  alpha,
}: {
  table: Table;
  alpha: number;
}): Promise<Map<string, ColumnAnswer>> {
  if (!table.columns.some(({ kind }) => kind === 'number')) return new Map();
  const { columns } = await judgeTable(table, {}, alpha, serialWork);
  return new Map(
    columns.map((column) => [
      column.name,
      { sentence: findingsSentence('It', column), aside: column.judged ? undefined : column.roleReason, p: column.p },
    ]),
  );
}
