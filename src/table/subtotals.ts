/**
 * Finds subtotals: rows that sum up the group above or below them. A row is skipped only if its numbers prove it one.
 */
import { range } from '../shared/arrays';
import {
  addRow,
  addSums,
  type ColumnSum,
  digitsMatchingRow,
  emptySums,
  FLOAT_TOLERANCE,
  LEAST_DIGITS_IN_ROW,
  measuredColumns,
  type Total,
  totalDigits,
} from './groupSums';
import { rolledUpRows } from './rollups';
import { levelCount, levelText, type Column, type NumberColumn, type Table } from './table';
import { isSumLabel, mentionsTotal } from './totals';

const MOST_LEVELS_SEARCHED = 5000;
const MOST_COLUMNS_SUMMED = 12;

/** The digits that must agree in all the totals together, with and without labels. */
const LEAST_DIGITS_LABELLED = 3;
const LEAST_DIGITS_UNLABELLED = 6;

/**
 * The rows in which a numeric column has a label such as "Total". A column keeps only its first few stray words, so if
 * all of those mention a total, every later cell without a number is taken for one.
 */
function strayLabels({ strays, stray, values }: NumberColumn): number[] {
  const rows = strays.filter(({ text }) => mentionsTotal(text)).map(({ row }) => row - 1);
  if (rows.length === 0 || rows.length < strays.length || stray === strays.length) return rows;
  for (let row = rows[rows.length - 1] + 1; row < values.length; row++) if (Number.isNaN(values[row])) rows.push(row);
  return rows;
}

/** The rows that have a label which mentions a total. */
function labelledRows(columns: readonly Column[]): Set<number> {
  const labelled = new Set<number>();
  for (const column of columns) {
    if (column.kind === 'number') {
      for (const row of strayLabels(column)) labelled.add(row);
    } else if (levelCount(column) <= MOST_LEVELS_SEARCHED) {
      const mentions = range(levelCount(column)).map((levelId) => mentionsTotal(levelText(column, levelId)));
      if (!mentions.includes(true)) continue;
      const rows = range(column.levelIds.length).filter((row) => mentions[column.levelIds[row]]);
      // A word such as "total" on most rows names what was measured, and marks no subtotal.
      if (2 * rows.length <= column.levelIds.length) for (const row of rows) labelled.add(row);
    }
  }
  return labelled;
}

function saysTotal(columns: readonly Column[], row: number): boolean {
  return columns.some(
    (column) =>
      column.kind === 'text' && column.levelIds[row] >= 0 && isSumLabel(levelText(column, column.levelIds[row])),
  );
}

/**
 * A labelled row is compared with the sums of up to this many of the latest runs of rows. Right after another total,
 * where it may be a grand total, the limit is `RUNS_NESTED`.
 */
const RUNS_JOINED = 8;
const RUNS_NESTED = 200;
/** The search gives up once the labelled rows that hold no sums outnumber those that do by this many. */
const MOST_FAILURES = 50;

/** Labelled rows are totals if most of them hold sums. `step` is −1 for totals that stand above their groups. */
function labelledTotals(
  { columns, rowCount }: Table,
  measures: readonly NumberColumn[],
  labelled: ReadonlySet<number>,
  step: 1 | -1,
): Total[] {
  const totals: Total[] = [];
  const whole = emptySums(measures.length);
  // The rows between labelled ones, the latest last. A labelled row that is no total is a run of its own.
  const runs = [emptySums(measures.length)];
  const digitsAt = (row: number): number | undefined => {
    const group = emptySums(measures.length);
    for (const run of runs.slice(totals.at(-1)?.row === row - step ? -RUNS_NESTED : -RUNS_JOINED).reverse()) {
      addSums(group, run);
      const digits = digitsMatchingRow(measures, row, group, true);
      if (digits !== undefined) return digits;
    }
    return digitsMatchingRow(measures, row, whole, true);
  };
  for (let row = step > 0 ? 0 : rowCount - 1, failures = 0; row >= 0 && row < rowCount; row += step) {
    const hasLabel = labelled.has(row);
    const digits = hasLabel ? digitsAt(row) : undefined;
    // The exact label "Total" counts as one more digit of evidence, if the numbers give any.
    if (digits !== undefined) totals.push({ row, digits: digits + Number(digits > 0 && saysTotal(columns, row)) });
    else {
      if (hasLabel && ++failures > totals.length + MOST_FAILURES) return [];
      if (hasLabel) runs.push(emptySums(measures.length));
      addRow(runs[runs.length - 1], measures, row);
      addRow(whole, measures, row);
    }
    if (hasLabel) runs.push(emptySums(measures.length));
  }
  return 2 * totals.length > labelled.size && totalDigits(totals) >= LEAST_DIGITS_LABELLED ? totals : [];
}

/** Whether a row differs from the one before by a gap or a word, as a subtotal with an unknown label would. */
function standsOut(columns: readonly Column[], row: number): boolean {
  return columns.some((column) =>
    column.kind === 'text'
      ? column.levelIds[row] !== column.levelIds[row - 1]
      : Number.isNaN(column.values[row]) && !Number.isNaN(column.values[row - 1]),
  );
}

/** Whether any of a row's numbers equals the group's sum: a quick test that rules out nearly every row. */
function hasSum(measures: readonly NumberColumn[], row: number, group: readonly ColumnSum[]): boolean {
  for (let index = 0; index < group.length; index++) {
    const value = measures[index].values[row];
    if (Math.abs(value - group[index].sum) < FLOAT_TOLERANCE * Math.abs(value)) return true;
  }
  return false;
}

/** The search for rows without a label ends with a group this long. */
const LONGEST_GROUP = 20_000;
const FEWEST_ROWS_PER_TOTAL = 3;

/** Rows with any label or none are totals if their exact sums part the whole table into groups. */
function unlabelledTotals(
  { columns, rowCount }: Table,
  measures: readonly NumberColumn[],
  endsInTotal: boolean,
): Total[] {
  const totals: Total[] = [];
  const whole = emptySums(measures.length);
  let [group, size] = [emptySums(measures.length), 0];
  for (let row = 0; row < rowCount; row++) {
    if (size > LONGEST_GROUP) return [];
    // Right after a subtotal, a row may sum up all the groups.
    const above = size > 0 ? group : whole;
    const digits =
      hasSum(measures, row, above) && standsOut(columns, row)
        ? digitsMatchingRow(measures, row, above, false)
        : undefined;
    // A match in few digits, as a group of one row gives, counts only after a clearer total has been found.
    if (digits !== undefined && (digits >= LEAST_DIGITS_IN_ROW || totals.length > 0)) {
      totals.push({ row, digits });
      addSums(whole, group);
      [group, size] = [emptySums(measures.length), 0];
    } else {
      addRow(group, measures, row);
      size++;
    }
  }
  const proving = totals.filter(({ digits }) => digits > 0).length;
  const complete = (size === 0 || endsInTotal) && proving + Number(endsInTotal) >= 2;
  return complete && rowCount >= FEWEST_ROWS_PER_TOTAL * proving && totalDigits(totals) >= LEAST_DIGITS_UNLABELLED
    ? totals
    : [];
}

/** The indices of the rows that are proven to be totals. `endsInTotal` says that a last one was cut off with the footer. */
export function findSubtotals(table: Table, endsInTotal: boolean): number[] {
  const { columns } = table;
  const measures = measuredColumns(columns).slice(-MOST_COLUMNS_SUMMED);
  const gaps = columns.some((column) => column.kind === 'text' || column.missing + column.stray > 0);
  if (!gaps || measures.length === 0) return [];
  const labelled = labelledRows(columns);
  for (const step of labelled.size > 0 ? ([1, -1] as const) : []) {
    const totals = labelledTotals(table, measures, labelled, step);
    if (totals.length > 0) return totals.map(({ row }) => row);
  }
  const rolledUp = rolledUpRows(columns, table.rowCount);
  const proven = rolledUp.length + Number(endsInTotal) >= 2 && totalDigits(rolledUp) >= LEAST_DIGITS_UNLABELLED;
  const inOrder = unlabelledTotals(table, measures, endsInTotal);
  return (proven && rolledUp.length > inOrder.length ? rolledUp : inOrder).map(({ row }) => row);
}
