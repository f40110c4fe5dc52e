/** Signs that the thing to judge is not a column as it stands: paired measurements, counts and survey weights. */
import type { Step } from '../../report/report';
import { quoted, shorten } from '../../shared/format';
import { EARLIER_AND_LATER, isNamed, wordsOf } from '../../table/vocabulary';
import type { ColumnSelection } from '../selection/sample';
import type { OverviewResult } from './result';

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

export function pairOffer({ names }: ColumnSelection): Step[] {
  const pair = likelyPair(names);
  if (!pair) return [];
  const [later, earlier] = pair;
  return [
    {
      title: `For a paired test, judge the differences of ${quoted(later)} and ${quoted(earlier)}`,
      text: 'If they measure the same thing twice, only the shape of the differences matters.',
      links: [
        {
          text: `Look at ${shorten(later, 24)} − ${shorten(earlier, 24)}`,
          action: { kind: 'view', analysis: 'distribution', difference: [pair] },
        },
      ],
    },
  ];
}

export function weightOffer({ columns }: OverviewResult, { weighting, names }: ColumnSelection): Step[] {
  const weight = columns.find(({ role, judged }) => role === 'weight' && !judged);
  if (!weight || weighting || names.length === 0) return [];
  const { name } = weight;
  const counts = isNamed(name, 'frequency');
  return [
    {
      title: counts ? `Count each row ${quoted(name)} times` : `Weight the rows by ${quoted(name)}`,
      text: `It looks like ${counts ? 'a count of cases' : 'a survey weight'}, but this page takes every row once. With it the shapes may differ (${counts ? '--counts' : '--weights'}).`,
      links: [
        {
          text: counts ? 'Use it as counts' : 'Use it as weights',
          action: { kind: 'view', analysis: 'overview', [counts ? 'counts' : 'weights']: name },
        },
      ],
    },
  ];
}
