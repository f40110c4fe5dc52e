/** Rows among the others that sum up the group above or below them. */
import { range } from '../shared/arrays';
import { levelCount, levelText, type Column, type NumberColumn, type Table } from './table';
import { isSummaryLabel, measuresOf, mentionsTotal, suspectedTotals, SUBTOTAL_LABEL } from './totals';

export interface Subtotals {
  /** Indices, ascending. */
  readonly rows: readonly number[];
  /** Whether a label says so, besides the sums. */
  readonly labelled: boolean;
}

const MOST_LEVELS_SEARCHED = 5000;
const MOST_COLUMNS_SUMMED = 12;
/** The search for rows without a label ends with a group this long. */
const LONGEST_GROUP = 20_000;

/** The rows that have a label which mentions a total, with that label. */
function labelledRows(columns: readonly Column[]): Map<number, string> {
  const labels = new Map<number, string>();
  for (const column of columns) {
    if (column.kind === 'number') {
      for (const { row, text } of column.strays) if (mentionsTotal(text)) labels.set(row - 1, text);
    } else if (levelCount(column) <= MOST_LEVELS_SEARCHED) {
      const texts = range(levelCount(column)).map((levelId) => levelText(column, levelId));
      const mentions = texts.map(mentionsTotal);
      if (!mentions.includes(true)) continue;
      const rows = range(column.levelIds.length).filter((row) => mentions[column.levelIds[row]]);
      // A label on most rows says what was measured.
      if (2 * rows.length <= column.levelIds.length)
        for (const row of rows) labels.set(row, texts[column.levelIds[row]]);
    }
  }
  return labels;
}

/** Half a unit of a value's last decimal. */
function roundingOf(value: number): number {
  return 0.5 * 10 ** -(String(value).split('.')[1]?.length ?? 0);
}

/** Some consecutive rows: how many, and each column's sum and largest size. */
interface Group {
  size: number;
  readonly sums: Float64Array;
  readonly largest: Float64Array;
}

/**
 * Whether a row holds a group's sums in half its columns. A label vouches for a third of them, for rounding, and for
 * means. It is "weak" where the sum is no larger than an addend, as chance easily makes it.
 */
function sumsUp(cells: Float64Array, { size, sums, largest }: Group, labelled: boolean): 'strong' | 'weak' | undefined {
  let [present, matches, strong] = [0, 0, false];
  for (let column = 0; column < cells.length; column++) {
    const value = cells[column];
    if (!value) continue;
    present++;
    const rounding = labelled ? roundingOf(value) : 0;
    const slack = Math.min(rounding * Math.sqrt(size + 1), 2e-3 * Math.abs(value)) + 1e-9 * Math.abs(value);
    const sum = Math.abs(value - sums[column]) <= slack;
    const mean =
      rounding < 0.5 &&
      size > 1 &&
      Math.abs(value - sums[column] / size) <= Math.min(rounding * 1.001, 0.01 * Math.abs(value));
    if (sum || (labelled && mean)) matches++;
    strong ||= (sum && Math.abs(value) > largest[column]) || (labelled && mean && rounding < 0.01);
  }
  if (matches === 0 || (labelled ? 3 : 2) * matches < present) return undefined;
  return strong ? 'strong' : 'weak';
}

/** A row without a known label must still have something in its place: a gap, or a word that the row before has not. */
function standsOut(columns: readonly Column[], row: number, before: number): boolean {
  return columns.some((column) =>
    column.kind === 'text'
      ? column.levelIds[row] !== column.levelIds[before]
      : Number.isNaN(column.values[row]) && !Number.isNaN(column.values[before]),
  );
}

interface Found {
  readonly row: number;
  readonly sums?: 'strong' | 'weak';
}

const MOST_GROUPS_NESTED = 200;

/** The labelled rows, and those that sum up the rows since the last such. `step` is −1 for totals above their groups. */
function walk(
  table: Table,
  measures: readonly NumberColumn[],
  labels: ReadonlyMap<number, string>,
  step: 1 | -1,
): Found[] {
  const width = measures.length;
  const emptyGroup = (): Group => ({ size: 0, sums: new Float64Array(width), largest: new Float64Array(width) });
  const cells = new Float64Array(width);
  const found: Found[] = [];
  const closed: Group[] = [];
  let group = emptyGroup();
  // Right after a subtotal, a row may sum up the last several groups.
  const sumsUpGroups = (labelled: boolean): Found['sums'] => {
    const several = emptyGroup();
    for (const { size, sums } of closed.slice(-MOST_GROUPS_NESTED).reverse()) {
      several.size += size;
      sums.forEach((sum, column) => (several.sums[column] += sum));
      if (sumsUp(cells, several, labelled)) return 'weak';
    }
    return undefined;
  };
  for (let row = step > 0 ? 0 : table.rowCount - 1; row >= 0 && row < table.rowCount; row += step) {
    if (group.size > LONGEST_GROUP && labels.size === 0) break;
    for (let column = 0; column < width; column++) cells[column] = measures[column].values[row];
    const labelled = labels.has(row);
    const sums = group.size > 0 ? sumsUp(cells, group, labelled) : sumsUpGroups(labelled);
    const telling = sums === 'strong' || (sums && found.length > 0 && group.size < 2 && labels.size === 0);
    if (labelled || (telling && standsOut(table.columns, row, row - step))) {
      found.push({ row, sums });
      if (group.size > 0) closed.push(group);
      group = emptyGroup();
      continue;
    }
    group.size++;
    for (let column = 0; column < width; column++) {
      group.sums[column] += cells[column] || 0;
      if (Math.abs(cells[column]) > group.largest[column]) group.largest[column] = Math.abs(cells[column]);
    }
  }
  return found;
}

function hasLabel({ columns }: Table, row: number): boolean {
  return columns.some(
    (column) =>
      column.kind === 'text' && column.levelIds[row] >= 0 && mentionsTotal(levelText(column, column.levelIds[row])),
  );
}

/**
 * Rows are subtotals if their labels say so outright; if most of those that mention a total hold the sums of their
 * groups; or if sums part the whole table into groups. `endsInTotal` says that a last one was cut off with the footer.
 * With `all`, the rows that would only be pointed out are among them.
 */
export function findSubtotals(table: Table, endsInTotal: boolean, all: boolean): Subtotals {
  const { columns, rowCount } = table;
  const gaps = columns.some((column) => column.kind === 'text' || column.missing + column.stray > 0);
  if (!gaps && !all) return { rows: [], labelled: true };
  const measures = measuresOf(columns).slice(-MOST_COLUMNS_SUMMED);
  const labels = labelledRows(columns);
  const outright = [...labels].filter(([, label]) => SUBTOTAL_LABEL.test(label)).map(([row]) => row);
  const suspected = all ? (suspectedTotals(columns, rowCount)?.rows ?? []) : [];
  const result = (found: readonly Found[], labelled: boolean): Subtotals => ({
    rows: [...new Set([...found.map(({ row }) => row), ...outright, ...suspected])].sort((a, b) => a - b),
    labelled,
  });

  if (measures.length === 0) return result([], true);
  for (const step of labels.size > 0 ? ([1, -1] as const) : ([1] as const)) {
    const found = walk(table, measures, labels, step);
    const summed = found.filter(({ sums }) => sums);
    const strong = summed.filter(({ sums }) => sums === 'strong');
    if (strong.length === 0 || 2 * summed.length <= found.length) continue;
    const named = summed.filter(({ row }) => labels.has(row) || hasLabel(table, row));
    if (2 * named.length >= summed.length)
      return result(
        found.filter(({ row, sums }) => sums ?? isSummaryLabel(labels.get(row) ?? '')),
        true,
      );
    const complete = endsInTotal || found[found.length - 1].row === rowCount - 1;
    if (
      step > 0 &&
      complete &&
      strong.length + Number(endsInTotal) >= 2 &&
      strong.length * measures.length >= 2 &&
      rowCount >= 3 * strong.length
    )
      return result(summed, false);
  }
  return result([], true);
}
