/** A skew that a statistician would suspect, although the test of symmetry does not confirm it. */
import { plural } from '../../shared/format';
import { massOf, quantileOf } from '../../stats/column/frequencies';
import { normalSkewnessP } from '../../stats/column/moments';
import { sideAwayFromZero } from '../../stats/column/outliers';
import { triplesP } from '../../stats/column/triples';
import { defineRule, type Evidence } from '../rule';
import { shapeWeight } from '../weights';
import { ofTheRest, skewnessWords, skewStep, TAIL_ROWS, visibleSide, withoutTails } from './skewed';

/** The least size of skewness for an unconfirmed skew. */
const LEAST_SKEWNESS = 0.8;
/** Amounts crowd against zero if the farthest is this many times the median. */
const CROWDED = 3;
/** A short side ends abruptly if it spans at most this share of the distance to the long side's `OUTER` quantile. */
const ABRUPT = 0.7;
const OUTER = 0.85;
/**
 * A supporting test runs at this many times alpha, over the root of the number of columns. It is never the only
 * condition, and with this factor the rule speaks in about 1% of clean files (docs/calibration.md).
 */
const SUPPORT_FACTOR = 4;
/** Below this p a sample would be convincing on its own. */
const CONVINCING_P = 0.01;

/** Symmetric heavy tails often fake a skewness, but seldom the short other side that a true skew has. */
function hasShortSide({ body, tested, inflation, alpha, samples, moments, triples }: Evidence, level: number): boolean {
  const { skewness } = moments(body);
  const [side, z] = [Math.sign(skewness), triples(tested) / Math.sqrt(inflation)];
  if (Math.abs(skewness) < LEAST_SKEWNESS || side * z <= 0) return false;
  const at = (share: number): number => side * quantileOf(body, 0.5 + side * (share - 0.5));
  const [near, median, outer, far] = [0, 0.5, OUTER, 1].map(at);
  const support = (SUPPORT_FACTOR * alpha) / Math.sqrt(samples);
  const crowded = sideAwayFromZero(body) === side && far >= CROWDED * median;
  if (crowded && normalSkewnessP(skewness, massOf(body)) <= support) return true;
  const size = massOf(body) / inflation;
  const abrupt = median - near <= ABRUPT * (outer - median);
  return abrupt && normalSkewnessP(skewness, size) <= level && triplesP(z, size) <= support;
}

export const looksSkewed = defineRule({
  id: 'looks-skewed',
  label: 'looks skewed',
  kind: 'asymmetry',
  shape: 'likely-skew',
  priority: 40,
  share: 0.4,
  discrete: true,
  transform: 'wanted',
  rows: TAIL_ROWS,

  detect(evidence, level) {
    const shortSide = hasShortSide(evidence, level);
    return shortSide || visibleSide(evidence) !== 0 ? { seen: { shortSide }, near: withoutTails(evidence) } : undefined;
  },

  confirm: ({ shortSide }, { p, ownP, alpha, backed, found }) =>
    p !== null && !found.some(({ shape }) => shape === 'skew') && (shortSide || (backed && ownP <= alpha)),

  weigh: (_, subject) => shapeWeight(subject) / 2,

  tell(_, subject) {
    const { body, count, rawP, dependent } = subject;
    const side = body.skewness > 0 ? 'right' : 'left';
    const brief = `looks skewed to the ${side}`;
    const rows = dependent ? 'its rows are too alike' : `${plural(count, 'value')} are too few`;
    const among = !dependent && (rawP ?? 1) < CONVINCING_P ? ' among so many tests' : '';
    const step = skewStep(body.skewness > 0 ? 1 : -1, subject);
    return {
      chip: ofTheRest(`looks skewed ${side}`, subject),
      ofSeveral: 'look skewed',
      brief,
      clause: `${brief} (${skewnessWords(Math.sign(body.skewness), subject)}), but ${rows} to confirm it${among}`,
      ...step,
      forResiduals: 'The test does not confirm it, but check the fit for a curve or a missing predictor.',
      title: (names) => `${step.title(names)}, not confirmed`,
    };
  },
});
