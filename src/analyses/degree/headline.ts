import type { Report } from '../../report/report';
import { plural, pPhrase, quoted } from '../../shared/format';
import { isEvidence } from '../../stats/inference/test';
import type { ColumnAlone } from '../columnsAlone';
import { VISIBLE_SKEW } from '../../findings/rule';
import type { Selection } from '../selection/sample';
import { verdictFor } from '../wording/blocks';
import { loneHeadline } from '../wording/loneColumn';
import { formatUnitless, tooFewRows } from '../wording/skew';
import { type DegreeResult, SKEWNESS_SHARE } from './result';

type Headline = Pick<Report, 'headline' | 'detail' | 'verdict'>;

const BEYOND_SKEWNESS = 'Its asymmetry is of a kind that skewness does not show.';

function columnHeadline(
  { decision, steps: [step] }: DegreeResult,
  column: ColumnAlone,
  size: number,
  alpha: number,
): Headline {
  const tests = decision ? `; ${pPhrase(decision.p)} from the triples, band and maximum-Q tests together` : '';
  const detail = `Skewness ${formatUnitless(step.skewness)}${tests}.`;
  if (decision?.rejected && !isEvidence(column.p, SKEWNESS_SHARE * alpha)) {
    const { leading } = column.figures;
    const how = leading ? `It ${leading.brief}.` : BEYOND_SKEWNESS;
    return { verdict: 'found', headline: `${quoted(column.name)} is not symmetric about any centre. ${how}`, detail };
  }
  if (!decision?.rejected && isEvidence(column.p, alpha)) {
    const headline = `${quoted(column.name)} is a borderline case. Its own test finds a skew, but not once this view’s other tests are allowed for.`;
    return { verdict: 'neutral', headline, detail };
  }
  if (!decision?.rejected && step.withinRounding) {
    const headline = `${quoted(column.name)} is not quite symmetric as recorded. Its rounding alone could cause that.`;
    return { verdict: 'neutral', headline, detail };
  }
  return { ...loneHeadline(column, decision, size), detail };
}

/** Whether the published procedure stopped below the reflection check's degree, and not for rounding alone. */
export function bandFindsMore({ degree, publishedDegree, steps }: DegreeResult): boolean {
  return degree !== null && publishedDegree < degree && !steps[steps.length - 1].withinRounding;
}

/** The sentence that qualifies the reflection check's degree, with a space before it; empty where none is needed. */
function qualification(result: DegreeResult): string {
  if (bandFindsMore(result)) return ` Go by the lower degree of Blough’s procedure, ${result.publishedDegree}.`;
  const slight = Math.sqrt(result.reflections[0].skewness) < VISIBLE_SKEW;
  return slight ? ' The skew is too slight to matter for most methods.' : '';
}

function jointHeadline(result: DegreeResult, selection: Selection): Omit<Headline, 'detail'> {
  const { decision, degree, publishedDegree, columnsAlone } = result;
  const count = selection.names.length;
  if (!decision || degree === null) {
    const headline = `Blough’s procedure finds ${publishedDegree} of ${plural(count, 'direction')} symmetric. It often finds too many, and the stricter check needs replicates.`;
    return { verdict: 'neutral', headline };
  }
  if (decision.rejected) {
    const mirrored =
      degree === 0 ? 'no mirror image fits it' : `can be mirrored in at most ${degree} of its ${count} directions`;
    const headline =
      degree === count
        ? `The data is not symmetric about a point, so its degree is below ${count}. ${BEYOND_SKEWNESS}`
        : `The data is lopsided, and ${mirrored}.${qualification(result)}`;
    return { verdict: 'found', headline };
  }
  if (columnsAlone?.asymmetric.length) {
    const headline = 'The tests of all columns together find no asymmetry. They can miss it in a single column.';
    return { verdict: 'neutral', headline };
  }
  const all = `The data is consistent with symmetry about a point, that is, in ${count === 2 ? 'both' : `all ${count}`} directions.`;
  return { verdict: verdictFor(decision), headline: decision.lowPower ? `${all} ${tooFewRows(selection)}` : all };
}

export function degreeHeadline(result: DegreeResult, selection: Selection, alpha: number): Headline {
  const { column, decision, reflections } = result;
  if (column) return columnHeadline(result, column, selection.size, alpha);
  const tests = decision ? `; ${pPhrase(decision.p)} for symmetry about a point, from three tests together` : '';
  const detail = `Mardia’s skewness ${formatUnitless(reflections[0].skewness)}${tests}.`;
  return { ...jointHeadline(result, selection), detail };
}
