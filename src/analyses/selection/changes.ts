/** Changes from one time to the next, within each unit. */
import { gapTest } from '../../findings/gaps';
import { columnsNamed, datesOfRows, layoutOf, timeNames, unitNames } from '../../findings/layout';
import { byUnitAndTime, repeatedTimes, type Timeline, timelineOver } from '../../findings/timeline';
import { sharedFloat64 } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { formatValue, plural, quoted } from '../../shared/format';
import { subtract } from '../../stats/regression/subtract';
import type { Doubt, Table } from '../../table/table';
import { type Changes, derivationWords, partitionOf } from './derivation';
import { columnNamed, numberColumnNamed } from './names';
import { keep } from './rows';
import { gapNotes, orderNotes, repeatDoubts } from './timeNotes';

/** So small a share of rows that repeat a time are slips in the file, and no sign of several series. */
const FEW_REPEATS = 0.02;

function logNotes(name: string, series: Float64Array, indices: Int32Array): string[] {
  const unfit = keep(indices, (index) => series[index] <= 0);
  const negative = unfit.find((index) => series[index] < 0);
  if (negative !== undefined) {
    throw new InputError(
      `Log changes need values above 0, and ${quoted(name)} is ${formatValue(series[negative])} in row ${negative + 1}. Take its plain changes instead (--changes).`,
    );
  }
  if (unfit.length === 0) return [];
  return [`${quoted(name)} is 0 in ${plural(unfit.length, 'row')}, and there is no log change to or from 0.`];
}

interface Ordering {
  readonly derivation: Changes;
  readonly timeline: Timeline;
  readonly ordered: Int32Array;
}

/** The layout's time; or, where it has none, any dates that order the rows. A file's own order may be newest first. */
function timeFor(file: Table): string[] {
  const names = timeNames(layoutOf(file), file);
  if (names.length > 0 || file.chosenLayout?.kind === 'independent') return names;
  return datesOfRows(file)?.map(({ name }) => name) ?? [];
}

/** A group is a series of its own only where the unit and the time do not tell the rows apart without it. */
function orderingOf(file: Table, planned: Changes, rows: Int32Array): Ordering {
  const layout = layoutOf(file);
  const [time, units] = [timeFor(file), unitNames(layout, file)];
  const base = {
    ...planned,
    unit: layout.unit ?? undefined,
    units: units.length > 1 ? units : undefined,
    time: time.length > 0 ? time : undefined,
  };
  const within = (factors: Pick<Changes, 'group' | 'within'>): Ordering => {
    const derivation = { ...base, group: undefined, within: undefined, ...factors };
    const partition = partitionOf(derivation).map((name) => columnNamed(file, name));
    const timeline = timelineOver(file, columnsNamed(file, time), partition);
    return { derivation, timeline, ordered: byUnitAndTime(timeline, rows) };
  };
  const { group, within: second } = planned;
  const finest = within({ group, within: second });
  if (time.length === 0 || !group) return finest;
  const repeats = ({ timeline, ordered }: Ordering): number => repeatedTimes(timeline, ordered).length;
  const least = repeats(finest) + FEW_REPEATS * rows.length;
  const coarser = [{}, ...(second ? [{ group }, { within: second }] : [])].map(within);
  return coarser.find((ordering) => repeats(ordering) <= least || time.includes(group)) ?? finest;
}

/**
 * One value for each row of the table, which is `file` with the columns derived so far. Neither a missing value nor an
 * absent time is bridged: a change over two steps would be larger.
 */
export function changesOf(
  table: Table,
  file: Table,
  planned: Changes,
  rows: Int32Array,
): { values: Float64Array; derivation: Changes; notes: string[]; doubts: Doubt[] } {
  const { source, log } = planned;
  const series = numberColumnNamed(table, source).values;
  const zeros = log ? logNotes(source, series, rows) : [];
  const { derivation, timeline, ordered } = orderingOf(file, planned, rows);
  const { times, unitIds } = timeline;
  const isGap = derivation.time ? gapTest(timeline, ordered) : () => false;
  const logRatio = (after: number, before: number): number =>
    after > 0 && before > 0 ? Math.log(after / before) : NaN;
  const change = log ? logRatio : subtract;
  const values = sharedFloat64(table.rowCount).fill(NaN);
  const gaps: [before: number, after: number][] = [];
  for (let i = 1; i < ordered.length; i++) {
    const [before, after] = [ordered[i - 1], ordered[i]];
    if (unitIds?.[before] !== unitIds?.[after]) continue;
    if (isGap(before, after)) gaps.push([before, after]);
    else values[after] = change(series[after], series[before]);
  }
  const time = columnsNamed(file, derivation.time ?? []);
  const untimed = keep(rows, (index) => Number.isNaN(times[index])).length;
  const units = columnsNamed(file, partitionOf(derivation));
  const repeats = repeatDoubts(file, { time, units }, repeatedTimes(timeline, ordered));
  const notes = [
    `${quoted(planned.name)} holds the ${derivationWords(derivation)}.`,
    ...orderNotes(time, timeline, ordered),
    ...repeats.map(({ text }) => text),
    ...gapNotes(time, gaps),
    ...(untimed > 0 ? [`${plural(untimed, 'row has', 'rows have')} no readable time, and so no change.`] : []),
    ...zeros,
  ];
  return { values, derivation, notes, doubts: repeats.filter(({ fixes }) => fixes.length > 0) };
}
