/** Signs that the thing to judge is not a column as it stands: paired measurements, counts and survey weights. */
import type { Step } from '../../report/report';
import { quoted, shorten } from '../../shared/format';
import { isCountOfCases, wordsOf } from '../findings/roles';
import type { Selection } from '../selection/sample';
import type { OverviewResult } from './result';

const STAGES: readonly (readonly [earlier: RegExp, later: RegExp])[] = [
  [/\bbefore\b/, /\bafter\b/],
  [/\bpre ?/, /\bpost ?/],
  [/\b(?:baseline|base|initial)\b/, /\b(?:follow ?up|endline|final|post|end)\b/],
  [/\b(?:t|time|visit|wave) ?0\b/, /\b(?:t|time|visit|wave) ?1\b/],
  [/\b(?:t|time|visit|wave) ?1\b/, /\b(?:t|time|visit|wave) ?2\b/],
];

/** Two names that differ only in a word for earlier and later, as [later, earlier]. */
export function likelyPair(names: readonly string[]): [string, string] | undefined {
  const words = names.map(wordsOf);
  for (const [earlier, later] of STAGES) {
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

function pairOffer({ names }: Selection): Step[] {
  const pair = likelyPair(names);
  if (!pair) return [];
  const [later, earlier] = pair;
  return [
    {
      title: `For a paired test, judge the differences of ${quoted(later)} and ${quoted(earlier)}`,
      text: 'They look like two measurements of the same thing. A paired test depends on the shape of the differences, not on that of either column.',
      links: [
        {
          text: `Look at ${shorten(later, 24)} − ${shorten(earlier, 24)}`,
          action: { kind: 'view', analysis: 'distribution', difference: [pair] },
        },
      ],
    },
  ];
}

function weightOffer({ columns }: OverviewResult, { weighting, names }: Selection): Step[] {
  const weight = columns.find(({ role, judged }) => role === 'weight' && !judged);
  if (!weight || weighting || names.length === 0) return [];
  const { name } = weight;
  const counts = isCountOfCases(name);
  return [
    {
      title: counts ? `Count each row ${quoted(name)} times` : `Weight the rows by ${quoted(name)}`,
      text: `It looks like ${counts ? 'a count of cases' : 'a survey weight'}, but the shapes above take every row once. With it they may be quite different.`,
      links: [
        {
          text: counts ? 'Use it as counts' : 'Use it as weights',
          action: { kind: 'view', analysis: 'overview', [counts ? 'counts' : 'weights']: name },
        },
      ],
    },
  ];
}

export function offers(result: OverviewResult, selection: Selection): Step[] {
  return [...weightOffer(result, selection), ...pairOffer(selection)];
}
