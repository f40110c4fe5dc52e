/** Values that leap out of a curve and come back. The values are in order of time, without NaN. */
import { median } from '../order/order';

/** A spike is the farthest of so many values on each side, and is measured from their medians. */
export const SPIKE_REACH = 5;
/** The noise is measured by the steps between so many values on each side, so it may grow and shrink with the level. */
const NOISE_REACH = 25;
/** The upper quartile of the size of a step, in standard deviations of normal noise. */
const QUARTILE_STEP = 1.627;
const LEAST_VALUES = 12;
/** One of the two steps up to a spike, or of the two after it, covers this share of its height. */
const ABRUPT = 0.5;
/** Among the logs, this share of the usual distance will do. */
const ON_LOGS = 0.7;

export interface Spike {
  readonly index: number;
  /** The level beside it. */
  readonly level: number;
  /** From that level, in standard deviations of the noise; negative below it. */
  readonly distance: number;
}

/** How many standard deviations make a spike. More values reach farther by chance. */
export function spikeDistance(count: number): number {
  return 5 + Math.log10(count);
}

/** The standard deviation of the noise round a value. Where most steps are 0, it rests on the others. */
export function noiseAround(values: Float64Array, index: number, scale = (value: number): number => value): number {
  const steps: number[] = [];
  const end = Math.min(values.length - 1, index + NOISE_REACH);
  for (let i = Math.max(0, index - NOISE_REACH); i < end; i++)
    if (i !== index && i !== index - 1) steps.push(Math.abs(scale(values[i + 1]) - scale(values[i])));
  steps.sort((a, b) => a - b);
  return (steps[Math.floor(0.75 * steps.length)] || steps[steps.length - 1]) / QUARTILE_STEP;
}

/** The spike at a value that is the farthest on its `side`, if it is one. A step to a new level is none, nor is a gentle hump. */
export function spikeAt(values: Float64Array, index: number, side: number, least: number): Spike | undefined {
  const value = values[index];
  const before = values.subarray(Math.max(0, index - SPIKE_REACH), index);
  const after = values.subarray(index + 1, index + 1 + SPIKE_REACH);
  const level = side * Math.max(side * median(before), after.length > 0 ? side * median(after) : -Infinity);
  const distance = (value - level) / noiseAround(values, index);
  if (!(side * distance >= least)) return undefined;
  const near = values.subarray(Math.max(0, index - 2), index + 3);
  if (!near.some((each, i) => Math.abs(each - near[i - 1]) >= ABRUPT * Math.abs(value - level))) return undefined;
  // Noise that multiplies an amount reaches far upwards, so there a spike must stand out among the logs too.
  const amounts = values.subarray(Math.max(0, index - NOISE_REACH), index + NOISE_REACH + 1).every((each) => each > 0);
  if (side > 0 && amounts && Math.log(value / level) < ON_LOGS * least * noiseAround(values, index, Math.log))
    return undefined;
  return { index, level, distance };
}

/** How far a value lies beyond the nearer side's farthest neighbour; 0 unless it is the first farthest within reach. */
function heightAt(values: Float64Array, index: number, side: number): number {
  const value = side * values[index];
  let before = 0;
  let after = index === values.length - 1 ? Infinity : 0;
  for (let step = 1; step <= SPIKE_REACH; step++) {
    if (index >= step) {
      const drop = value - side * values[index - step];
      if (drop <= 0) return 0;
      if (drop > before) before = drop;
    }
    if (index + step < values.length) {
      const drop = value - side * values[index + step];
      if (drop < 0) return 0;
      if (drop > after) after = drop;
    }
  }
  return Math.min(before, after);
}

/** Whether so many steps near a value exceed `step` that their upper quartile must. */
function isNoisy(values: Float64Array, index: number, step: number): boolean {
  const end = Math.min(values.length - 1, index + NOISE_REACH);
  let spare = NOISE_REACH / 2 + 3;
  for (let i = Math.max(0, index - NOISE_REACH); i < end && spare > 0; i++)
    if (Math.abs(values[i + 1] - values[i]) > step) spare--;
  return spare <= 0;
}

/** In order of time. The first value is never one, since curves often start steeply. */
export function spikesIn(values: Float64Array): Spike[] {
  const spikes: Spike[] = [];
  if (values.length < LEAST_VALUES) return spikes;
  const least = spikeDistance(values.length);
  for (let index = 1; index < values.length; index++) {
    const side = values[index] > values[index - 1] ? 1 : -1;
    const height = heightAt(values, index, side);
    if (height === 0 || isNoisy(values, index, (QUARTILE_STEP * height) / least)) continue;
    const spike = spikeAt(values, index, side, least);
    if (spike) spikes.push(spike);
  }
  return spikes;
}
