/** The chart of a series or a panel against time: which rows it draws, and what it says of the others. */
import { type TimeAxis, timeChart, type TimeFigure } from '../../charts/timeChart';
import { timeNames, unitNames } from '../../findings/layout';
import { pooledStrand, type Strand, strandsOf } from '../../findings/strands';
import { type Timeline, timelineOf } from '../../findings/timeline';
import { hasCurve, isCurve, isFarRows, isFault } from '../../findings/traits';
import type { Block } from '../../report/report';
import { range } from '../../shared/arrays';
import type { CloudPoint, Interval } from '../../shared/figures';
import { formatCount, formatValue, plural, quoted, shorten } from '../../shared/format';
import { extremeIndices, periodsOf } from '../../stats/column/curve';
import { extent, median } from '../../stats/order/order';
import { cellText } from '../../table/rowLabels';
import type { Column } from '../../table/table';
import { columnNamed } from '../selection/names';
import type { ColumnSelection } from '../selection/sample';
import { chartsBlock } from '../wording/blocks';
import type { DistributionResult } from './result';

/** All the lines together have so many stretches, of which each keeps its lowest and its highest value. */
const STRETCHES = 900;
const MOST_STRETCHES_A_LINE = 450;
/** So many units get a colour each, and so many are drawn at all. */
const MOST_COLOURED = 8;
const MOST_DRAWN = 30;
/** A period of the middle line holds this share of the values. */
const PERIOD_SHARE = 0.015;
/** Far values may widen the frame by so many times the range of the others. */
const FAR_ROOM = 2;
const MOST_LABELS = 500;
/** A pause lasts this share of the whole time, and so many average steps. */
const PAUSE = { share: 0.02, steps: 5 };

function written(column: Column, row: number): string {
  return shorten(cellText(column, row - 1).replace(/\s+/g, ' '));
}

/** The places of the values that come after a long pause, where the line is broken. */
function resumptions({ times }: Strand, [start, end]: Interval): number[] {
  const long = Math.max(
    PAUSE.share * (end - start),
    (PAUSE.steps * (times[times.length - 1] - times[0])) / times.length,
  );
  const found = [];
  for (let i = 1; i < times.length; i++) if (times[i] - times[i - 1] > long) found.push(i);
  return found;
}

/** The places of the values that are drawn, the `wanted` ones among them, as one list for each unbroken piece of line. */
function piecesOf(strand: Strand, stretches: number, span: Interval, wanted: readonly number[]): number[][] {
  const breaks = resumptions(strand, span);
  const kept = new Set([...extremeIndices(strand.values, stretches), ...wanted, ...breaks.flatMap((i) => [i - 1, i])]);
  const places = [...kept].sort((a, b) => a - b);
  return [0, ...breaks].map((from, i) => places.filter((place) => place >= from && place < (breaks[i] ?? Infinity)));
}

/** Units at evenly spaced ranks of their level, and those that hold the lowest and the highest value. */
function drawnUnits(strands: readonly Strand[]): readonly Strand[] {
  if (strands.length <= MOST_DRAWN) return strands;
  const about = strands.map((strand) => ({ strand, level: median(strand.values), ends: extent(strand.values) }));
  const lowest = about.reduce((a, b) => (b.ends[0] < a.ends[0] ? b : a));
  const highest = about.reduce((a, b) => (b.ends[1] > a.ends[1] ? b : a));
  about.sort((a, b) => a.level - b.level);
  const spread = range(MOST_DRAWN - 2).map((i) => about[Math.floor(((i + 0.5) * about.length) / (MOST_DRAWN - 2))]);
  return [...new Set([lowest, highest, ...spread])].map(({ strand }) => strand);
}

/** Times that are no quantity, such as "before" and "after" or a year beside a week, go by their names. */
function timeAxis(
  timeline: Timeline,
  columns: readonly Column[],
  strands: readonly Strand[],
  rows: Int32Array,
): TimeAxis {
  const title = shorten(columns.map(({ name }) => name).join(', '), 60) || 'Row';
  const timeAt = (row: number): string => columns.map((column) => written(column, row)).join(' ');
  if (timeline.clock) return { title, scale: 'clock' };
  if (timeline.instants) {
    // The ticks of a short span name no year, or no day.
    const start = new Date(extent(strands.map(({ times }) => times[0]))[0]).toISOString().split('T')[0];
    return { title: `${title}, from ${start}`, scale: 'dates' };
  }
  if (columns.length < 2 && columns.every(({ kind }) => kind === 'number')) return { title, scale: 'plain' };
  const labels = new Map<number, string>();
  for (const { times, indices } of strands)
    for (let i = 0; i < times.length && labels.size <= MOST_LABELS; i++)
      if (!labels.has(times[i])) labels.set(times[i], timeAt(rows[indices[i]]));
  const sorted = new Map([...labels].sort(([a], [b]) => a - b));
  return { title, scale: 'plain', labels: labels.size <= MOST_LABELS ? sorted : undefined };
}

/** The range of the values, cut where a few far ones would flatten the rest. */
function frameOf({ sizes }: DistributionResult, strands: readonly Strand[], log: boolean): Interval {
  const [least, most] = extent(strands.flatMap(({ values }) => extent(values)));
  if (log || !sizes) return [least, most];
  const [low, high] = sizes.body.range;
  const room = FAR_ROOM * (high - low) || Infinity;
  return [least < low - room ? low - room / 8 : least, most > high + room ? high + room / 8 : most];
}

function linesSentence(strands: readonly Strand[], drawn: number, unit: string, hasMiddle: boolean): string {
  if (strands.length === 1) return hasMiddle ? 'The thick line is the middle of each period.' : '';
  if (strands.length <= MOST_COLOURED) return '';
  const which =
    drawn < strands.length
      ? `${formatCount(drawn)} of the ${formatCount(strands.length)} are drawn, from the lowest to the highest`
      : `there are ${formatCount(drawn)}`;
  return `Each thin line is one ${quoted(unit)}: ${which}. The thick line is the middle of all, and the band holds half of them.`;
}

/** `sample` has the shown column alone. Nothing for independent rows, counts, or a panel without a time. */
export function timeBlocks(result: DistributionResult, sample: ColumnSelection): Block[] {
  const { layout, rows, weighting, tables, columns } = sample;
  const [[table], [values]] = [tables, columns];
  if (layout.kind === 'independent' || weighting?.kind === 'counts' || (layout.kind === 'panel' && !layout.time))
    return [];
  const { name, figures } = result;
  const { log } = figures;
  const timeline = timelineOf(table, layout);
  const within: Interval = [log ? Number.MIN_VALUE : -Infinity, Infinity];
  const strands = strandsOf(timeline, { rows, values }, within);
  const count = strands.reduce((sum, strand) => sum + strand.values.length, 0);
  const span = extent(strands.flatMap(({ times }) => [times[0], times[times.length - 1]]));
  if (count === 0 || span[0] === span[1]) return [];

  const times = timeNames(layout, table).map((each) => columnNamed(table, each));
  const unit = unitNames(layout, table).join(', ');
  const [low, high] = frameOf(result, strands, log);
  const placed = (value: number): number => (log ? Math.log10(value) : Math.min(high, Math.max(low, value)));
  const pointAt = (index: number): CloudPoint => {
    const row = rows[index];
    const group = timeline.unitLabels?.[timeline.unitIds?.[row - 1] ?? -1];
    const tip = [
      `Row ${formatCount(row)}`,
      ...(group === undefined ? [] : [`${shorten(unit)}: ${shorten(group)}`]),
      ...times.map((column) => `${shorten(column.name)}: ${written(column, row)}`),
      `${shorten(name)}: ${formatValue(values[index])}`,
    ].join('\n');
    return { x: timeline.times[row - 1], y: placed(values[index]), row, tip, group };
  };

  const far = figures.farRows.filter(({ finding }) => isCurve(finding) || isFarRows(finding) || isFault(finding));
  const farRows = new Set(far.map(({ row }) => row));
  const farIn = ({ indices }: Strand): number[] => {
    const found = [];
    for (let i = 0; i < indices.length && farRows.size > 0; i++) if (farRows.has(rows[indices[i]])) found.push(i);
    return found;
  };
  const drawn = drawnUnits(strands);
  const stretches = Math.min(MOST_STRETCHES_A_LINE, Math.ceil(STRETCHES / drawn.length));
  const lines = drawn.flatMap((strand) =>
    piecesOf(strand, stretches, span, farIn(strand)).map((piece) => piece.map((i) => pointAt(strand.indices[i]))),
  );
  const points = lines.flat().length;
  const thinned = points < drawn.reduce((sum, strand) => sum + strand.values.length, 0);
  const many = strands.length > MOST_COLOURED;
  // A thinned line of noise is a solid band, which hides where its middle goes.
  const pooled = many || (strands.length === 1 && thinned && !hasCurve(result));
  const all = pooled ? pooledStrand(timeline, { rows, values }, within) : undefined;
  const middle = (all ? periodsOf(all.times, all.values, PERIOD_SHARE) : []).map((period) => ({
    x: period.time,
    y: placed(period.middle),
    band: many ? ([placed(period.lower), placed(period.upper)] as const) : undefined,
  }));
  const marked = strands.flatMap((strand) => farIn(strand).map((i) => pointAt(strand.indices[i])));
  const margin = 0.05 * (placed(high) - placed(low) || 1);
  const figure: TimeFigure = {
    time: timeAxis(timeline, times, strands, rows),
    values: { title: `${shorten(name)}${log ? ' (log scale)' : ''}`, log },
    frame: { x: span, y: [placed(low) - margin, placed(high) + margin] },
    lines,
    key:
      strands.length > 1 && !many ? { title: shorten(unit), names: strands.map((each) => each.unit ?? '') } : undefined,
    middle,
    marked,
  };
  const beyond = strands.reduce((sum, strand) => sum + strand.values.filter((v) => v < low || v > high).length, 0);
  const unplaced = log ? 0 : values.reduce((sum, value) => sum + Number(!Number.isNaN(value)), 0) - count;
  const caption = [
    linesSentence(strands, drawn.length, unit, middle.length > 0),
    thinned &&
      `${formatCount(points)} of ${plural(count, 'value')} are drawn: the lowest and the highest of each short stretch, so no peak is lost.`,
    marked.length > 0 && `Rings mark ${far.some(({ finding }) => isCurve(finding)) ? 'spikes' : 'far values'}.`,
    beyond > 0 && `${plural(beyond, 'far value is', 'far values are')} drawn at the edge of the frame.`,
    unplaced > 0 &&
      `${plural(unplaced, 'value has', 'values have')} no time${unit && ' or no unit'}, and no place here.`,
    'Each point leads to its row.',
  ];
  const about = {
    title: 'Over time',
    description: `${quoted(name)} against ${times.length > 0 ? quoted(layout.time ?? '') : 'the order of the rows'}.`,
    caption: caption.filter(Boolean).join(' '),
  };
  return chartsBlock([timeChart(about, figure)]);
}
