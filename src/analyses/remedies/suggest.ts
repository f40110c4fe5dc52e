/** The transform that one column gets when the user picks none, or the reason why it gets none. */
import { range } from '../../shared/arrays';
import { type Frequencies, massOf, quantileOf } from '../../stats/column/frequencies';
import { customaryLog, leavesHumps, plainTransform, type Refusal } from '../../stats/transforms/plain';
import { simplestTransform } from '../../stats/transforms/search';
import { leanOf, type Sketch, skewnessWithin, transformed } from '../../stats/transforms/sketch';
import { isRung, type Transform } from '../../stats/transforms/transform';
import { VISIBLE_SKEW } from '../../findings/rule';
import type { Preference } from './options';
import { ordinaryParts, type Subject } from './parts';
import { type Scope, STRONG_SKEW } from './scope';

/** With groups, skewnesses are the means of the groups' own, by their sizes. */
export interface Effect {
  readonly transform: Transform;
  /** The skewness of all the values. */
  readonly before: number;
  readonly after: number;
  /** The same without outliers, where there are some. */
  readonly afterWithoutOutliers?: number;
  /** The L-skewness afterwards, which a few values on the short side cannot cancel as they can the skewness. */
  readonly lSkewnessAfter: number;
}

export interface Suggestion {
  readonly effect?: Effect;
  /** Why there is none. `spike`: too many rows share one value. `apart`: the clusters stay separate.
   * `humps`: one that is no plain power would leave several. `no-zero`: a log or a root would suit it, but its zero is a convention. */
  readonly obstacle?: Refusal | 'spike' | 'apart' | 'humps' | 'no-zero';
  /** A transform that suits most values, but that a few wild ones make worse than none. */
  readonly spoiled?: Effect;
}

/** Peaks stand apart if a fortieth of the values is spread over this share of the range that holds the middle 80%. */
const VALLEY_WIDTH = 0.3;
/** This share on one value, such as the zeros among gains and losses, stays a spike under any transform. */
const SPIKE = 0.25;
/** Small counts repeat, and a log of them is customary all the same, unless one value has this share. */
const SPIKE_UNDER_LOG = 0.5;
/** Among other amounts, this share is a spike too where the transform tears it from the rest, as log(x + 1) does 0 from thousands. */
const TORN_SPIKE = 0.1;
/** A fit is good enough if it leaves at most this share of the skew, and none that is visible. */
const FIT_LEAVES = 0.7;
/** A column takes its family's transform if that leaves at most this much more skewness than its own. */
const SHARING_COSTS = 1;

const isSame = (a: Transform, b: Transform): boolean => a.family === b.family && a.constant === b.constant;

/** The share of the values that repeat the commonest one of their group. */
function spikeShare({ parts }: Sketch): number {
  const repeats = (part: Frequencies): number =>
    part.values.reduce((most, _, i) => Math.max(most, massOf(part, i, i + 1) - 1), 0);
  return parts.reduce((sum, part) => sum + repeats(part), 0) / parts.reduce((sum, part) => sum + massOf(part), 0);
}

function hasValley(part: Frequencies): boolean {
  const places = range(33).map((i) => quantileOf(part, 0.1 + i / 40));
  return places.some((place, i) => place - places[Math.max(0, i - 1)] > VALLEY_WIDTH * (places[32] - places[0]));
}

/**
 * The simplest transform that leaves no visible skew, or else halves a strong one. Beside a pile or a second peak, and
 * for an unconfirmed skew, only a strong skew is transformed, and never with a shift, which could be placed to hide them.
 */
function closestFit(sketch: Sketch, { piled, peaks, unconfirmed }: Scope): Transform | undefined {
  const wary = piled || peaks || unconfirmed;
  const lean = Math.abs(leanOf(sketch));
  // Where few of the groups are skewed, one transform would only skew the others.
  if (sketch.parts.length > 1 && lean < VISIBLE_SKEW) return undefined;
  if (wary && lean < STRONG_SKEW) return undefined;
  const enough = Math.min(VISIBLE_SKEW, FIT_LEAVES * lean);
  const fit = simplestTransform(sketch, enough, wary);
  const most = wary ? enough : Math.max(enough, Math.min(STRONG_SKEW, lean / 2));
  return fit && fit.left < most ? fit.transform : undefined;
}

/** Measured on every row. */
export function effectOf(transform: Transform, parts: readonly Frequencies[], subject: Subject): Effect {
  const shapeOf = (some: readonly Frequencies[]): ReturnType<typeof skewnessWithin> =>
    skewnessWithin(some.map((part) => transformed(part, transform)));
  const { skewness: after, lSkewness: lSkewnessAfter } = shapeOf(parts);
  const ordinary = ordinaryParts(parts, subject);
  const apart = ordinary.some(({ values }, i) => values.length < parts[i].values.length);
  return {
    transform,
    before: skewnessWithin(parts).skewness,
    after,
    afterWithoutOutliers: apart ? shapeOf(ordinary).skewness : undefined,
    lSkewnessAfter,
  };
}

export function improves({ before, after }: Effect): boolean {
  return Math.abs(after) < Math.abs(before);
}

/**
 * Chooses on the sketch, and then checks on every row that the column ends less skewed. Where the closest fit is wanted
 * and there is none, the plain transform stands in.
 */
export function suggestionFor(
  subject: Subject & { readonly scope?: Scope },
  parts: readonly Frequencies[],
  sketch: Sketch,
  prefer: Preference,
): Suggestion {
  const { scope } = subject;
  if (!scope) return {};
  const tried = (transform: Transform): Suggestion => {
    const plainLog = transform.family === 'log' && transform.constant === customaryLog(sketch).constant;
    const [spike, counted] = [spikeShare(sketch), subject.quantity === 'count'];
    const splits = (): boolean => sketch.parts.some((part) => hasValley(transformed(part, transform)));
    if (spike >= (plainLog && counted ? SPIKE_UNDER_LOG : SPIKE)) return { obstacle: 'spike' };
    if (scope.peaks && splits()) return { obstacle: 'apart' };
    if (!isRung(transform.family) && leavesHumps(transform, sketch)) return { obstacle: 'humps' };
    if (spike >= TORN_SPIKE && !counted && sketch.range[0] === 0 && splits()) return { obstacle: 'spike' };
    const effect = effectOf(transform, parts, subject);
    return improves(effect) ? { effect } : { spoiled: effect };
  };
  const fit = prefer === 'fit' ? closestFit(sketch, scope) : undefined;
  const fitted = fit && tried(fit);
  if (fitted?.effect) return fitted;
  const plain = scope.piled ? 'spike' : plainTransform(sketch);
  if (typeof plain === 'string') return fitted ?? { obstacle: plain };
  // Below zero, a log comes with a fitted shift, and so needs no true zero.
  if (subject.quantity === 'signed' && isRung(plain.family) && sketch.range[0] >= 0)
    return fitted ?? { obstacle: 'no-zero' };
  const own = tried(plain);
  const { shared } = scope;
  if (!own.effect || !shared || isSame(shared, plain) || Number.isNaN(leanOf(sketch, shared))) return own;
  const { effect } = tried(shared);
  return effect && Math.abs(effect.after) <= Math.abs(own.effect.after) + SHARING_COSTS ? { effect } : own;
}
