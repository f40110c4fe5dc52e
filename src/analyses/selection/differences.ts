/** One column minus another: of numbers, or the time between two dates. */
import { sharedFloat64 } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { plural, quoted } from '../../shared/format';
import { subtract } from '../../stats/regression/subtract';
import type { Column, Table } from '../../table/table';
import { DAY, SECOND } from '../../table/time/calendar';
import { type Times, timesOf } from '../../table/time/times';
import { type Difference, derivationWords } from './derivation';
import { columnNamed, numberColumnNamed } from './names';
import { unreadNotes } from './timeFilter';

interface Made {
  readonly values: Float64Array;
  readonly derivation: Difference;
  readonly notes: readonly string[];
}

function kindOf({ scale, cycle }: Times, column: Column): string {
  if (scale === 'instants') return 'dates';
  if (scale === 'clock') return cycle === DAY ? 'times of day' : 'dates without a year';
  return column.kind === 'number' ? 'numbers' : 'text';
}

function timeBetween(
  table: Table,
  planned: Difference,
  columns: readonly Column[],
  [after, before]: readonly Times[],
): Made {
  const timed = ({ values }: Times): boolean => values.some((at) => Math.abs(at % DAY) > 0);
  const derivation = { ...planned, in: timed(after) && timed(before) ? 'seconds' : 'days' } as const;
  const values = sharedFloat64(table.rowCount);
  let overnight = 0;
  for (let i = 0; i < values.length; i++) {
    const apart = after.values[i] - before.values[i];
    const passesMidnight = after.cycle === DAY && apart < -DAY / 2;
    overnight += Number(passesMidnight);
    values[i] = (apart + (passesMidnight ? DAY : 0)) / (derivation.in === 'days' ? DAY : SECOND);
  }
  const notes = [
    `${quoted(planned.name)} holds the ${derivationWords(derivation)}.`,
    ...(overnight > 0
      ? [
          `In ${plural(overnight, 'row')}, ${quoted(columns[0].name)} is over 12 hours before ${quoted(columns[1].name)}, and was taken for the next day.`,
        ]
      : []),
    ...columns.flatMap((column, i) => unreadNotes(column, [after, before][i].values, 'difference')),
  ];
  return { values, derivation, notes };
}

export function differencesOf(table: Table, planned: Difference): Made {
  const columns = planned.sources.map((name) => columnNamed(table, name));
  if (columns.some((column) => column.kind === 'text' && column.holds === 'dates or times')) {
    const times = columns.map((column) => timesOf([column], table.rowCount));
    const [first, second] = times.map((each, i) => kindOf(each, columns[i]));
    if (first === second && ['dates', 'times of day'].includes(first))
      return timeBetween(table, planned, columns, times);
    throw new InputError(
      `${quoted(columns[0].name)} holds ${first}, and ${quoted(columns[1].name)} ${second}. A difference takes two columns of numbers, of dates or of times of day.`,
    );
  }
  const [after, before] = planned.sources.map((name) => numberColumnNamed(table, name).values);
  const values = sharedFloat64(table.rowCount);
  for (let i = 0; i < values.length; i++) values[i] = subtract(after[i], before[i]);
  return { values, derivation: planned, notes: [] };
}
