/** What to do about all that no transform deals with. */
import type { Link, Step } from '../../report/report';
import { formatValue, plural, quoted } from '../../shared/format';
import { bears, departs, hasSkew, isSkew, judgedSkewness, weightyFindings } from '../../findings/ranking';
import { ruleOf } from '../../findings/registry';
import { outliers } from '../../findings/rules/outliers';
import { piledUp } from '../../findings/rules/piledUp';
import { skewedRight } from '../../findings/rules/skewed';
import { byAdvice, linksOf, namesOf, tell, type Told } from '../../findings/tell';
import { formatSkewness, rowsPhrase } from '../../findings/words';
import type { ColumnSelection } from '../selection/sample';
import { shortFormula } from './formula';
import { withOptions, withoutRowsLink } from './links';
import type { RemediesOptions } from './options';
import type { Entry, Listed, Withheld } from './result';
import { isCategorical, sourceToMend, STRONG_SKEW } from './scope';

export interface Problem extends Pick<Told, 'finding' | 'column' | 'brief' | 'clause' | 'advice' | 'links'> {
  readonly label: string;
  /** A few wild values stand in the way of a transform. */
  readonly spoils?: true;
  /** A skew that the closest fit may still mend. */
  readonly unfitted?: boolean;
}

type Obstacle = NonNullable<Withheld['obstacle']>;

const CAUSES: Record<Obstacle, string> = {
  mild: 'The skew lies in the far values, and the bulk is nearly symmetric.',
  left: 'A skew to the left is customarily left as it is.',
  narrow: 'The values span too narrow a range for a log or a root to change their shape.',
  stubborn: 'No simple transform mends it.',
  spike: 'Many rows share one value, which no transform spreads out.',
  apart: 'No transform joins its clusters.',
};

const FEW_VALUES =
  'A transform only relabels so few different values. Report how often each occurs, or use a model for categories or counts.';
const PILE_STAYS = 'The transform leaves the pile as it is, so report its share too.';
/** A step describes up to so many columns, and else only the first. */
const MOST_TOLD = 3;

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
    finding: outliers.id,
    column,
    label: 'wild values',
    spoils: true,
    brief: `has ${values} that would spoil ${formula}`,
    clause: `has ${values} ${which} (${count > rows.length ? `first row ${rows[0].row}` : rowsPhrase(rows)}), with which ${formula} would take its skewness from ${formatSkewness(before)} to ${formatSkewness(after)}`,
    advice: 'Check those rows first. Once they are corrected or left out (--without), the transform suits the others.',
    links:
      count === rows.length ? [withoutRowsLink(`Try ${formula} without ${rowsPhrase(rows, 3)}`, options, without)] : [],
  };
}

/** Says why a skewed column with no other finding is left as it is. */
function skewProblem(told: Told, { withheld }: Listed, selection: ColumnSelection, options: RemediesOptions): Problem {
  const { column, advice } = told;
  const derived = sourceToMend(column.name, selection);
  if (derived) {
    const again = `Transform ${quoted(derived.source)} itself and take the ${derived.kind} again: they mean little on a scale of their own.`;
    const logged = derived.kind === 'changes' && derived.log;
    return { ...told, label: 'skewed', advice: logged ? `Log changes are on a log scale already. ${advice}` : again };
  }
  const obstacle = withheld?.obstacle ?? 'stubborn';
  const cause = column.groups && obstacle === 'stubborn' ? 'No one transform suits all the groups.' : CAUSES[obstacle];
  const unfitted = options.prefer === 'plain' && withheld?.obstacle !== undefined && obstacle !== 'spike';
  const fit: Link = { text: 'Look for the closest fit', action: withOptions(options, { prefer: 'fit' }) };
  const search = unfitted ? ' For a model, a fitted transform may still do (--prefer fit).' : '';
  return { ...told, label: 'skewed', unfitted, advice: `${cause} ${advice}${search}`, links: unfitted ? [fit] : [] };
}

/** A transform deals with a column's skew, its long tail and any bump in it, so those get no advice of their own. */
export function problemsOf(entry: Entry, selection: ColumnSelection, options: RemediesOptions): Problem[] {
  const { column, remedy, withheld } = entry;
  const told = weightyFindings(column).map((finding) => ({ ...tell(column, finding), label: ruleOf(finding).label }));
  const lasting = told.filter(({ finding }) => ruleOf(finding).removes);
  if (remedy || withheld?.declined)
    return lasting.map((each) => (remedy && each.finding === piledUp.id ? { ...each, advice: PILE_STAYS } : each));
  if (isCategorical(column, selection) && (hasSkew(column) || Math.abs(column.skewness ?? 0) >= STRONG_SKEW)) {
    const clause = `has skewness ${formatSkewness(column.skewness)}`;
    const brief = `${clause}, but only a few different values`;
    const few = { finding: skewedRight.id, column, label: 'few values', brief, clause, advice: FEW_VALUES };
    return [...lasting.filter(({ finding }) => finding !== piledUp.id), few];
  }
  if (!column.judged || isCategorical(column, selection)) return lasting;
  const wild = wildProblem(entry, options);
  if (wild) return [wild];
  return told.flatMap((each) => {
    if (!isSkew(each.finding)) return each;
    return bears(column, 'postponed', 'hindered') || isTolerable(entry)
      ? []
      : skewProblem(each, entry, selection, options);
  });
}

/** Whether it leaves a column lopsided. A series or heavy tails may well be symmetric. */
export function isTrouble({ column, finding }: Problem): boolean {
  const lopsided = departs(finding) || Math.abs(column.skewnessWithin ?? column.skewness ?? 0) >= STRONG_SKEW;
  return lopsided && weightyFindings(column).length > 0;
}

/** Faults come first, then wild values, and then the others in the order of their rules. */
export function byUrgency(problems: readonly Problem[]): Problem[][] {
  const rank = ([{ finding, spoils }]: Problem[]): number => (ruleOf(finding).kind === 'fault' ? 0 : spoils ? 1 : 2);
  return byAdvice(problems).sort((a, b) => rank(a) - rank(b));
}

/** The step for problems that share their advice. */
export function stepFor(alike: readonly Problem[]): Step {
  const told = alike.slice(0, alike.length > MOST_TOLD ? 1 : MOST_TOLD);
  const others = alike.slice(told.length).map(({ column }) => column);
  const [{ label, advice }] = alike;
  const sentences = [
    ...told.map(({ column, clause }) => `${quoted(column.name)} ${clause}.`),
    ...(others.length > 0 ? [`Likewise ${namesOf(others, 6)}.`] : []),
    advice,
  ];
  return { title: label[0].toUpperCase() + label.slice(1), text: sentences.join(' '), links: linksOf(alike) };
}
