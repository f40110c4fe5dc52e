import type { Request } from '../report/request';
import type { Work } from '../shared/work';
import type { Table } from '../table/table';
import { select } from './selection/select';
import { judgeColumns, type JudgedColumns } from '../findings/judge';

/** The columns as the overview judges them under the same choices. The table must have a numeric column. */
export async function judgeTable(
  table: Table,
  choices: Omit<Request, 'analysis'>,
  alpha: number,
  work: Work,
): Promise<JudgedColumns> {
  const { selection } = await select(
    [table],
    { columns: 'each', group: 'optional' },
    { analysis: '', ...choices },
    work,
  );
  return judgeColumns(selection, alpha, work);
}
