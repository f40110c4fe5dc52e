/** What to do about all that no transform deals with. */
import type { Link } from '../../report/report';
import { formatValue, plural, quoted } from '../../shared/format';
import { isMinor, judgedSkewness, relevantFindings } from '../../findings/ranking';
import { breaksSymmetry, findingFor, isFault, isSkew } from '../../findings/traits';
import { formatSkewness, rowsPhrase } from '../../findings/words';
import { type Advised, byTitle, columnAdvice, type Point } from '../columnAdvice';
import type { ColumnSelection } from '../selection/sample';
import { splitLink } from '../splits/report';
import { shortFormula } from './formula';
import { withOptions, withoutRowsLink } from './links';
import type { RemediesOptions } from './options';
import type { Entry, Listed, Withheld } from './result';
import { isCategorical, sourceToMend, STRONG_SKEW } from './scope';

export interface Problem extends Point, Pick<Advised, 'finding' | 'brief'> {
  /** A few wild values stand in the way of a transform. */
  readonly spoils?: true;
  /** A skew that the closest fit may still mend. */
  readonly unfitted?: boolean;
}

const WHY_NO_TRANSFORM: Record<NonNullable<Withheld['obstacle']>, string> = {
  mild: 'The bulk is skewed too little for a customary transform.',
  left: 'A skew to the left is customarily left as it is.',
  narrow: 'Its 95th percentile is under twice its 5th, and a log or a root is customary only beyond that.',
  stubborn: 'No customary transform takes away enough of the skew.',
  spike: 'Many rows share one value, which no transform spreads out.',
  'no-zero': 'Its zero is a convention, so a log or a root would depend on the unit.',
  humps: 'The transform that evens out its skewness would leave two humps.',
  apart: 'No transform joins its clusters.',
};

/** A skew that is left alone because it is not worth a transform. */
export function isTolerable({ column, withheld }: Listed): boolean {
  const slight = withheld?.obstacle === 'mild' || withheld?.obstacle === 'left' || withheld?.obstacle === 'narrow';
  return slight && Math.abs(judgedSkewness(column)) < STRONG_SKEW;
}

function wildProblem({ column, withheld }: Listed, options: RemediesOptions): Problem | undefined {
  if (!withheld?.spoiled || !withheld.wild) return undefined;
  const { transform, before, after } = withheld.spoiled;
  const { count, rows } = withheld.wild;
  const formula = shortFormula({ transform, name: column.name }, 24);
  const values = count === 1 ? 'a wild value' : plural(count, 'wild value');
  const which = `${count === 1 ? 'of' : 'as far out as'} ${formatValue(rows[0].value)}`;
  const without = [...(options.without ?? []), ...rows.map(({ row }) => row)];
  return {
    finding: findingFor('far-rows'),
    column,
    title: (names) => `Wild values in ${names}`,
    spoils: true,
    brief: `has ${values} that would spoil ${formula}`,
    clause: `has ${values} ${which} (${count > rows.length ? `first row ${rows[0].row}` : rowsPhrase(rows)}), with which ${formula} would take its skewness from ${formatSkewness(before)} to ${formatSkewness(after)}`,
    advice: 'If they are corrected or left out (--without), the transform suits the others.',
    links:
      count === rows.length ? [withoutRowsLink(`Try ${formula} without ${rowsPhrase(rows, 3)}`, options, without)] : [],
  };
}

function whyUntransformed({ column, withheld }: Listed, selection: ColumnSelection): string | undefined {
  const source = sourceToMend(column.name, selection);
  if (source?.kind === 'changes' && source.log) return 'Log changes are on a log scale already.';
  if (source)
    return `The ${source.kind} mean little on a scale of their own, so a transform belongs on ${quoted(source.source)} itself.`;
  if (column.quantity === 'score') return 'It is taken for a score, which is read on its own scale.';
  if (isCategorical(column, selection)) return 'A transform only relabels so few different values.';
  if (column.groups && withheld?.obstacle === 'stubborn') return 'No one transform suits all the groups.';
  return withheld?.obstacle && WHY_NO_TRANSFORM[withheld.obstacle];
}

/** The advice on a skew, after the reason why it has no transform. It may still get a fitted one. */
function skewProblem(told: Advised, entry: Listed, selection: ColumnSelection, options: RemediesOptions): Problem {
  const obstacle = entry.withheld?.obstacle;
  const unfitted = options.prefer === 'plain' && obstacle !== undefined && obstacle !== 'spike';
  const fit: Link = { text: 'Look for the closest fit', action: withOptions(options, { prefer: 'fit' }) };
  const search = unfitted && 'If a method needs symmetry, a fitted transform may still do (--prefer fit).';
  const fact = [`${told.fact ?? told.clause}`, whyUntransformed(entry, selection)?.slice(0, -1)]
    .filter(Boolean)
    .join('. ');
  const advice = [told.advice, search].filter(Boolean).join(' ') || undefined;
  return { ...told, unfitted, fact, advice, links: unfitted ? [fit] : [] };
}

/** The column's advice, but for a skew that the table of transforms deals with, or that is too mild for one. */
export function problemsOf(entry: Entry, selection: ColumnSelection, options: RemediesOptions): Problem[] {
  const { column, remedy, withheld } = entry;
  const derivation = selection.derived?.find(({ name }) => name === column.name);
  const advised = columnAdvice(column, { change: remedy, derivation }).map((each) =>
    each.split ? { ...each, links: [splitLink(each.split.group, 'remedies')] } : each,
  );
  if (remedy ?? withheld?.declined) return advised.filter(({ finding, split }) => split ?? !isSkew(finding));
  const wild = !column.accepted?.some(isSkew) && wildProblem(entry, options);
  if (wild && !column.split?.settles) return [wild];
  return advised.flatMap((each) => {
    if (each.split ?? !isSkew(each.finding)) return each;
    return isTolerable(entry) ? [] : skewProblem(each, entry, selection, options);
  });
}

/** Whether it leaves a column lopsided. A series or heavy tails may well be symmetric. */
export function isTrouble({ column, finding }: Problem): boolean {
  const lopsided = breaksSymmetry(finding) || Math.abs(column.skewnessWithin ?? column.skewness ?? 0) >= STRONG_SKEW;
  return lopsided && relevantFindings(column).length > 0;
}

/** The problems that share a step. Wild values go before all but faults, and the others keep the overview's order. */
export function byUrgency(problems: readonly Problem[]): Problem[][] {
  const rank = ([{ column, finding, spoils }]: Problem[]): number =>
    isFault(finding) && !isMinor(column, finding) ? 0 : spoils ? 1 : 2;
  return byTitle(problems).sort((a, b) => rank(a) - rank(b));
}
