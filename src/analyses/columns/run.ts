import { formatCount } from '../../shared/format';
import type { NumberColumn, TextColumn } from '../../table/table';
import type { Context } from '../analysis';
import { judgeColumns } from '../../findings/judge';
import type { JudgedColumn } from '../../findings/result';
import { binningNotes } from '../../findings/tell';
import { foldMetrics } from '../foldMetrics';
import { commonestLevels, levelCounts } from '../selection/levels';
import { numberColumnNamed } from '../selection/names';
import type { ColumnSelection } from '../selection/sample';
import { type ColumnsOptions, PAGE_COLUMNS } from './options';
import type { ColumnsResult, NumberSummary, Summary, TextSummary } from './result';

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

/** Stray words and infinities are counted by column, so a metric has none of its own. */
function numberSummary(found: JudgedColumn, column: NumberColumn, rows: number): NumberSummary {
  const { kind, identifier, notation } = column;
  const { infinite, stray, strays } = found.metric ? { infinite: 0, stray: 0, strays: [] } : column;
  return { kind, ...found, missing: rows - found.count, infinite, stray, strays, identifier, notation };
}

/** The summaries with one for each column of the file, as the JSON has them. */
export function byFileColumn(summaries: readonly Summary[], selection: ColumnSelection): readonly Summary[] {
  return foldMetrics(summaries, selection, (pooled) =>
    numberSummary(pooled, numberColumnNamed(selection.tables[0], pooled.name), selection.size),
  );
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
  const { columns } = await judgeColumns(selection, alpha, work);
  const judged = new Map<string, JudgedColumn[]>();
  for (const column of columns) {
    const name = column.metric?.column ?? column.name;
    if (!judged.get(name)?.push(column)) judged.set(name, [column]);
  }
  const wanted = new Set(names);
  const chosen = table.columns.filter(({ name }) => wanted.has(name) || judged.has(name));
  const sizes = new Map(selection.listed.map(({ name, values }) => [name, values.length]));
  const summaries = chosen.flatMap((column): Summary[] => {
    if (column.kind === 'text') return [textSummary(column, rows)];
    return (judged.get(column.name) ?? []).map((found) => ({
      ...numberSummary(found, column, sizes.get(found.name) ?? 0),
      // As in the overview, whose p it is.
      p: replicates > 0 ? found.p : null,
    }));
  });
  const start = Math.min(firstColumn, summaries.length) - 1;
  const page = [start, Math.min(summaries.length, start + PAGE_COLUMNS)] as const;
  binningNotes(columns).forEach(methodNote);
  const odd = chosen.some((column) => column.kind === 'number' && column.stray + column.infinite > 0);
  if (odd && rows.length < table.rowCount) {
    note(`Stray words and infinities are counted over all ${formatCount(table.rowCount)} rows, whatever the filter.`);
  }
  return { columns: summaries, reading: table.reading, figures: { page } };
}
