/** What stands out in the course of a curve: one jump, a daily cycle, or no noise at all. Values are in order of time, without NaN. */
import { median } from '../order/order';
import { periodShare, spreadIndices } from './curve';
import { noiseAround, SPIKE_REACH, spikeDistance } from './spikes';

/** A jump covers this share of the curve's range, and no other is over this share of its size. */
const JUMP = { range: 0.25, rival: 0.6 };
/** The levels before and after a jump differ by this share of it. */
const LASTING = 0.7;
const DAY = 86_400_000;
/** The time of day must account for this share of the variance of the ranks, over so many days and values. */
const DAILY = { share: 0.5, days: 2, values: 100 };
const MOST_PROBES = 2000;
/** Without noise, third differences are at most this share of the first. Those of a random walk are 2.4 times as large. */
const NOISELESS = { share: 0.1, values: 20 };

/** The index after the one step that takes the values to a new level, if there is one. `span` is their range. */
export function jumpIn(values: Float64Array, span: number): number | undefined {
  const least = JUMP.rival * JUMP.range * span;
  let [index, size, rival] = [0, 0, 0];
  for (let i = SPIKE_REACH; i <= values.length - SPIKE_REACH; i++) {
    const step = values[i] - values[i - 1];
    if (Math.abs(step) <= Math.max(least, rival)) continue;
    const shift = median(values.subarray(i, i + SPIKE_REACH)) - median(values.subarray(i - SPIKE_REACH, i));
    if (shift / step < LASTING) continue;
    rival = Math.min(size, Math.abs(step));
    if (Math.abs(step) > size) [index, size] = [i, Math.abs(step)];
  }
  if (size === 0 || size < JUMP.range * span || rival > JUMP.rival * size) return undefined;
  return size >= spikeDistance(values.length) * noiseAround(values, index) ? index : undefined;
}

/** The times are in milliseconds. */
export function hasDailyCycle(times: Float64Array, values: Float64Array): boolean {
  if (values.length < DAILY.values || times[times.length - 1] - times[0] < DAILY.days * DAY) return false;
  const clock = (index: number): number => times[index] - DAY * Math.floor(times[index] / DAY);
  const order = new Float64Array(spreadIndices(values.length, Math.min(values.length, MOST_PROBES)));
  order.sort((a, b) => clock(a) - clock(b));
  return (
    periodShare(
      order.map(clock),
      order.map((index) => values[index]),
    ) >= DAILY.share
  );
}

/** Whether the values are as smooth as those of a formula. */
export function isNoiseless(values: Float64Array): boolean {
  let [first, third] = [0, 0];
  for (let i = 3; i < values.length; i++) {
    first += Math.abs(values[i] - values[i - 1]);
    third += Math.abs(values[i] - 3 * values[i - 1] + 3 * values[i - 2] - values[i - 3]);
  }
  return values.length >= NOISELESS.values && third <= NOISELESS.share * first;
}
