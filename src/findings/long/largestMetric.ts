/** A long table repeats each unit and time for every metric, so how its rows relate shows only within one metric. */
import { gather } from '../../shared/arrays';
import { cellNumbers } from '../../table/rowLabels';
import { type Column, levelText, type Table } from '../../table/table';
import { longTableOf } from './longTable';

const MOST_ROWS = 30_000;

/** Text keeps only the levels that occur, numbered again in order of first appearance. */
function inRows(column: Column, indices: Int32Array): Column {
  if (column.kind === 'number') return { ...column, values: gather(column.values, indices) };
  const known = new Map<number, number>();
  const levelIds = indices.map((index) => {
    const levelId = column.levelIds[index];
    return levelId < 0 ? -1 : (known.get(levelId) ?? known.set(levelId, known.size).size - 1);
  });
  const texts = [...known.keys()].map((levelId) => Buffer.from(levelText(column, levelId)));
  const offsets = new Int32Array(texts.length + 1);
  texts.forEach(({ length }, i) => (offsets[i + 1] = offsets[i] + length));
  return { ...column, levelIds, levels: { bytes: Buffer.concat(texts), offsets } };
}

/** The level whose values change most often from one of its rows to the next. A counter that is always 1 says nothing. */
function liveliestLevel(keys: ArrayLike<number>, values: ArrayLike<number>): number | undefined {
  const levels = new Map<number, { last: number; changes: number }>();
  for (let i = 0; i < keys.length; i++) {
    if (Number.isNaN(keys[i] + values[i])) continue;
    const level = levels.get(keys[i]);
    if (!level) levels.set(keys[i], { last: values[i], changes: 0 });
    else if (level.last !== values[i]) [level.last, level.changes] = [values[i], level.changes + 1];
  }
  return [...levels].sort(([, a], [, b]) => b.changes - a.changes).at(0)?.[0];
}

/** A table of the first rows of the metric with most to show, or the table itself if it is not long. */
export function largestMetricOf(table: Table): Table {
  const long = longTableOf(table);
  if (!long) return table;
  const [keys, values] = [long.key, long.value].map((name) =>
    cellNumbers(table.columns.filter((column) => column.name === name)[0]),
  );
  const level = liveliestLevel(keys, values);
  const own: number[] = [];
  for (let i = 0; i < keys.length && own.length < MOST_ROWS; i++) if (keys[i] === level) own.push(i);
  const indices = Int32Array.from(own);
  const columns = table.columns.map((column) => inRows(column, indices));
  return own.length > 0 ? { ...table, rowCount: own.length, columns, chosenMetrics: { key: null } } : table;
}
