/** The usual step of a series, and the longer steps that leap over absent times. */
import { lowerBound } from '../stats/column/frequencies';
import { median } from '../stats/order/order';
import { DAY, WEEK, weekdayOf } from '../table/time/calendar';

/** In an even series, this share of the steps is within this share of the median step. Months and summer time fit in. */
const EVEN = { share: 0.6, tolerance: 0.15 };
/** A step is a gap if it is more than so many usual steps. */
const LONGEST_STEP = 1.5;
/** A unit with so many steps may have a usual step of its own. */
const LEAST_OWN_STEPS = 8;
/** A day of the week is closed if it has at most this share of the rows of the busiest. */
const CLOSED_SHARE = 0.05;
/** Where weekends are closed, up to so many working days in a row are taken for holidays. */
const MOST_HOLIDAYS = 4;

export function present(values: Float64Array): Float64Array {
  return values.filter((value) => !Number.isNaN(value));
}

/** How far each value is from the one before. */
export function stepsOf(values: Float64Array): Float64Array {
  return values.subarray(1).map((value, i) => Math.abs(value - values[i]));
}

/** Undefined for events, which come at uneven times. */
export function evenStepOf(steps: Float64Array): number | undefined {
  const usual = steps.length > 0 ? median(steps) : 0;
  const even = steps.reduce((count, step) => count + Number(Math.abs(step - usual) <= EVEN.tolerance * usual), 0);
  return usual > 0 && even >= EVEN.share * steps.length ? usual : undefined;
}

interface Placed {
  readonly times: Float64Array;
  readonly instants: boolean;
  readonly unitIds?: Int32Array;
}

/** The steps above 0 of each unit. */
function stepsByUnit(
  { times, unitIds }: Placed,
  ordered: Int32Array,
): { all: Float64Array; own: Map<number, Float64Array> } {
  const steps = new Float64Array(ordered.length);
  const own = new Map<number, Float64Array>();
  let [count, start] = [0, 0];
  for (let i = 0; i < ordered.length; i++) {
    const unit = unitIds?.[ordered[i]] ?? 0;
    if (i + 1 < ordered.length && unit === (unitIds?.[ordered[i + 1]] ?? 0)) {
      const step = times[ordered[i + 1]] - times[ordered[i]];
      if (step > 0) steps[count++] = step;
    } else {
      own.set(unit, steps.subarray(start, count));
      start = count;
    }
  }
  return { all: steps.subarray(0, count), own };
}

/** For each day of the week, whether the series leaves it out. */
function closedWeekdays({ times }: Placed, ordered: Int32Array): boolean[] {
  const counts = [0, 0, 0, 0, 0, 0, 0];
  let [first, last] = [Infinity, -Infinity];
  for (const index of ordered) {
    counts[weekdayOf(times[index])]++;
    first = Math.min(first, times[index]);
    last = Math.max(last, times[index]);
  }
  const closed = counts.map((count) => count <= CLOSED_SHARE * Math.max(...counts));
  // In a short series any absent day would look like a habit.
  return last - first >= 3 * WEEK ? closed : closed.map((_, day) => day >= 5 && closed[5] && closed[6]);
}

/** The times at which at least half of the units have a row, in order. */
function commonTimes({ times }: Placed, ordered: Int32Array, units: number): Float64Array {
  const counts = new Map<number, number>();
  for (const index of ordered) counts.set(times[index], (counts.get(times[index]) ?? 0) + 1);
  return Float64Array.from([...counts].flatMap(([at, count]) => (2 * count >= units ? at : []))).sort();
}

/**
 * Tells whether times are absent between two neighbours of `ordered`, which is in order of unit and time. In an even
 * series a long step is a gap, unless it is a weekend or a holiday. So is any step over a time that most units have.
 */
export function gapTest(timeline: Placed, ordered: Int32Array): (before: number, after: number) => boolean {
  const { times, instants, unitIds } = timeline;
  const { all, own } = stepsByUnit(timeline, ordered);
  const pooled = evenStepOf(all);
  const ownSteps = new Map(
    [...own].map(([unit, steps]) => [
      unit,
      own.size > 1 && steps.length >= LEAST_OWN_STEPS ? evenStepOf(steps) : undefined,
    ]),
  );
  let common: Float64Array | undefined;
  let closed: boolean[] | undefined;

  const skipsCommonTime = (from: number, to: number): boolean => {
    if (own.size < 2) return false;
    common ??= commonTimes(timeline, ordered, own.size);
    const next = lowerBound(common, from);
    return common[common[next] === from ? next + 1 : next] < to;
  };

  return (before, after) => {
    const [from, to] = [times[before], times[after]];
    const usual = ownSteps.get(unitIds?.[after] ?? 0) ?? pooled;
    if (usual === undefined) return skipsCommonTime(from, to);
    if (to - from <= LONGEST_STEP * usual) return false;
    if (!instants || usual > (1 + EVEN.tolerance) * DAY || to - from > 2 * WEEK) return true;
    closed ??= closedWeekdays(timeline, ordered);
    let open = to - from;
    for (let day = Math.floor(from / DAY) + 1; day < Math.floor(to / DAY); day++)
      if (closed[weekdayOf(day * DAY)]) open -= DAY;
    const holidays = closed.includes(true) && usual >= (1 - EVEN.tolerance) * DAY ? MOST_HOLIDAYS * DAY : 0;
    return open > LONGEST_STEP * usual && (open > LONGEST_STEP * usual + holidays || skipsCommonTime(from, to));
  };
}
