/** The same few rows behind the skewness of several columns. They are one fact about those rows. */
import { newFindings } from '../../findings/ranking';
import type { JudgedColumn } from '../../findings/result';
import { quotedNames } from '../../findings/tell';
import { isFarRows, isFault, isSkew } from '../../findings/traits';
import { formatSkewness, rowsPhrase } from '../../findings/words';
import { range } from '../../shared/arrays';
import { capitalised, quoted } from '../../shared/format';
import { lowerBound } from '../../stats/column/frequencies';
import type { ColumnSelection } from '../selection/sample';
import type { SharedRows } from './result';

const LEAST_COLUMNS = 3;
const MOST_COLUMNS = 20;
const MOST_ROWS = 3;
/** A smaller skewness is often halved by leaving out the end of an ordinary tail. */
const LEAST_SKEWNESS = 2;
/** Without the rows, at most this share of each column's skewness is left. */
const MOST_LEFT = 0.5;

function farthestRows({ figures }: JudgedColumn): number[] {
  const far = figures.farRows.toSorted((a, b) => Math.abs(b.distance) - Math.abs(a.distance));
  return [...new Set(far.map(({ row }) => row))];
}

/** The sums are taken about the median, which the rows that are left out do not move. */
function skewnessWithout(values: Float64Array, median: number, indices: readonly number[]): number {
  let [count, first, second, third] = [0, 0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    const distance = values[i] - median;
    if (Number.isNaN(distance) || indices.includes(i)) continue;
    count++;
    first += distance;
    second += distance * distance;
    third += distance * distance * distance;
  }
  const [mean, square, cube] = [first, second, third].map((sum) => sum / count);
  return (cube - 3 * mean * square + 2 * mean ** 3) / (square - mean * mean) ** 1.5;
}

/** The rows that do so for most columns, and of those the fewest. `columns` come worst first. */
export function sharedRowsOf(selection: ColumnSelection, columns: readonly JudgedColumn[]): SharedRows | undefined {
  if (selection.weighting ?? selection.grouping) return undefined;
  const skewed = columns
    .filter((column) => column.judged && !column.metric && Math.abs(column.skewness ?? 0) >= LEAST_SKEWNESS)
    .filter(
      (column) => !column.findings.some(isFault) && newFindings(column).some((each) => isSkew(each) || isFarRows(each)),
    )
    .slice(0, MOST_COLUMNS);
  const sets = new Map<string, { rows: number[]; members: JudgedColumn[] }>();
  for (const extra of range(MOST_ROWS))
    for (const column of skewed) {
      const rows = farthestRows(column)
        .slice(0, extra + 1)
        .sort((a, b) => a - b);
      if (rows.length > extra && !sets.get(rows.join())?.members.push(column))
        sets.set(rows.join(), { rows, members: [column] });
    }
  let best: SharedRows | undefined;
  for (const { rows, members } of sets.values()) {
    const least = best ? best.columns.length + 1 : LEAST_COLUMNS;
    if (members.length < least) continue;
    const indices = rows.map((row) => lowerBound(selection.rows, row));
    const changed = members.flatMap(({ name, median, skewness }) => {
      const values = selection.columns[selection.names.indexOf(name)];
      const [before, after] = [skewness ?? 0, skewnessWithout(values, median ?? 0, indices)];
      return Math.abs(after) <= MOST_LEFT * Math.abs(before) ? { name, before, after } : [];
    });
    if (changed.length >= least) best = { rows, columns: changed };
  }
  return best;
}

export function sharedRowsSentence({ rows, columns }: SharedRows): string {
  const [{ name, before, after }] = columns;
  const which = capitalised(rowsPhrase(rows.map((row) => ({ row }))));
  const [make, them] = rows.length === 1 ? ['makes', 'it'] : ['make', 'them'];
  return `${which} ${make} most of the skewness of ${quotedNames(columns, 3)}: without ${them}, that of ${quoted(name)} goes from ${formatSkewness(before)} to ${formatSkewness(after)}.`;
}
