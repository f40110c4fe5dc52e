/** What to do about all that no transform deals with. */
import type { Link, Step } from '../../report/report';
import { formatValue, plural, quoted } from '../../shared/format';
import { judgedSkewness, relevantFindings } from '../../findings/ranking';
import { affectsTransform, breaksSymmetry, findingFor, hasSkew, isFault, isPile, isSkew } from '../../findings/traits';
import { ruleOf } from '../../findings/registry';
import { byAdvice, linksOf, quotedNames, type Told } from '../../findings/tell';
import { formatSkewness, rowsPhrase } from '../../findings/words';
import { columnAdvice, fewValuesAdvice } from '../columnAdvice';
import type { ColumnSelection } from '../selection/sample';
import { shortFormula } from './formula';
import { withOptions, withoutRowsLink } from './links';
import type { RemediesOptions } from './options';
import type { Entry, Listed } from './result';
import { isCategorical, sourceToMend, STRONG_SKEW } from './scope';

export interface Problem extends Pick<Told, 'finding' | 'column' | 'brief' | 'clause' | 'advice' | 'links'> {
  readonly label: string;
  /** A few wild values stand in the way of a transform. */
  readonly spoils?: true;
  /** A skew that the closest fit may still mend. */
  readonly unfitted?: boolean;
}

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
    finding: findingFor('far-rows'),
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

/** A skew that gets no plain transform may still get a fitted one. */
function skewProblem(told: Told, { withheld }: Listed, selection: ColumnSelection, options: RemediesOptions): Problem {
  const obstacle = sourceToMend(told.column.name, selection) ? undefined : withheld?.obstacle;
  const unfitted = options.prefer === 'plain' && obstacle !== undefined && obstacle !== 'spike';
  const fit: Link = { text: 'Look for the closest fit', action: withOptions(options, { prefer: 'fit' }) };
  const search = unfitted ? ' For a model, a fitted transform may still do (--prefer fit).' : '';
  return { ...told, label: 'skewed', unfitted, advice: told.advice + search, links: unfitted ? [fit] : [] };
}

/** A transform deals with a column's skew, its long tail and any bump in it, so those get no advice of their own. */
export function problemsOf(entry: Entry, selection: ColumnSelection, options: RemediesOptions): Problem[] {
  const { column, remedy, withheld } = entry;
  const decided = Boolean(remedy ?? withheld?.declined);
  const categorical = !decided && isCategorical(column, selection);
  const settled = decided || categorical || !column.judged;
  const told = columnAdvice(column, {
    view: 'remedies',
    settled,
    formula: remedy?.formula,
    obstacle: withheld?.obstacle,
    derivation: sourceToMend(column.name, selection),
  }).map((each) => ({ ...each, label: ruleOf(each.finding).label }));
  const skewAccepted = column.accepted?.some(isSkew);
  if (categorical && !skewAccepted && (hasSkew(column) || Math.abs(column.skewness ?? 0) >= STRONG_SKEW))
    return [...told.filter(({ finding }) => !isPile(finding)), { ...fewValuesAdvice(column), label: 'few values' }];
  if (settled) return told;
  const wild = !skewAccepted && wildProblem(entry, options);
  if (wild) return [wild];
  return told.flatMap((each) => {
    if (!isSkew(each.finding)) return each;
    return affectsTransform(column, 'postponed', 'hindered') || isTolerable(entry)
      ? []
      : skewProblem(each, entry, selection, options);
  });
}

/** Whether it leaves a column lopsided. A series or heavy tails may well be symmetric. */
export function isTrouble({ column, finding }: Problem): boolean {
  const lopsided = breaksSymmetry(finding) || Math.abs(column.skewnessWithin ?? column.skewness ?? 0) >= STRONG_SKEW;
  return lopsided && relevantFindings(column).length > 0;
}

/** Faults come first, then wild values, and then the others in the order of their rules. */
export function byUrgency(problems: readonly Problem[]): Problem[][] {
  const rank = ([{ finding, spoils }]: Problem[]): number => (isFault(finding) ? 0 : spoils ? 1 : 2);
  return byAdvice(problems).sort((a, b) => rank(a) - rank(b));
}

/** The step for problems that share their advice. */
export function stepFor(alike: readonly Problem[]): Step {
  const told = alike.slice(0, alike.length > MOST_TOLD ? 1 : MOST_TOLD);
  const others = alike.slice(told.length).map(({ column }) => column);
  const [{ label, advice }] = alike;
  const sentences = [
    ...told.map(({ column, clause }) => `${quoted(column.name)} ${clause}.`),
    ...(others.length > 0 ? [`Likewise ${quotedNames(others, 6)}.`] : []),
    advice,
  ];
  return { title: label[0].toUpperCase() + label.slice(1), text: sentences.join(' '), links: linksOf(alike) };
}
