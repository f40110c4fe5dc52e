/** The small picture of a curve, which stands in place of its histogram. */
import type { Interval, Point, SmallLine } from '../shared/figures';
import { extremeIndices } from '../stats/column/curve';
import { extent } from '../stats/order/order';
import type { Strand } from './strands';

/** The stretches of all its lines together. Each keeps its lowest and its highest value, so no spike is lost. */
const STRETCHES = 80;
/** A spike may widen the picture by this share of the curve's own range. A farther one ends at the edge. */
const SPIKE_ROOM = 0.6;

/** `usual` is the range of the values without their spikes. */
export function smallLineOf(strands: readonly Pick<Strand, 'times' | 'values'>[], usual: Interval): SmallLine {
  const stretches = Math.ceil(STRETCHES / Math.sqrt(strands.length));
  const lines = strands.map(({ times, values }) =>
    extremeIndices(values, stretches).map((i): Point => [times[i], values[i]]),
  );
  const [[start, end], [least, most]] = [0, 1].map((axis) => extent(lines.flat().map((point) => point[axis])));
  const room = SPIKE_ROOM * (usual[1] - usual[0]);
  const [low, high] = [Math.max(least, usual[0] - room), Math.min(most, usual[1] + room)];
  const percent = (value: number, from: number, to: number): number =>
    Math.round(1000 * Math.min(1, Math.max(0, (value - from) / (to - from) || 0))) / 10;
  return { lines: lines.map((line) => line.map(([x, y]) => [percent(x, start, end), percent(y, low, high)])) };
}
