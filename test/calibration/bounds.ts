/** What a simulated rate is held to. */
import { binomialTail } from '../../src/stats/inference/tails';
import { percent, standardError } from './study';

export type Bound = { readonly most: number } | { readonly least: number };

/** A quick run misses a bound only by a count that a true rate on the bound would give this rarely. */
const QUICK_RISK = 0.002;

export function mostFalseAlarms(size: number): number {
  return size < 50 ? 0.09 : 0.07;
}

/** The rate and its limit, turned so that lower is better. */
function asCeiling(rate: number, bound: Bound): [rate: number, limit: number] {
  return 'most' in bound ? [rate, bound.most] : [1 - rate, 1 - bound.least];
}

/** Whether a rate is beyond its bound, or within so many standard errors of it. */
export function isNear(rate: number, runs: number, bound: Bound, errors = 1): boolean {
  const [value, limit] = asCeiling(rate, bound);
  return value > limit - errors * standardError(limit, runs);
}

/** What to say of a rate that misses its bound; nothing if it meets it. */
export function missesOf(label: string, rate: number, runs: number, bound: Bound, quick: boolean): string[] {
  const [value, limit] = asCeiling(rate, bound);
  if (value <= limit + 1e-12 || (quick && binomialTail(value * runs, runs, limit) > QUICK_RISK)) return [];
  const beyond = 'most' in bound ? `above ${percent(bound.most)}` : `below ${percent(bound.least)}`;
  return [`${label}: ${percent(rate)}% of ${runs} runs, ${beyond}%`];
}
