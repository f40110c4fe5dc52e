/** The overview's judgement, for all that is not given a view's selection of each column: hovers, Problems and joint views. */
import { judgeColumns, type JudgedColumns } from '../findings/judge';
import { layoutOf } from '../findings/layout';
import { examine } from '../findings/pipeline';
import { type Finding, FINDINGS } from '../findings/registry';
import type { Request } from '../report/request';
import type { Work } from '../shared/work';
import type { Table } from '../table/table';
import { numberColumns } from './selection/choices';
import { EACH_COLUMN } from './selection/each';
import type { ColumnSelection, Sample } from './selection/sample';
import { select } from './selection/select';

export interface JudgedTable extends JudgedColumns {
  readonly selection: ColumnSelection;
}

/** Selects and judges as the overview does under the same choices. The table must have a numeric column. */
export async function judgeTable(
  tables: readonly Table[],
  choices: Omit<Request, 'analysis'>,
  alpha: number,
  work: Work,
  group: 'optional' | 'none' = EACH_COLUMN.group,
): Promise<JudgedTable> {
  const { selection } = await select(tables, { ...EACH_COLUMN, group }, { analysis: 'overview', ...choices }, work);
  return { selection, ...(await judgeColumns(selection, alpha, work)) };
}

/** What the rules detect in some of a sample's values, before any is confirmed by the test of symmetry. */
export function detectedIn(values: Float64Array, { tables, rows }: Sample, alpha: number): Finding[] {
  const [table] = tables;
  const layout = layoutOf(table).kind;
  // The values may be a random share. Marked as sorted, independent rows are never taken for a series.
  const order = { layout, sorted: layout === 'independent', keys: [] };
  const sample = { values, rows, table, order, likelyCodes: [], trueValues: [] };
  const { seen } = examine(sample, { depth: 'full', alpha, samples: numberColumns(tables).length });
  return FINDINGS.filter((finding) => finding in seen);
}
