import { formatCount } from '../../shared/format';
import type { TextColumn } from '../../table/table';
import type { Context } from '../analysis';
import { judgeColumns } from '../../findings/judge';
import { binningNotes } from '../../findings/tell';
import { commonestLevels, levelCounts } from '../selection/levels';
import type { ColumnSelection } from '../selection/sample';
import { type ColumnsOptions, PAGE_COLUMNS } from './options';
import type { ColumnsResult, Summary, TextSummary } from './result';

const COMMONEST_SHOWN = 3;

function textSummary(column: TextColumn, rows: Int32Array): TextSummary {
  const counts = levelCounts(column, rows);
  const count = counts.reduce((sum, each) => sum + each, 0);
  return {
    name: column.name,
    kind: 'text',
    count,
    missing: rows.length - count,
    mean: null,
    skewness: null,
    distinct: counts.reduce((sum, each) => sum + Math.sign(each), 0),
    commonest: commonestLevels(column, counts, COMMONEST_SHOWN),
    holds: column.holds,
  };
}

export async function runColumns(
  selection: ColumnSelection,
  { firstColumn, alpha, replicates }: ColumnsOptions,
  { work, note, methodNote }: Context<ColumnsResult>,
): Promise<ColumnsResult> {
  const {
    tables: [table],
    names,
    rows,
  } = selection;
  const wanted = new Set(names);
  const chosen = table.columns.filter(({ name }) => wanted.has(name));
  const start = Math.min(firstColumn, chosen.length) - 1;
  const page = [start, Math.min(chosen.length, start + PAGE_COLUMNS)] as const;
  const judged = new Map((await judgeColumns(selection, alpha, work)).columns.map((column) => [column.name, column]));
  const summaries = chosen.flatMap((column): Summary[] => {
    if (column.kind === 'text') return [textSummary(column, rows)];
    const { kind, infinite, stray, strays, identifier, notation } = column;
    const found = judged.get(column.name);
    // As in the overview, whose p it is.
    const p = found && replicates > 0 ? found.p : null;
    return found
      ? [{ kind, ...found, p, missing: rows.length - found.count, infinite, stray, strays, identifier, notation }]
      : [];
  });
  binningNotes([...judged.values()]).forEach(methodNote);
  const odd = chosen.some((column) => column.kind === 'number' && column.stray + column.infinite > 0);
  if (odd && rows.length < table.rowCount) {
    note(`Stray words and infinities are counted over all ${formatCount(table.rowCount)} rows, whatever the filter.`);
  }
  return { columns: summaries, reading: table.reading, figures: { page } };
}
