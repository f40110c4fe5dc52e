import type { SmallLine } from '../../shared/figures';
import { kindWords } from '../../shared/roles';
import { serialWork } from '../../shared/work';
import type { Table } from '../../table/table';
import { findingLabels } from '../../findings/columnsBlock';
import { ranked } from '../../findings/ranking';
import { findingsSentence } from '../../findings/tell';
import { formatSkewness } from '../../findings/words';
import { judgeTable } from '../judgeTable';

/** What the overview says of a numeric column. */
export interface ColumnAnswer {
  /** Its quantity, where it has one: "count", "discrete score". */
  readonly kind?: string;
  /** Its findings in a word or two each, or why it has none. */
  readonly labels: readonly string[];
  /** Its findings in full, if it has any. */
  readonly sentence?: string;
  readonly skewness: string;
  readonly p: number | null;
  /** Of a curve. */
  readonly line?: SmallLine;
}

/** By name, worst first. A column's p is corrected for the others, so all are judged at once. */
export async function columnAnswers({
  table,
  alpha,
}: {
  table: Table;
  alpha: number;
}): Promise<Map<string, ColumnAnswer>> {
  if (!table.columns.some(({ kind }) => kind === 'number')) return new Map();
  const { columns } = await judgeTable([table], {}, alpha, serialWork);
  return new Map(
    ranked(columns).map((column) => [
      column.name,
      {
        kind: column.quantity && column.copyOf === undefined ? kindWords(column) : undefined,
        labels: findingLabels(column),
        sentence: findingsSentence('It', column),
        skewness: formatSkewness(column.skewness),
        p: column.p,
        line: column.figures.line,
      },
    ]),
  );
}
