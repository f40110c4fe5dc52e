import { isConfirmedSkew, isSkew } from '../../findings/traits';
import { formatCount, quoted } from '../../shared/format';
import type { Decision } from '../../stats/inference/decision';
import type { Block, Report } from '../../report/report';
import type { ColumnAlone } from '../columnsAlone';
import { verdictFor } from './blocks';

/** "“x” is skewed to the right", for a column whose own test rejects. */
export function asymmetryWords({ name, figures: { leading } }: ColumnAlone): string {
  if (!leading) return `${quoted(name)} leans slightly to one side`;
  if (isConfirmedSkew(leading.finding)) return `${quoted(name)} ${leading.brief}`;
  return `${quoted(name)} is not symmetric: it ${leading.brief}`;
}

/** What a view of several columns says when it is given only one, of `size` rows. */
export function loneHeadline(
  column: ColumnAlone,
  decision: Decision | null,
  size: number,
): Pick<Report, 'headline' | 'verdict'> {
  const { leading } = column.figures;
  const name = quoted(column.name);
  const within = column.groups ? ' within its groups' : '';
  if (!decision) return { verdict: 'neutral', headline: `${name} has too few values${within} for a test of symmetry.` };
  if (decision.rejected) {
    const follows = !leading
      ? 'That is too little to matter for most methods.'
      : isConfirmedSkew(leading.finding)
        ? 'The median describes it better than the mean.'
        : 'A mean and a standard deviation describe it poorly.';
    return { verdict: 'found', headline: `${asymmetryWords(column)}. ${follows}` };
  }
  if (leading && isSkew(leading.finding))
    return {
      verdict: 'neutral',
      headline: `${name} ${leading.brief}. Its ${formatCount(size)} rows cannot confirm that.`,
    };
  const none = `No evidence that ${name} is skewed${within}.`;
  if (leading) return { verdict: 'neutral', headline: `${none} But it ${leading.brief}.` };
  const doubt = decision.lowPower ? ` Its ${formatCount(size)} rows are too few to rule that out.` : '';
  return { verdict: verdictFor(decision), headline: none + doubt };
}

export function distributionLink({ name }: ColumnAlone): Block {
  const action = { kind: 'view', analysis: 'distribution', columns: [name] } as const;
  return { kind: 'links', links: [{ text: `See ${quoted(name)} in depth`, action }] };
}
