import type { Report } from '../../report/report';
import { formatNumber, plural, pPhrase, quoted } from '../../shared/format';
import { NEGLIGIBLE_SKEW, skewWords } from '../wording/skew';
import type { DegreeResult } from './result';

type Headline = Pick<Report, 'headline' | 'verdict'>;

function loneHeadline({ degree, steps: [step], reflections, intervals }: DegreeResult): Headline {
  const name = quoted(intervals[0].name);
  const { band, withinRounding, skewness } = step;
  const size = `skewness ${formatNumber(skewness, 2)}`;
  const bandP = `band test ${pPhrase(band.p)}`;
  const { p } = reflections[0];
  if (band.rejected && !withinRounding) {
    const headline = `${name} is not symmetric about any centre (${bandP}, Q = ${formatNumber(step.width, 2)}, ${size}).`;
    return { verdict: 'found', headline };
  }
  if (degree === 0 && p !== null) {
    const missed = withinRounding ? 'cannot tell that from rounding' : `misses it (${pPhrase(band.p)})`;
    const words = Math.abs(skewness) < NEGLIGIBLE_SKEW ? 'measurably, if hardly, skewed' : skewWords(skewness);
    return {
      verdict: 'found',
      headline: `${name} is ${words} (${size}, ${pPhrase(p)}), though the band test ${missed}.`,
    };
  }
  if (withinRounding) {
    const headline = `${name} is not quite symmetric as recorded (${bandP}, ${size}), but its rounding alone could cause that.`;
    return { verdict: 'neutral', headline };
  }
  return {
    verdict: p === null ? 'neutral' : 'clear',
    headline: `${name} is consistent with symmetry: a horizontal line fits in its band (${bandP}, ${size}).`,
  };
}

/** The other tests' evidence against central symmetry, where the reflection check found none. */
function dissent({ maxWidth, steps }: DegreeResult, alpha: number): string | undefined {
  if (maxWidth.p !== null && maxWidth.p <= alpha && !maxWidth.withinRounding) {
    return `the maximum-Q test finds asymmetry of another kind (Q = ${formatNumber(maxWidth.statistic)}, ${pPhrase(maxWidth.p)})`;
  }
  const step = steps.find(({ band, withinRounding }) => band.rejected && !withinRounding);
  return (
    step && `the band test finds asymmetry of another kind (Q = ${formatNumber(step.width)}, ${pPhrase(step.band.p)})`
  );
}

export function headlineOf(result: DegreeResult, alpha: number): Headline {
  const { degree, publishedDegree, reflections } = result;
  const count = reflections.length;
  if (count === 1) return loneHeadline(result);
  const { p, skewness } = reflections[0];
  const directions = plural(count, 'direction');
  if (degree === null || p === null) {
    const headline = `Blough’s procedure, which often overstates it, puts the degree of symmetry at ${publishedDegree} of ${directions}; the stricter reflection check needs a simulation.`;
    return { verdict: 'neutral', headline };
  }
  const evidence = `Mardia’s skewness ${formatNumber(skewness)}, ${pPhrase(p)}`;
  if (degree === count) {
    const all = `consistent with symmetry about a point, that is, in ${count === 2 ? 'both directions' : `all ${directions}`} (${evidence})`;
    const other = dissent(result, alpha);
    if (other) return { verdict: 'neutral', headline: `The third moments are ${all}, but ${other}.` };
    return { verdict: 'clear', headline: `The data is ${all}.` };
  }
  const rest =
    degree === 0
      ? `and no reflection that was found leaves it unchanged: degree 0 of ${count}`
      : `but is consistent with symmetry in ${degree} of its ${directions}`;
  return { verdict: 'found', headline: `The data is not symmetric about a point (${evidence}), ${rest}.` };
}
