/** Rows that sum up other rows, and would pass for far outliers. */
import { range, sharedInt32 } from '../shared/arrays';
import { formatCount, listOf, quoted } from '../shared/format';
import { likelyAggregates } from './aggregates';
import { LEAST_DIGITS_IN_ROW, measuredColumns, type Suspects, totalDigits } from './groupSums';
import { rolledUpRows } from './rollups';
import {
  levelCount,
  levelText,
  type Column,
  type Doubt,
  type NumberColumn,
  type Table,
  type TextColumn,
} from './table';

const SUM_LABEL =
  /^(?:(?:grand |sub[- ]?)?totals?|sum|summe|gesamt|insgesamt|totale|totaal|suma|razem|итого|合計|合计)(?: ?:| ?\(.*\))?$/i;
/** As a spreadsheet labels the sums of each group. */
const GROUP_TOTAL_LABEL = /^\S+(?: \S+)? (?:sub)?total$|^(?:sub)?total (?:for |of |[-:] ?)|^subtotal /i;
const AVERAGE_LABEL =
  /^(?:mean|average|avg|median|std?\.? ?dev\.?|standard deviation|mittelwert|moyenne)(?: ?:| ?\(.*\))?$/i;

const SUBTOTAL_LABEL =
  /^(?:sub[- ]?tota(?:a?l|le|ls)|sous-total|zwischensumme|teilsumme|tussentotaal|подытог|小計|小计|소계)(?: ?:| ?\(.*\))?$/i;
const TOTAL_WORD =
  /(?<!\p{L})(?:(?:sub)?tota(?:a?l|le|ls|lt)|sum|suma|soma|summa|result|all|razem|celkem|toplam|итого?|всего|mean|average|avg|mittelwert|moyenne)(?!\p{L})|summe|gesamt|ergebnis|[合小総总][計计]|[합소]계/iu;

/** Whether a cell may label a row of sums or means, as "North total" does, and "Total Recall" does not. */
export function mentionsTotal(cell: string): boolean {
  return TOTAL_WORD.test(cell) || SUBTOTAL_LABEL.test(cell);
}

/** Whether a cell says "Total" or "Subtotal" and nothing else. */
export function isSumLabel(cell: string): boolean {
  return SUM_LABEL.test(cell) || SUBTOTAL_LABEL.test(cell);
}

/** Labels such as "Max" and "SD" may also be a person or a state, so they count only next to other summary rows. */
const STATISTIC_LABEL = /^(?:s\.?d\.?|std|sem?|var(?:iance)?|n|count|min(?:imum)?|max(?:imum)?|range|mode):?$/i;

export function isStatisticLabel(cell: string): boolean {
  return STATISTIC_LABEL.test(cell);
}

/** Whether a cell labels a row of sums or averages. */
export function isSummaryLabel(cell: string): boolean {
  return SUM_LABEL.test(cell) || AVERAGE_LABEL.test(cell);
}

const NEIGHBOURS = 12;

/**
 * Whether a value is at least as large as those near it, as a total is. This rules out most rows without summing the
 * column.
 */
function exceedsNeighbours({ values }: NumberColumn, row: number, reach = NEIGHBOURS): boolean {
  const size = Math.abs(values[row]);
  for (let near = Math.max(0, row - reach); near <= row + reach && near < values.length; near++) {
    if (Math.abs(values[near]) > size) return false;
  }
  return size > 0;
}

function isSumOfOthers({ values }: NumberColumn, row: number): boolean {
  const total = values[row];
  let sum = -total;
  for (let i = 0; i < values.length; i++) sum += values[i] || 0;
  return Math.abs(sum - total) <= 1e-4 * Math.abs(total);
}

function summedRow(measures: readonly NumberColumn[], rowCount: number): Suspects | undefined {
  const row = [rowCount - 1, 0].find((candidate) => {
    const large = measures.filter((column) => exceedsNeighbours(column, candidate));
    if (2 * large.length < measures.length) return false;
    const sums = large.filter((column) => isSumOfOthers(column, candidate)).length;
    return 2 * sums >= measures.length && sums * (rowCount - 2) >= 4;
  });
  return row === undefined
    ? undefined
    : { rows: [row], reason: `Row ${formatCount(row + 1)} equals the sum of the other rows` };
}

const MOST_LEVELS_SEARCHED = 2000;
const FOOT_ROWS = 12;

/** So many first columns of text are searched for the word "total", and so many for labels whose rows sum up others. */
const TEXT_COLUMNS_SEARCHED = { labelled: 3, summing: 6 };

function labelledRows(column: TextColumn, measures: readonly NumberColumn[]): Suspects | undefined {
  if (levelCount(column) > MOST_LEVELS_SEARCHED) return undefined;
  const { levelIds } = column;
  const labels = range(levelCount(column)).map((levelId) => {
    const label = levelText(column, levelId);
    // "Sum" and "… total" can also be ordinary names, so they count only on a row that is larger than its neighbours.
    if (/^sum$/i.test(label) || GROUP_TOTAL_LABEL.test(label)) {
      const large = measures.filter((measure) => exceedsNeighbours(measure, levelIds.indexOf(levelId), 1));
      return 2 * large.length > measures.length;
    }
    if (isSumLabel(label)) return true;
    // "Average" is also a grade, so it counts only where it first appears at the foot.
    return (
      AVERAGE_LABEL.test(label) &&
      levelIds.indexOf(levelId) >= Math.max(levelIds.length / 2, levelIds.length - FOOT_ROWS)
    );
  });
  const rows = labels.includes(true) ? range(levelIds.length).filter((row) => labels[levelIds[row]]) : [];
  if (rows.length === 0 || rows.length === levelIds.length) return undefined;
  const others = rows.length > 1 ? ', as are later ones' : '';
  return {
    rows,
    column: column.name,
    reason: `Row ${formatCount(rows[0] + 1)} is labelled ${quoted(levelText(column, levelIds[rows[0]]))}${others}`,
  };
}

/** Too few digits agree to prove it, or the format lets no row be skipped. */
function rowsWithBlankKeys(columns: readonly Column[], rowCount: number): Suspects | undefined {
  const totals = rolledUpRows(columns, rowCount);
  if (totals.length < 2 || totalDigits(totals) < LEAST_DIGITS_IN_ROW) return undefined;
  const rows = totals.map(({ row }) => row);
  const numbers = listOf(
    rows.map((row) => formatCount(row + 1)),
    4,
  );
  return { rows, reason: `Rows ${numbers} have blank keys, and hold the sums of the rows that share their other keys` };
}

export function suspectedTotals(columns: readonly Column[], rowCount: number): Suspects | undefined {
  const texts = columns.filter((column) => column.kind === 'text').slice(0, TEXT_COLUMNS_SEARCHED.summing);
  const measures = measuredColumns(columns);
  return (
    texts
      .slice(0, TEXT_COLUMNS_SEARCHED.labelled)
      .map((column) => labelledRows(column, measures))
      .find(Boolean) ??
    rowsWithBlankKeys(columns, rowCount) ??
    summedRow(measures, rowCount) ??
    likelyAggregates(texts, measures, rowCount)
  );
}

/** Points out a row that looks like a total but was kept, since only the user can tell. Delimited text can skip it. */
function totalsDoubt({ places, frame }: Table, suspects: Suspects): Doubt[] {
  const skips = places.cells.by === 'field' && !frame;
  const them = suspects.rows.length > 1 ? 'them' : 'it';
  const kept =
    them === 'it' ? 'It is treated as data: if it is a total' : 'They are treated as data: if they are totals';
  const skip = { text: `Skip ${them}`, change: { set: { totals: 'skip' } } };
  return [
    {
      text: `${suspects.reason}. ${kept}, ${skips ? `skip ${them} (--totals skip)` : `delete ${them} or filter ${them} out`}.`,
      fixes: [...(skips ? [skip] : []), { text: `Keep ${them} as data`, change: { set: { totals: 'keep' } } }],
    },
  ];
}

/** The table with the rows that look like totals marked, and with a doubt about them. */
export function withLikelyTotals(table: Table): Table {
  const suspects = suspectedTotals(table.columns, table.rowCount);
  if (!suspects) return table;
  const indices = sharedInt32(suspects.rows.length);
  indices.set(suspects.rows);
  const doubts = [...(table.doubts ?? []), ...totalsDoubt(table, suspects)];
  return { ...table, doubts, likelyTotals: { indices: indices.sort(), column: suspects.column } };
}
