/** Sinks for formats that leave missing cells out, rather than write something in their place. */
import { joinLevels, TextSink } from './cells/levels';
import type { MissingMarkers } from './cells/missing';
import type { CellTally, NumberSink } from './cells/numberSink';
import { sinkFor, targetsFor, type ColumnTarget, type Sink } from './cells/pieces';
import type { CellPlan } from './cells/plan';
import type { Draft } from './cells/draft';

/** A sink whose rows from `start` to `end` are missing until it is given them. */
export function blankSink(target: NonNullable<ColumnTarget>, markers: MissingMarkers, start = 0, end?: number): Sink {
  if ('levelIds' in target) target.levelIds.fill(-1, start, end);
  else target.values.fill(NaN, start, end);
  return sinkFor(target, markers) as Sink;
}

export function columnSink(plan: CellPlan, rowCount: number, markers: MissingMarkers): Sink {
  return blankSink(targetsFor([plan], rowCount)[0] as NonNullable<ColumnTarget>, markers);
}

/** `absent` is the number of its rows that the sink was never given. */
export function tallyWithAbsent(sink: NumberSink, absent: number): CellTally {
  const tally = sink.tally();
  tally.counts.missing += absent;
  return tally;
}

/** The draft of a `columnSink` that received `given` cells. The other rows are missing. */
export function draftOf(sink: Sink, given: number, markers: MissingMarkers): Draft {
  if (sink instanceof TextSink) {
    const piece = { levels: sink.set.levels(), start: 0, end: sink.levelIds.length };
    return { kind: 'text', levelIds: sink.levelIds, ...joinLevels(sink.levelIds, [piece], markers) };
  }
  const { mark, values } = sink;
  return { kind: 'number', mark, values, tally: tallyWithAbsent(sink, values.length - given) };
}
