/** A step finer than this share of the range is as good as no rounding. */
const FINEST_STEP = 1e-5;
const MOST_PROBES = 300;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The step that values were rounded to, such as 0.1 or 5, from a sample of them; 0 where there is none. */
export function roundingStep(values: ArrayLike<number>): number {
  const length = Math.min(values.length, MOST_PROBES);
  // Sample at irregular places: evenly spaced ones in sorted values would find a multiple of the true step.
  const place = (i: number): number =>
    length === values.length ? i : Math.floor(((i * GOLDEN_RATIO) % 1) * values.length);
  const probes = new Float64Array(length);
  let ascending = true;
  for (let i = 0; i < length; i++) {
    probes[i] = values[place(i)];
    if (i > 0 && probes[i] < probes[i - 1]) ascending = false;
  }
  if (!ascending) probes.sort();
  const range = probes[length - 1] - probes[0];
  const finest = FINEST_STEP * range;
  const gaps = probes.subarray(0, -1);
  for (let i = 0; i < gaps.length; i++) gaps[i] = probes[i + 1] - probes[i];
  let step = 0;
  // Euclid's algorithm, treating a remainder as small as floating-point error as zero.
  for (let rest of gaps.sort()) {
    if (rest < 1e-4 * finest) continue;
    if (step === 0) step = rest;
    while (step >= finest && (rest = Math.abs(rest - step * Math.round(rest / step))) > 1e-4 * step) {
      [step, rest] = [rest, step];
    }
    if (step < finest) return 0;
  }
  return step > 0 && range < Infinity ? Number((range / Math.round(range / step)).toPrecision(12)) : 0;
}
