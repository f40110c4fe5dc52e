import { formatCount } from '../../shared/format';
import { numberOption } from '../../shared/options';
import { type Analysis, commonOptions } from '../analysis';
import { columnsReport, PAGE_COLUMNS, type ColumnsResult } from './report';
import { summarise } from './summaries';

const options = {
  firstColumn: numberOption({
    label: 'First column',
    help: `A wide table is shown ${PAGE_COLUMNS} columns at a time, from this one on.`,
    default: 1,
    min: 1,
    max: 1_000_000,
    whole: true,
    advanced: true,
  }),
  ...commonOptions,
};

export const columns: Analysis<typeof options, ColumnsResult> = {
  id: 'columns',
  title: 'Columns',
  question: 'How was the file read, and what does each column hold?',
  needs: { columns: 'table', group: 'none' },
  options,

  async run({ tables: [table], names, rows }, { firstColumn }, { work, note }) {
    const wanted = new Set(names);
    const chosen = table.columns.filter(({ name }) => wanted.has(name));
    const start = Math.min(firstColumn, chosen.length) - 1;
    const page = [start, Math.min(chosen.length, start + PAGE_COLUMNS)] as const;
    const summaries = await summarise({ columns: chosen, rows, drawn: page }, work);
    const odd = chosen.some((column) => column.kind === 'number' && column.stray + column.infinite > 0);
    if (odd && rows.length < table.rowCount) {
      note(`Stray words and infinities are counted over all ${formatCount(table.rowCount)} rows, whatever the filter.`);
    }
    return { columns: summaries, reading: table.reading, figures: { page } };
  },

  report: columnsReport,
};
