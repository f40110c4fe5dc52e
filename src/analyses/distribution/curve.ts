/** The page of a column that follows a curve. Its course leads, and what takes its values as one sample is folded. */
import { isAccepted } from '../../findings/ranking';
import { acceptedSentence, tell } from '../../findings/tell';
import { isCurve, isFault, isRowOrder } from '../../findings/traits';
import type { Block, Report } from '../../report/report';
import { formatCount, plural, quoted } from '../../shared/format';
import { changeLinks } from '../selection/changeLinks';
import type { Derivation } from '../selection/derivation';
import type { ColumnSelection } from '../selection/sample';
import { sectionBlock } from '../wording/blocks';
import { amountIn } from './numbers';
import type { DistributionResult } from './result';
import { stepBlocks } from './steps';

export const CURVE_HELP = [
  'A column is a curve where time accounts for most of its variation. Its histogram then shows only how long it stayed at each level, so its skew says little and no transform is advised.',
  'A spike leaps far from the values just before and after it, compared with the noise at that point of the curve. It need not be the highest or the lowest value.',
  'The changes from one time to the next show the noise without the curve. For a price, or any amount that moves by shares of itself, take the log changes.',
];

/** Whether the column is a curve or, under groups, each of those that have a shape is one. */
export function isAllCurve({ findings, decision }: DistributionResult): boolean {
  return findings.some(isCurve) && decision === null;
}

export function curveHeadline(
  result: DistributionResult,
  derivation?: Derivation,
): Pick<Report, 'headline' | 'detail' | 'verdict'> {
  const { name, findings, count, minimum, maximum } = result;
  const [curve] = findings.filter(isCurve).map((finding) => tell(result, finding));
  const fault = findings.find((finding) => isFault(finding) && !isAccepted(result, finding));
  const consequence = (derivation?.kind === 'residuals' ? curve.forResiduals : undefined) ?? curve.consequence;
  const second = fault ? `It also ${tell(result, fault).brief}.` : consequence;
  const range = `${plural(count, 'value')}, between ${amountIn(result, minimum)} and ${amountIn(result, maximum)}.`;
  return {
    headline: `${quoted(name)} ${curve.brief}. ${second}`,
    detail: `${range} A curve is not tested for symmetry. ${acceptedSentence([result]) ?? ''}`.trim(),
    verdict: fault ? 'found' : 'neutral',
  };
}

const MOST_SPIKE_LINKS = 5;

/** What stands under the chart: the way to the changes and to the largest spikes, and the steps for any other finding. */
export function curveBlocks(result: DistributionResult, selection: ColumnSelection, derivation?: Derivation): Block[] {
  const spikes = result.figures.farRows
    .filter(({ finding }) => isCurve(finding))
    .slice(0, MOST_SPIKE_LINKS)
    .map(({ row, value }) => ({
      text: `Row ${formatCount(row)}: spike to ${amountIn(result, value)}`,
      action: { kind: 'row', row } as const,
    }));
  const links = [...(derivation ? [] : changeLinks(result)), ...spikes];
  const findings = result.findings.filter((finding) => !isCurve(finding) && !isRowOrder(finding));
  const steps = stepBlocks({ ...result, findings, spread: null }, selection, derivation)
    .flatMap((block) => (block.kind === 'section' ? block.blocks : []))
    .filter(({ kind }) => kind === 'steps');
  return [...(links.length > 0 ? [{ kind: 'links', links } as const] : []), ...sectionBlock('What to do', steps)];
}
