import type { Analysis } from '../analysis';
import type { ColumnSelection } from '../selection/sample';
import { options } from './options';
import { columnsReport } from './report';
import type { ColumnsResult } from './result';
import { byFileColumn, runColumns } from './run';

export const columns: Analysis<typeof options, ColumnsResult, ColumnSelection> = {
  id: 'columns',
  title: 'Columns',
  question: 'How was the file read, and what does each column hold?',
  needs: { columns: 'table', group: 'none' },
  options,
  run: runColumns,
  report: columnsReport,
  json: ({ columns }, selection) => ({ columns: byFileColumn(columns, selection) }),
};
