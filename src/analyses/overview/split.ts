/** The grouping that the page tells of, in words. */
import { newFindings } from '../../findings/ranking';
import { quotedNames } from '../../findings/tell';
import { isFarRows, isFault, isPeaks, isSkew } from '../../findings/traits';
import { formatShare } from '../../findings/words';
import { formatAmountWithin, listOf, quoted, shorten } from '../../shared/format';
import type { Explanation, OverviewResult, OverviewStep } from './result';

/** The rows can be split in only one way at a time. Each column that a split accounts for counts by its place on the page. */
export function advisedSplit({ explanations, columns }: OverviewResult): Explanation | undefined {
  const worth = ({ accounts }: Explanation): number =>
    accounts.reduce((sum, { column }) => sum + 1 / (2 + columns.findIndex(({ name }) => name === column)), 0);
  return explanations.toSorted((a, b) => worth(b) - worth(a)).at(0);
}

/** "“dose” accounts for 79% of the variance of “y”", of the split's first column. */
export function accountWords(
  { group, accounts: [{ column, share }] }: Explanation,
  { columns }: OverviewResult,
): string {
  const cut = columns.some(
    ({ name, findings }) => name === column && findings.some((each) => isFault(each) || isFarRows(each)),
  );
  return `${quoted(group)} accounts for ${formatShare(share)} of the variance of ${quoted(column)}${cut ? ' without its far values' : ''}`;
}

function splitText(split: Explanation, result: OverviewResult): string {
  const [{ column, medians }] = split.accounts;
  const deviation = result.columns.find(({ name }) => name === column)?.sizes?.body.deviation;
  const [low, high] = medians.map(
    ({ group, median }) => `${formatAmountWithin(median, deviation)} in group ${quoted(shorten(group, 24))}`,
  );
  const fact = `${accountWords(split, result)}${medians[0].median < medians[1].median ? `: its median is ${low} and ${high}` : ''}.`;
  const settled = result.columns.filter(({ name }) => split.columns.includes(name));
  if (settled.length === 0) return fact;
  const has = (shape: typeof isSkew): boolean => settled.some((each) => newFindings(each).some(shape));
  const gone = listOf([...(has(isSkew) ? ['skew'] : []), ...(has(isPeaks) ? ['clusters'] : [])], 2, 'or');
  return `${fact} Within the groups, ${quotedNames(settled, 3)} ${settled.length > 1 ? 'show' : 'shows'} no clear ${gone}.`;
}

export function splitStep(result: OverviewResult): OverviewStep[] {
  const split = advisedSplit(result);
  const group = split?.group ?? result.advice.find((each) => each.kind === 'group')?.column;
  if (group === undefined) return [];
  const columns = split?.accounts.map(({ column }) => column) ?? result.joint.columns;
  return [
    {
      id: 'split',
      columns,
      title: `The groups of ${quoted(group)} differ in ${quotedNames(
        columns.map((name) => ({ name })),
        3,
      )}`,
      text: split ? splitText(split, result) : 'Within the groups, at least half of the joint skew is gone.',
      links: [{ text: 'Judge within the groups', action: { kind: 'view', analysis: 'overview', group } }],
    },
  ];
}
