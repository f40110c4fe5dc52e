/** Rows that sum up other rows, and would pass for far outliers. */
import { formatCount, quoted } from '../shared/format';
import { levelCount, levelText, type Column, type NumberColumn } from './table';

const SUM_LABEL =
  /^(?:(?:grand |sub[- ]?)?totals?|sum|summe|gesamt|insgesamt|totale|totaal|suma|razem|итого|合計|合计)(?: ?:| ?\(.*\))?$/i;
const AVERAGE_LABEL =
  /^(?:mean|average|avg|median|std?\.? ?dev\.?|standard deviation|mittelwert|moyenne)(?: ?:| ?\(.*\))?$/i;

/** These may as well be a person or a state, so they count only in the company of the others. */
const STATISTIC_LABEL = /^(?:s\.?d\.?|std|sem?|var(?:iance)?|n|count|min(?:imum)?|max(?:imum)?|range|mode):?$/i;

export function isStatisticLabel(cell: string): boolean {
  return STATISTIC_LABEL.test(cell);
}

/** Whether a cell labels a row of sums or averages. */
export function isSummaryLabel(cell: string): boolean {
  return SUM_LABEL.test(cell) || AVERAGE_LABEL.test(cell);
}

function isSumOfOthers({ values }: NumberColumn, row: number): boolean {
  const total = values[row];
  // A total exceeds its neighbours, which settles most columns without a pass over them.
  const near = values.subarray(Math.max(0, row - 12), row + 13);
  if (!(Math.abs(total) > 0) || near.some((value) => Math.abs(value) > Math.abs(total))) return false;
  let sum = -total;
  for (let i = 0; i < values.length; i++) sum += values[i] || 0;
  return Math.abs(sum - total) <= 1e-4 * Math.abs(total);
}

function summedRowNote(columns: readonly Column[], rowCount: number): string | undefined {
  const measures = columns.filter((column): column is NumberColumn => column.kind === 'number' && !column.identifier);
  const row = [rowCount - 1, 0].find((candidate) => {
    const sums = measures.filter((column) => isSumOfOthers(column, candidate)).length;
    return 2 * sums >= measures.length && sums * (rowCount - 2) >= 4;
  });
  return row === undefined ? undefined : `Row ${formatCount(row + 1)} equals the sum of the other rows`;
}

const MOST_LEVELS_SEARCHED = 2000;
const FOOT_ROWS = 12;

function labelledRowNote(columns: readonly Column[]): string | undefined {
  const column = columns.find((candidate) => candidate.kind === 'text');
  if (!column || levelCount(column) > MOST_LEVELS_SEARCHED) return undefined;
  for (let code = 0; code < levelCount(column); code++) {
    const label = levelText(column, code);
    if (!isSummaryLabel(label)) continue;
    const row = column.codes.indexOf(code);
    // "Average" is also a grade, so it counts only where it first appears at the foot.
    if (!SUM_LABEL.test(label) && row < Math.max(column.codes.length / 2, column.codes.length - FOOT_ROWS)) continue;
    const others = column.codes.lastIndexOf(code) > row ? ', as are later ones' : '';
    return `Row ${formatCount(row + 1)} is labelled ${quoted(label)}${others}`;
  }
  return undefined;
}

/** Points out a row that looks like a total but was kept, since only the user can tell. */
export function totalsNote(columns: readonly Column[], rowCount: number): string[] {
  const found = labelledRowNote(columns) ?? summedRowNote(columns, rowCount);
  return found ? [`${found}. It is treated as data: if it is a total, delete it or filter it out.`] : [];
}
