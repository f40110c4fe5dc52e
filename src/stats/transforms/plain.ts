/** The transform that an analyst would take by custom: a scale that can be explained, even if some skew is left. */
import { clustersOf } from '../column/clusters';
import { type Frequencies, lowerBound, massOf, partOf, quantileOf } from '../column/frequencies';
import { membersOf } from './candidates';
import { fitFamily } from './search';
import { type Sketch, skewnessWithin, transformed } from './sketch';
import type { Transform } from './transform';

/** The least size of L-skewness that is worth a transform. */
export const LEAST_L_SKEWNESS = 0.15;
/** The same for a reflected log, since most columns that are skewed to the left are customarily left alone. */
const LEAST_REFLECTED = 0.4;
/** A skew that is gone without this share of the lowest values comes from a clump of them. */
const CLUMP = 0.1;
/** A log or a root needs a 95th percentile of at least this many times the 5th. */
const LEAST_RATIO = 2;
/** A transform may leave at most this share of the L-skewness. */
const MOST_SHARE_REMAINING = 0.7;
/** One that turns the skew to the other side may leave at most this share of the skewness. Tuned on the labelled tables. */
const MOST_SHARE_WHEN_REVERSED = 0.85;
/** A skewness of this size shows in a histogram. */
const OVERSHOOT = 0.5;
/** The level of the test for humps that a transform makes. */
const HUMPS_LEVEL = 0.01;
const ROOT: Transform = { family: 'sqrt', constant: 0 };

/**
 * Why there is none. `mild`: too little skew. `left`: a skew to the left that is not strong. `narrow`: too small a
 * range of values. `stubborn`: none helps enough.
 */
export type Refusal = 'mild' | 'left' | 'narrow' | 'stubborn';

/**
 * Whether the values span a wide enough ratio for a log or a root. With groups, those that do must hold at least half
 * the rows.
 */
function spansWidely({ parts }: Sketch): boolean {
  const wide = parts.filter((part) => quantileOf(part, 0.95) >= LEAST_RATIO * quantileOf(part, 0.05));
  const [ofWide, ofAll] = [wide, parts].map((some) => some.reduce((sum, part) => sum + massOf(part), 0));
  return 2 * ofWide >= ofAll;
}

/** log x, or log(x + 1) where there are zeros. */
export function customaryLog({ range: [low] }: Sketch): Transform {
  return { family: 'log', constant: low > 0 ? 0 : 1 };
}

/** Whether the values have several humps afterwards. Their skewness would then be a false comfort. */
export function leavesHumps(transform: Transform, { parts }: Sketch): boolean {
  return parts.some((part) => clustersOf(transformed(part, transform), HUMPS_LEVEL));
}

/** A small scale splits the values at zero. So the best fit is widened until one hump is left. */
function asinhFor(sketch: Sketch): Transform | undefined {
  const least = fitFamily('asinh', sketch)?.transform.constant ?? Infinity;
  return membersOf('asinh', sketch)
    .map(({ transform }) => transform)
    .find((transform) => transform.constant >= least && !leavesHumps(transform, sketch));
}

/** A tail, and not a few rows far below a bulk that hardly leans, which a reflected log would only hide. */
function hasLongLowerTail({ parts }: Sketch): boolean {
  const bulks = parts.map((part) => partOf(part, lowerBound(part.values, quantileOf(part, CLUMP)), part.values.length));
  return skewnessWithin(parts).lSkewness <= -LEAST_REFLECTED && skewnessWithin(bulks).lSkewness <= -LEAST_L_SKEWNESS;
}

/** Ratios to a reference, such as fold changes, lie round 1. Half and double are alike far from it, as only a log shows. */
function areRatios({ parts, range: [low], step }: Sketch): boolean {
  return low > 0 && step < 1 && parts.every((part) => quantileOf(part, 0.25) <= 1 && quantileOf(part, 0.75) >= 1);
}

/** Values that rise from a floor below zero, as delays do, need that floor taken off. Only where that mends what asinh leaves. */
function shiftedLogFor(sketch: Sketch, asinh: Transform): Transform | undefined {
  const mends = (transform: Transform): boolean =>
    Math.abs(skewnessWithin(sketch.untrimmed.map((part) => transformed(part, transform))).skewness) < OVERSHOOT;
  const log = mends(asinh) ? undefined : fitFamily('log', sketch, true)?.transform;
  return log && mends(log) ? log : undefined;
}

/** The customary transforms for a column with this skew, in order of preference. */
function customaryFor(sketch: Sketch, lSkewness: number): (Transform | undefined)[] {
  const [low, high] = sketch.range;
  const logit = membersOf('logit', sketch).map(({ transform }) => transform);
  const asinh = low < 0 && high > 0 ? asinhFor(sketch) : undefined;
  if (lSkewness < 0)
    return [...logit, asinh, hasLongLowerTail(sketch) ? fitFamily('reflected-log', sketch)?.transform : undefined];
  if (low < 0) return [asinh && (shiftedLogFor(sketch, asinh) ?? asinh)];
  return spansWidely(sketch) ? [customaryLog(sketch), ROOT, ...logit] : [];
}

function helps(transform: Transform, parts: readonly Frequencies[]): boolean {
  const [before, after] = [parts, parts.map((part) => transformed(part, transform))].map(skewnessWithin);
  const most = after.skewness * before.skewness < 0 ? MOST_SHARE_WHEN_REVERSED : 1;
  return (
    Math.abs(after.lSkewness) <= MOST_SHARE_REMAINING * Math.abs(before.lSkewness) &&
    Math.abs(after.skewness) < most * Math.abs(before.skewness)
  );
}

/** Whether the log leaves a visible skew to the left, where the root leaves none. A few wild values do not count. */
function overshoots(log: Transform, { parts, untrimmed }: Sketch): boolean {
  const left = (transform: Transform, some: readonly Frequencies[]): number =>
    skewnessWithin(some.map((part) => transformed(part, transform))).skewness;
  return Math.max(left(log, parts), left(log, untrimmed)) <= -OVERSHOOT && Math.abs(left(ROOT, untrimmed)) < OVERSHOOT;
}

/** The first customary transform that leaves clearly less L-skewness and less skewness, with or without wild values. */
export function plainTransform(sketch: Sketch): Transform | Refusal {
  const { lSkewness } = skewnessWithin(sketch.parts);
  if (Math.abs(lSkewness) < LEAST_L_SKEWNESS) return 'mild';
  if (lSkewness > 0 && areRatios(sketch) && spansWidely(sketch)) return customaryLog(sketch);
  const found = customaryFor(sketch, lSkewness).find(
    (transform) => transform && (helps(transform, sketch.parts) || helps(transform, sketch.untrimmed)),
  );
  if (found) return found.family === 'log' && sketch.range[0] >= 0 && overshoots(found, sketch) ? ROOT : found;
  if (lSkewness < 0) return lSkewness > -LEAST_REFLECTED ? 'left' : 'stubborn';
  return sketch.range[0] >= 0 && !spansWidely(sketch) ? 'narrow' : 'stubborn';
}
