/** A log that writes each kind of figure on a row of its own, as a training loss and an evaluation loss are at one step. */
import { movesOf } from '../stats/column/serial';
import type { Column, Table } from '../table/table';
import { timesOf } from '../table/time/times';
import { present } from './gaps';
import { roleOf } from './roles';

const FIRST_ROWS = 2000;
const MOST_COLUMNS = 100;
const LEAST_TIMES = 8;

/** Whether a time never goes back, and repeats only in rows that hold different measurements. */
export function isSparseLogTime(time: readonly Column[], table: Table): boolean {
  const times = timesOf(time, Math.min(FIRST_ROWS, table.rowCount)).values.subarray(0, FIRST_ROWS);
  const { up, down } = movesOf(times);
  if (down > 0 || up < LEAST_TIMES || up === present(times).length - 1) return false;
  const measurements = table.columns
    .slice(0, MOST_COLUMNS)
    .flatMap((column) =>
      column.kind === 'number' && !time.includes(column) && roleOf(column, table).role === 'measurement'
        ? column.values.subarray(0, times.length)
        : [],
    )
    // Other counters, such as an epoch beside a step, stand in every row.
    .filter((values) => values.some(Number.isNaN) || movesOf(values).down > 0);
  const oncePerTime = (values: Float64Array): boolean => {
    const logged = times.filter((_, row) => !Number.isNaN(values[row]));
    return logged.every((at, i) => at !== logged[i - 1]);
  };
  return measurements.length > 1 && measurements.every(oncePerTime);
}
