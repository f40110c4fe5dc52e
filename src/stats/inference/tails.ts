import betainc from '@stdlib/math-base-special-betainc';
import erfc from '@stdlib/math-base-special-erfc';
import gammainc from '@stdlib/math-base-special-gammainc';

/** P(χ² > x), computed as an upper tail so that tiny values keep their digits. */
export function chiSquaredTail(x: number, degreesOfFreedom: number): number {
  return x <= 0 ? 1 : gammainc(x / 2, degreesOfFreedom / 2, true, true);
}

/** P(|Z| > |z|) for a standard normal Z. */
export function twoSidedNormalTail(z: number): number {
  return erfc(Math.abs(z) / Math.SQRT2);
}

/** P(Z > z) for a standard normal Z. */
export function normalTail(z: number): number {
  return erfc(z / Math.SQRT2) / 2;
}

/** P(|T| > |t|) for Student's T. */
export function twoSidedStudentTail(t: number, degreesOfFreedom: number): number {
  return betainc(degreesOfFreedom / (degreesOfFreedom + t * t), degreesOfFreedom / 2, 1 / 2, true, false);
}

/** P(X ≥ successes) for a binomial X. Neither count need be whole. */
export function binomialTail(successes: number, trials: number, chance: number): number {
  return successes <= 0 ? 1 : betainc(chance, successes, Math.max(0, trials - successes) + 1, true, false);
}

/** The normal deviate with about the same tail as Student's t, by Wallace's (1959) approximation. */
export function normalScore(t: number, degreesOfFreedom: number): number {
  if (degreesOfFreedom === Infinity) return t;
  const shrinking = (8 * degreesOfFreedom + 1) / (8 * degreesOfFreedom + 3);
  return Math.sign(t) * shrinking * Math.sqrt(degreesOfFreedom * Math.log1p((t * t) / degreesOfFreedom));
}
