import type { Bulk } from '../../charts/bulk';
import { type Frame, frameAround } from '../../charts/plane';
import { gather } from '../../shared/arrays';
import type { Interval, Point } from '../../shared/figures';
import { Random } from '../../stats/basic/random';
import { norm, type Points } from '../../stats/linear/points';
import { extent, largestIndices, quantilesInPlace } from '../../stats/order/order';
import type { Sample } from '../selection/sample';
import { boundedCloud, MOST_POINTS } from './clouds';
import { rowMark } from './rowMarks';

const PROBED_ROWS = 2000;
/** The bulk reaches this many times the span of the middle 80% beyond it: ±3.2 standard deviations of normal data. */
const MARGIN = 0.75;
/** Far rows are cut off only if they would make the axis more than this many times as long. */
const WORTH_CUTTING = 1.7;

/** A copy of a column that is good enough for a picture or a hint: a random share, where the rows are many. */
export function probesOf(values: Float64Array): Float64Array {
  if (values.length <= PROBED_ROWS) return new Float64Array(values);
  return gather(values, new Random(0, 'bulk').subset(values.length, PROBED_ROWS));
}

function bulkAlong(values: Float64Array, held: readonly number[]): { middle: number; span: Interval } {
  const [min, max] = extent(values);
  const [low, middle, high] = quantilesInPlace(probesOf(values), [0.1, 0.5, 0.9]);
  const margin = MARGIN * (high - low);
  const bulk = extent([Math.max(min, low - margin), Math.min(max, high + margin), ...held]);
  const whole = extent([min, max, ...held]);
  const length = ([from, to]: Interval): number => to - from;
  return { middle, span: length(bulk) > 0 && length(whole) > WORTH_CUTTING * length(bulk) ? bulk : whole };
}

export interface BulkOptions {
  /** What is drawn over the rows, and must be in sight. */
  readonly hold?: readonly Point[];
  /** How the chart will frame the bulk's corners. */
  readonly frameOf?: (corners: readonly Point[]) => Frame;
  readonly mostPoints?: number;
}

/** A bounded picture of the sample's rows at `points`, with those far from the bulk set apart. */
export function bulkOf(sample: Sample, { x, y }: Points, options: BulkOptions = {}): Bulk {
  const { hold = [], frameOf = frameAround, mostPoints = MOST_POINTS } = options;
  const [across, up] = [x, y].map((values, axis) =>
    bulkAlong(
      values,
      hold.map((point) => point[axis]),
    ),
  );
  const corners = [0, 1].map((end): Point => [across.span[end], up.span[end]]);
  const {
    x: [left, right],
    y: [bottom, top],
  } = frameOf(corners);
  const inside = new Int32Array(x.length);
  const outside: number[] = [];
  for (let i = 0; i < x.length; i++) {
    if (x[i] < left || x[i] > right || y[i] < bottom || y[i] > top) outside.push(i);
    else inside[i - outside.length] = i;
  }
  const rows = inside.subarray(0, x.length - outside.length);
  const shown = outside.length > 0 ? { x: gather(x, rows), y: gather(y, rows) } : { x, y };
  const distances = outside.map((i) =>
    norm((x[i] - across.middle) / (right - left), (y[i] - up.middle) / (top - bottom)),
  );
  const most = x.length > mostPoints && outside.length > mostPoints / 8 ? Math.ceil(mostPoints / 16) : outside.length;
  const marked = new Set([
    ...largestIndices(distances, most),
    ...new Random(0, 'far rows').subset(outside.length, most),
  ]);
  return {
    corners,
    cloud: boundedCloud(shown, (i) => rowMark(sample, rows[i]), mostPoints),
    beyond: outside.length,
    far: [...marked].map((at) => ({ x: x[outside[at]], y: y[outside[at]], ...rowMark(sample, outside[at]) })),
    centre: [across.middle, up.middle],
  };
}
