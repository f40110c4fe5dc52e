/** Rows that look like sums of others, without proof: the world and its continents among the countries. */
import { range } from '../shared/arrays';
import { formatCount, listOf, plural, quoted } from '../shared/format';
import type { Suspects } from './groupSums';
import { isBlank, largestRow } from './rollups';
import { levelCount, levelText, type NumberColumn, type TextColumn } from './table';
import { namedLevels, summingLevels } from './totalLevels';

const MOST_COLUMNS_SUMMED = 40;
const LEAST_ROWS = 10;
/** Aggregates are at most this share of the rows. */
const MOST_SHARE = 0.25;
/** A published total is seldom the exact sum of its parts. One column must come closer than two or more. */
const TOLERANCE = { one: 0.002, several: 0.02, exact: 1e-4 };

function sumOf({ values }: NumberColumn, counts: (row: number) => boolean): number {
  let sum = 0;
  for (let row = 0; row < values.length; row++) if (counts(row)) sum += values[row] || 0;
  return sum;
}

/** A row by its number, and by its cell in the text column that best tells rows apart in words. */
function rowWords(row: number, texts: readonly TextColumn[]): string {
  const label = texts
    .filter((column) => !isBlank(column, row) && column.holds === undefined)
    .map((column) => ({ text: levelText(column, column.levelIds[row]), count: levelCount(column) }))
    .filter(({ text }) => /\p{Ll}|\p{Lo}/u.test(text))
    .sort((a, b) => b.count - a.count)
    .at(0);
  return `${formatCount(row + 1)}${label ? ` (${quoted(label.text)})` : ''}`;
}

/** The measures whose largest value stands in the same row as most others' does. */
interface Peak {
  readonly row: number;
  readonly measures: readonly NumberColumn[];
}

function peakOf(measures: readonly NumberColumn[]): Peak | undefined {
  const rows = measures.map(largestRow);
  const peaks = [...new Set(rows)].map((row) => ({ row, measures: measures.filter((_, i) => rows[i] === row) }));
  return peaks.sort((a, b) => b.measures.length - a.measures.length).at(0);
}

/** A few rows lack a label that the others have, and the largest of them is about the sum of those others. */
function unlabelledRows(
  column: TextColumn,
  { row, measures }: Peak,
  texts: readonly TextColumn[],
): Suspects | undefined {
  const { levelIds, missing } = column;
  if (levelIds[row] >= 0 || missing > MOST_SHARE * levelIds.length) return undefined;
  const gaps = measures.map((measure) => Math.abs(sumOf(measure, (i) => levelIds[i] >= 0) / measure.values[row] - 1));
  const close = measures.filter((_, i) => gaps[i] <= TOLERANCE.several);
  if (close.length < 2 && !gaps.some((gap) => gap <= TOLERANCE.one)) return undefined;
  const names = listOf(
    close.map(({ name }) => quoted(name)),
    3,
  );
  const others =
    missing > 1 ? ` ${plural(missing - 1, 'more row has', 'more rows have')} none, and may be subtotals` : '';
  return {
    rows: range(levelIds.length).filter((i) => levelIds[i] < 0),
    reason: `Row ${rowWords(row, texts)} has no ${quoted(column.name)}, and is about the sum of the rows that have one, in ${names}${others && `.${others}`}`,
  };
}

/** A total anywhere among the rows is their sum, or half of it beside one set of subtotals. */
function summingRow({ row, measures }: Peak, texts: readonly TextColumn[]): Suspects | undefined {
  const times = [1, 2].find(
    (each) =>
      measures.filter(
        (measure) => Math.abs(sumOf(measure, (i) => i !== row) / measure.values[row] - each) <= TOLERANCE.exact,
      ).length >= 2,
  );
  const sum =
    times === 1 ? 'the sum of the other rows' : 'half the sum of the other rows, as a total does beside its subtotals';
  return times === undefined ? undefined : { rows: [row], reason: `Row ${rowWords(row, texts)} equals ${sum}` };
}

export function likelyAggregates(
  texts: readonly TextColumn[],
  measures: readonly NumberColumn[],
  rowCount: number,
): Suspects | undefined {
  const peak = texts.length > 0 && rowCount >= LEAST_ROWS ? peakOf(measures.slice(0, MOST_COLUMNS_SUMMED)) : undefined;
  if (!peak) return undefined;
  return (
    texts.map((column) => unlabelledRows(column, peak, texts)).find(Boolean) ??
    summingRow(peak, texts) ??
    summingLevels(texts, measures) ??
    namedLevels(texts, peak.row)
  );
}
