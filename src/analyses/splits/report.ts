/** A split in words, as every view tells it. */
import { newFindings } from '../../findings/ranking';
import type { JudgedColumn, Split } from '../../findings/result';
import { quotedNames } from '../../findings/tell';
import { isFarRows, isFault, isPeaks, isSkew } from '../../findings/traits';
import { formatShare } from '../../findings/words';
import type { Link } from '../../report/report';
import { formatAmountWithin, listOf, quoted, shorten } from '../../shared/format';

/** "“dose” accounts for 79% of the variance of “y”" */
export function accountWords({ name, findings }: JudgedColumn, { group, share }: Split): string {
  const cut = findings.some((each) => isFault(each) || isFarRows(each));
  return `${quoted(group)} accounts for ${formatShare(share)} of the variance of ${quoted(name)}${cut ? ' without its far values' : ''}`;
}

export function splitTitle(group: string, names: string): string {
  return `The groups of ${quoted(group)} differ in ${names}`;
}

/** "“y” shows no clear skew", of columns that their split settles. */
export function settledWords(settled: readonly JudgedColumn[]): string {
  const has = (shape: typeof isSkew): boolean => settled.some((each) => newFindings(each).some(shape));
  const gone = listOf([...(has(isSkew) ? ['skew'] : []), ...(has(isPeaks) ? ['clusters'] : [])], 2, 'or');
  return `${quotedNames(settled, 3)} ${settled.length > 1 ? 'show' : 'shows'} no clear ${gone}`;
}

/** For columns that are split by the same group. `split` is that of the first, which gets its figures. */
export function splitText(columns: readonly JudgedColumn[], split: Split): string {
  const { medians } = split;
  const [low, high] = medians.map(
    ({ group, median }) =>
      `${formatAmountWithin(median, columns[0].sizes?.body.deviation)} in group ${quoted(shorten(group, 24))}`,
  );
  const fact = `${accountWords(columns[0], split)}${medians[0].median < medians[1].median ? `: its median is ${low} and ${high}` : ''}.`;
  const settled = columns.filter((column) => column.split?.settles);
  return settled.length === 0 ? fact : `${fact} Within the groups, ${settledWords(settled)}.`;
}

export function splitLink(group: string, analysis: string, columns?: readonly string[]): Link {
  return { text: 'Judge within the groups', action: { kind: 'view', analysis, group, ...(columns && { columns }) } };
}
