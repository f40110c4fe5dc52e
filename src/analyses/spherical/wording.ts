import type { Report } from '../../report/report';
import { formatNumber, pPhrase, quoted } from '../../shared/format';
import { isEvidence } from '../../stats/inference/test';
import type { Selection } from '../selection/sample';
import { pairWords, TOO_LITTLE, withCaution } from '../wording/pairs';
import { excessWords, towards } from './charts';
import type { SphericalViewOptions } from './options';
import type { SphericalResult, Version } from './result';

/** A cloud is called long from this elongation on. */
const LEAST_LONG_ELONGATION = 1.3;
/** With a smaller excess in every sector, the cloud looks round. */
const SLIGHT_EXCESS = 0.05;

export function lengthWords(elongation: number): string {
  const ratio = formatNumber(elongation, 2);
  return `${ratio === '1' ? 'about' : `${ratio} times`} as long as it is wide`;
}

function scaleRatio({ covariance: { deviations } }: Selection): number {
  return Math.max(...deviations) / Math.min(...deviations);
}

/** "“a” varies 3 times as widely as “b”". */
function scaleWords(selection: Selection): string {
  const { names, covariance } = selection;
  const [wide, narrow] = covariance.deviations[0] >= covariance.deviations[1] ? names : [...names].reverse();
  return `${quoted(wide)} varies ${formatNumber(scaleRatio(selection), 2)} times as widely as ${quoted(narrow)}`;
}

function isSlight({ sectors }: Version): boolean {
  return sectors.every(({ mean }) => Math.abs(mean) < SLIGHT_EXCESS);
}

/** How a cloud departs from round, to follow "it". Only a correlation can make a standardised cloud long. */
function departureWords(
  { test, roundness, sectors }: Version,
  names: readonly string[],
  standardised: boolean,
  alpha: number,
): string {
  const { elongation, p } = roundness;
  if (elongation >= LEAST_LONG_ELONGATION && (p === null || isEvidence(p, alpha))) {
    return standardised ? 'is stretched by a correlation' : `is ${lengthWords(elongation)}`;
  }
  if (isEvidence(p, alpha) && !isEvidence(test.p, alpha)) return 'crowds along one line through its centre';
  const strength = ({ mean, count }: Version['sectors'][number]): number => mean * Math.sqrt(count);
  const farthest = sectors.reduce((a, b) => (strength(b) > strength(a) ? b : a));
  return `reaches farthest ${towards(names, farthest.place)}`;
}

/** Where the columns' scales decide the verdict, that comes first, and then what is left without them. */
function scalesHeadline(
  { scalesExplain, figures: { drawn } }: SphericalResult,
  selection: Selection,
  alpha: number,
): string {
  const lead = `${scaleWords(selection)}, so their units or scales decide the shape. Standardised, the cloud`;
  if (scalesExplain)
    return `${lead} may well be round${drawn.decision?.lowPower ? ', but the rows are too few to tell' : ''}.`;
  if (isSlight(drawn)) return `${lead} is very nearly round.`;
  const words = departureWords(drawn, selection.names, true, alpha);
  return drawn.decision ? `${lead} is not round either: it ${words}.` : `${lead} ${words}.`;
}

function headlineOf(
  result: SphericalResult,
  selection: Selection,
  { standardise, alpha }: SphericalViewOptions,
): string {
  const { decision, scalesExplain, unlikeScales } = result;
  const { names, size } = selection;
  if (unlikeScales || (scalesExplain && scaleRatio(selection) >= LEAST_LONG_ELONGATION))
    return scalesHeadline(result, selection, alpha);
  const cloud = `${standardise ? 'standardised ' : ''}cloud`;
  const words = departureWords(result, names, standardise, alpha);
  if (!decision) return `The ${cloud} ${words}. That may be chance.`;
  if (!decision.rejected) {
    const none = `No evidence that the ${cloud} of ${pairWords(names)} favours any direction.`;
    return withCaution(none, decision, size, 'departure');
  }
  return isSlight(result)
    ? `The ${cloud} is very nearly round, though it ${words}. ${TOO_LITTLE}`
    : `The ${cloud} is not round: it ${words}. Rows at one distance from its centre are not equally unusual.`;
}

function detailOf({ decision, unlikeScales, figures: { drawn } }: SphericalResult, names: readonly string[]): string {
  const again = unlikeScales && drawn.decision ? ` as they are, and ${pPhrase(drawn.decision.p)} standardised` : '';
  const tests = decision
    ? `For spherical symmetry, ${pPhrase(decision.p)}${again}.`
    : `T = ${formatNumber(drawn.test.statistic)}.`;
  return `${tests} ${unlikeScales ? 'Once standardised, rows' : 'Rows'} ${towards(names, drawn.departure.degrees)} lie ${excessWords(drawn.departure.excess)}.`;
}

export function sphericalSummary(
  result: SphericalResult,
  selection: Selection,
  chosen: SphericalViewOptions,
): Pick<Report, 'headline' | 'detail'> {
  return { headline: headlineOf(result, selection, chosen), detail: detailOf(result, selection.names) };
}
