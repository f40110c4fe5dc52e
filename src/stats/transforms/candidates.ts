/** The transforms that a person could write in a paper: each family with round constants that suit the column. */
import { range } from '../../shared/arrays';
import { quantileOf } from '../column/frequencies';
import type { Sketch } from './sketch';
import { domainOf, type Family, isInDomain, isRung, type Transform } from './transform';

export interface TransformCandidate {
  readonly transform: Transform;
  /** How much more skewness a plainer transform may leave and still be preferred. */
  readonly cost: number;
}

const COSTS: Record<Family, number> = {
  log: 0,
  sqrt: 0.2,
  cbrt: 0.4,
  reciprocal: 0.35,
  'reciprocal-sqrt': 0.5,
  square: 0.2,
  cube: 0.35,
  logit: 0.1,
  'reflected-log': 0,
  'reflected-sqrt': 0.1,
  asinh: 0.15,
  'box-cox': 0,
  'yeo-johnson': 0.1,
};
const SHIFT_COST = 0.2;
const DIGIT_COST = 0.1;

/** Removes floating-point error: 0.1 + 0.2 becomes 0.3. */
export function withoutFloatError(value: number): number {
  return Number(value.toPrecision(14)) || 0;
}

/** The number from `low` to `high` with the fewest digits. */
export function roundestBetween(low: number, high: number): number {
  if (low <= 0 && high >= 0) return 0;
  const top = Math.ceil(Math.log10(Math.max(-low, high)));
  for (let exponent = top; exponent > top - 14; exponent--) {
    for (const unit of [10 ** exponent, 10 ** exponent / 2]) {
      const nearest = withoutFloatError(unit * Math.round((low + high) / 2 / unit));
      if (nearest >= low && nearest <= high) return nearest;
    }
  }
  return (low + high) / 2;
}

/** The number of significant digits, where a final 5 counts as half a digit. */
function digitsOf(value: number): number {
  const digits = Math.abs(value)
    .toExponential()
    .replace(/\.|e.*/g, '');
  return digits.length - (digits.length > 1 && digits.endsWith('5') ? 0.5 : 0);
}

/** How far the middle of the values lies from a place, or the far end where the middle is that place. */
function reachFrom({ parts, range: [low, high] }: Sketch, place: number): number {
  const distances = parts.flatMap((part) =>
    [0.5, 0.25, 0.75].map((share) => Math.abs(quantileOf(part, share) - place)).find((distance) => distance > 0),
  );
  return Math.min(high - low, ...distances.filter((distance) => distance !== undefined));
}

const GAP_RATIO = 1.5;

/**
 * Round places beyond the lowest (`side` −1) or the highest value, from far off to close by. None is nearer than half
 * the step to the next value, which would tear the last value away from the others.
 */
function roundNumbersBeyond(sketch: Sketch, side: number): number[] {
  const end = sketch.range[side < 0 ? 0 : 1];
  const reach = reachFrom(sketch, end);
  const steps = sketch.parts.map(({ values }) => Math.abs((values.at(side < 0 ? 1 : -2) ?? end) - end));
  const least = Math.max(sketch.step / 2, Math.min(reach / 10, ...steps.map((step) => step / 2)), reach / 300);
  const count = Math.max(4, Math.ceil(Math.log((10 * reach) / least) / Math.log(GAP_RATIO)));
  const places = range(count).map((i) => {
    const [near, far] = [i, i + 1].map((power) => end + side * least * GAP_RATIO ** power);
    return roundestBetween(Math.min(near, far), Math.max(near, far));
  });
  // A root may start at the end itself; zero and the whole of a percentage are natural bounds.
  const natural = [side * Math.ceil(side * end), 0, sketch.whole ?? 0].filter((place) => side * (place - end) >= 0);
  return [...new Set([...natural, ...places].map(withoutFloatError))];
}

/**
 * 1, 2 and 5 times the powers of ten, about the size of the bulk. A far smaller scale would split the values at
 * zero, as would one within the nearer of two quartiles that enclose zero.
 */
function scalesFor(sketch: Sketch): number[] {
  const nearer = Math.max(...sketch.parts.map((part) => Math.min(-quantileOf(part, 0.25), quantileOf(part, 0.75))));
  const reach = Math.max(nearer, reachFrom(sketch, 0));
  const exponent = Math.round(Math.log10(reach));
  const scales = range(3).flatMap((i) => [1, 2, 5].map((digit) => withoutFloatError(digit * 10 ** (exponent + i - 1))));
  return scales.filter((scale) => scale >= Math.max(nearer, reach / 5, Math.min(reach, sketch.step)));
}

/** From −3 to 5 in tenths. */
const LAMBDAS = range(81).map((i) => (i - 30) / 10);

function constantsFor(family: Family, sketch: Sketch): number[] {
  if (isRung(family)) return roundNumbersBeyond(sketch, -1).map((place) => 0 - place);
  switch (family) {
    case 'reflected-log':
    case 'reflected-sqrt':
      return roundNumbersBeyond(sketch, 1);
    case 'logit':
      return sketch.whole ? [sketch.whole] : [];
    case 'asinh':
      return scalesFor(sketch);
    case 'box-cox':
    case 'yeo-johnson':
      return LAMBDAS;
  }
}

function costOf({ family, constant }: Transform, { range: [low, high], step, whole }: Sketch): number {
  const shifted = isRung(family) && constant !== 0;
  if (!shifted && !family.startsWith('reflected')) return COSTS[family];
  // One step beyond the end is the convention for whole numbers, as in log(x + 1) and log(101 − x).
  const usual = shifted ? low === 0 && constant === 1 : constant === whole || (step === 1 && constant === high + 1);
  return COSTS[family] + SHIFT_COST + (usual || constant === 0 ? 0 : DIGIT_COST * digitsOf(constant));
}

/** The transforms that are defined on all the values, each with its cost. */
export function candidatesFrom(transforms: readonly Transform[], sketch: Sketch): TransformCandidate[] {
  return transforms
    .filter((transform) => sketch.range.every((end) => isInDomain(domainOf(transform), end)))
    .map((transform) => ({ transform, cost: costOf(transform, sketch) }));
}

/**
 * A family with a given constant. The logit of values that reach 0 or the whole gets a margin of half the least step
 * away from either, rounded down to one digit. For whole numbers that is the empirical logit, with its margin of 0.5.
 */
export function memberOf(family: Family, constant: number, { parts, range: [low, high] }: Sketch): Transform {
  if (family !== 'logit' || (low !== 0 && high !== constant)) return { family, constant };
  const steps = parts.flatMap(({ values }) => [...values].map((value) => Math.min(value, constant - value)));
  const least = steps.reduce((min, step) => (step > 0 ? Math.min(min, step) : min), constant);
  const [digit, exponent] = (least / 2).toExponential(6).split(/\.\d+/);
  return { family, constant, margin: Number(digit + exponent) };
}

/** A family with each constant that is worth a try. */
export function membersOf(family: Family, sketch: Sketch): TransformCandidate[] {
  return candidatesFrom(
    constantsFor(family, sketch).map((constant) => memberOf(family, constant, sketch)),
    sketch,
  );
}
