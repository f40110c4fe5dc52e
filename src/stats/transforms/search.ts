/** The simplest transform that makes a column symmetric. */
import { type TransformCandidate, membersOf, candidatesFrom } from './candidates';
import { leanOf, type Sketch } from './sketch';
import { type Family, isRung, type Rung, type Transform } from './transform';

export interface Trial {
  readonly transform: Transform;
  /** The size of the lean that it leaves. */
  readonly left: number;
}

/** Less lean than this is no reason to prefer one transform to another. */
const NEGLIGIBLE = 0.1;

/**
 * The candidate with the least remaining lean plus cost, among those that leave less lean than `bound`. Cheap ones are
 * tried first, so that the costly ones can often be skipped.
 */
function bestOf(candidates: readonly TransformCandidate[], sketch: Sketch, bound = Infinity): Trial | undefined {
  let best: Trial | undefined;
  let least = Infinity;
  for (const { cost, transform } of [...candidates].sort((a, b) => a.cost - b.cost)) {
    if (cost + NEGLIGIBLE >= least) break;
    const left = Math.abs(leanOf(sketch, transform));
    const score = cost + Math.max(NEGLIGIBLE, left);
    if (left < bound && score < least) [best, least] = [{ transform, left }, score];
  }
  return best;
}

function unshifted(rungs: readonly Rung[], sketch: Sketch): TransformCandidate[] {
  return candidatesFrom(
    rungs.map((family) => ({ family, constant: 0 })),
    sketch,
  );
}

/**
 * The candidates in three tiers, simplest first: the ladder of powers with log(x + 1) or the logit; round shifts and
 * reflections; and the families with a fitted power.
 */
function tiersFor(sketch: Sketch, side: number, plain: boolean): (() => TransformCandidate[])[] {
  const [low, high] = sketch.range;
  const members = (...families: Family[]): TransformCandidate[] =>
    families.flatMap((family) => membersOf(family, sketch));
  const rungs: Rung[] = side > 0 ? ['log', 'sqrt', 'cbrt', 'reciprocal', 'reciprocal-sqrt'] : ['square', 'cube'];
  const ladder = unshifted(rungs, sketch);
  if (plain) return [() => ladder];
  const counts = low === 0 && sketch.step === 1 ? candidatesFrom([{ family: 'log', constant: 1 }], sketch) : [];
  const logit = members('logit').filter(({ transform }) => transform.margin === undefined);
  const signed: Family[] = low < 0 && high > 0 ? ['asinh'] : [];
  return [
    () => [...ladder, ...(side > 0 ? counts : logit)],
    () =>
      side > 0
        ? [...members('log'), ...logit, ...members(...signed)]
        : members('reflected-log', 'reflected-sqrt', ...signed),
    () => members(low > 0 ? 'box-cox' : 'yeo-johnson'),
  ];
}

/**
 * The best of the first tier in which one leaves less lean than `enough`; failing that, the best that needs no free
 * power. `plain` keeps to the ladder, without shifts.
 */
export function simplestTransform(sketch: Sketch, enough: number, plain = false): Trial | undefined {
  const tiers = tiersFor(sketch, Math.sign(leanOf(sketch)), plain);
  for (const tier of tiers) {
    const fit = bestOf(tier(), sketch, enough);
    if (fit) return fit;
  }
  return bestOf(
    tiers.slice(0, 2).flatMap((tier) => tier()),
    sketch,
  );
}

/** A family's best member. A rung of the ladder is shifted only where the values need it, or where `shifted` asks. */
export function fitFamily(family: Family, sketch: Sketch, shifted = false): Trial | undefined {
  const plain = isRung(family) && !shifted ? bestOf(unshifted([family], sketch), sketch) : undefined;
  return (
    plain ??
    bestOf(
      membersOf(family, sketch).filter(({ transform }) => !shifted || transform.constant !== 0),
      sketch,
    )
  );
}
