/** Signs that the thing to judge is not a column as it stands: paired measurements, counts and survey weights. */
import { quoted, shorten } from '../../shared/format';
import { EARLIER_AND_LATER, isNamed, wordsOf } from '../../table/vocabulary';
import type { ColumnSelection } from '../selection/sample';
import type { OverviewResult, OverviewStep } from './result';

/** Two names that differ only in a word for earlier and later, as [later, earlier]. */
export function likelyPair(names: readonly string[]): [string, string] | undefined {
  const words = names.map(wordsOf);
  for (const [earlier, later] of EARLIER_AND_LATER) {
    const stems = new Map(
      words.flatMap((each, i) => (earlier.test(each) ? [[each.replace(earlier, ''), i] as const] : [])),
    );
    for (const [i, each] of words.entries()) {
      const first = later.test(each) ? stems.get(each.replace(later, '')) : undefined;
      if (first !== undefined) return [names[i], names[first]];
    }
  }
  return undefined;
}

export function pairOffer({ names }: ColumnSelection): OverviewStep[] {
  const pair = likelyPair(names);
  if (!pair) return [];
  const [later, earlier] = pair;
  return [
    {
      id: 'paired',
      columns: pair,
      title: `${quoted(later)} and ${quoted(earlier)} may be a pair`,
      text: 'If they measure the same thing twice, a paired test depends only on the shape of their differences.',
      links: [
        {
          text: `Look at ${shorten(later, 24)} − ${shorten(earlier, 24)}`,
          action: { kind: 'view', analysis: 'distribution', difference: [pair] },
        },
      ],
    },
  ];
}

export function weightOffer({ columns }: OverviewResult, { weighting, names }: ColumnSelection): OverviewStep[] {
  const weight = columns.find(({ role, judged }) => role === 'weight' && !judged);
  if (!weight || weighting || names.length === 0) return [];
  const { name } = weight;
  const counts = isNamed(name, 'frequency');
  return [
    {
      id: 'weights',
      columns: [],
      title: `${quoted(name)} looks like ${counts ? 'a count of cases' : 'a survey weight'}`,
      text: `This page takes every row once. If it is one, the shapes may differ with it (${counts ? '--counts' : '--weights'}).`,
      links: [
        {
          text: counts ? 'Use it as counts' : 'Use it as weights',
          action: { kind: 'view', analysis: 'overview', [counts ? 'counts' : 'weights']: name },
        },
      ],
    },
  ];
}
