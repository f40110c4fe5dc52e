/** "What to do next": a step for each kind of finding. A column's shape gets one step, so that no two disagree. */
import { newFindings } from '../../findings/ranking';
import { isFarRows, isFault } from '../../findings/traits';
import type { Finding } from '../../findings/registry';
import type { JudgedColumn } from '../../findings/result';
import { byAdvice, linksOf, quotedNames, type Told } from '../../findings/tell';
import { formatSkewness } from '../../findings/words';
import type { Block, Link, Step } from '../../report/report';
import { formatCount, listOf, plural, quoted, shorten } from '../../shared/format';
import { columnAdvice, transformText } from '../columnAdvice';
import type { ColumnSelection } from '../selection/sample';
import { sectionBlock } from '../wording/blocks';
import { pairOffer, weightOffer } from './offers';
import type { ColumnChange, Explanation, OverviewResult } from './result';

const MOST_STEPS = 3;
const MOST_FORMULAS = 3;
/** A split that explains less than this share of the columns with findings comes last. */
const LEADING_SPLIT_SHARE = 0.2;

/** The rows can be split in only one way at a time, so the page advises the split that explains the most columns. */
export function advisedSplit({ explanations }: OverviewResult): Explanation | undefined {
  return explanations.toSorted((a, b) => b.columns.length - a.columns.length).at(0);
}

function groupSteps(result: OverviewResult): Step[] {
  const split = advisedSplit(result);
  const group = split?.group ?? result.advice.find((each) => each.kind === 'group')?.column;
  if (group === undefined) return [];
  const names = split?.columns.map((name) => ({ name }));
  const effect = names
    ? `gives ${quotedNames(names)} ${names.length === 1 ? 'its' : 'their'} shape`
    : 'makes the whole lopsided';
  return [
    {
      title: `Split the rows by ${quoted(group)}`,
      text: `Its groups lie apart, which ${effect}. A model with this column in it needs only the shape within them.`,
      links: [{ text: 'Judge within the groups', action: { kind: 'view', analysis: 'overview', group } }],
    },
  ];
}

/** The transforms that the page advises, worst column first: none for a column with a fault, or that a split explains. */
export function advisedChanges(result: OverviewResult): ColumnChange[] {
  const { columns, advice } = result;
  const faulty = columns.filter((column) => newFindings(column).some(isFault)).map(({ name }) => name);
  const passed = new Set([...faulty, ...(advisedSplit(result)?.columns ?? [])]);
  return advice
    .flatMap((each) => (each.kind === 'transform' ? each.columns : []))
    .filter(({ name }) => !passed.has(name));
}

function transformSteps(changes: readonly ColumnChange[], columns: readonly JudgedColumn[]): Step[] {
  if (changes.length === 0) return [];
  const formulas = changes.map(({ formula, name }) => formula.replace(name, () => shorten(name)));
  const many = changes.length > MOST_FORMULAS;
  return [
    {
      title: many ? `Transform ${formatCount(changes.length)} columns` : `Use ${listOf(formulas)}`,
      text: `${many ? `Use ${listOf(formulas, MOST_FORMULAS + 1)}. ` : ''}${transformText(changes, columns)}`,
      links: [{ text: 'See before and after, and get the code', action: { kind: 'view', analysis: 'remedies' } }],
    },
  ];
}

/** A fault's rows are not listed, since they all hold the same value, so its step leads to the first. */
function lookLink({ column: { name, figures }, finding }: Told): Link {
  const far = isFault(finding) && figures.farRows.find((row) => row.finding === finding);
  if (far) return { text: `Go to row ${formatCount(far.row)}`, action: { kind: 'row', row: far.row } };
  return { text: `Look at ${shorten(name)}`, action: { kind: 'view', analysis: 'distribution', columns: [name] } };
}

function findingSteps(told: readonly Told[]): Step[] {
  return byAdvice(told).map((alike) => {
    const [{ title, advice }] = alike;
    const names = quotedNames(alike.map(({ column }) => column));
    return { title: title(names), text: advice, links: [...linksOf(alike), lookLink(alike[0])] };
  });
}

function jointSteps({ joint, advice }: OverviewResult): Step[] {
  if (!joint.leads || advice.some(({ kind }) => kind === 'group')) return [];
  const { columns } = joint;
  const projections = advice.find((each) => each.kind === 'projections');
  const escape = projections
    ? ` If one needs symmetry, the ${plural(projections.count, 'least skewed combination')} of the ${columns.length} columns ${projections.count === 1 ? 'has' : 'have'} a skewness of at most ${formatSkewness(projections.after)}.`
    : '';
  const options = projections && { components: projections.count };
  return [
    {
      title: 'Take care with methods that use the columns jointly',
      text: `Each column can be used as it is. Principal components, MANOVA and Mahalanobis distances assume more than that.${escape}`,
      links: [{ text: 'See the combinations', action: { kind: 'view', analysis: 'projections', columns, options } }],
    },
  ];
}

/**
 * A fault must be settled before anything is said of its column's shape. Otherwise the shape gets the first of these:
 * a split that explains it, a transform, and the step of its first finding. Outliers are worth checking beside any.
 */
export function overviewSteps(result: OverviewResult, selection: ColumnSelection): Step[] {
  const { columns } = result;
  const changes = advisedChanges(result);
  const settled = new Set([...(advisedSplit(result)?.columns ?? []), ...changes.map(({ name }) => name)]);
  const advised = columns.flatMap((column) =>
    columnAdvice(column, { view: 'overview', settled: settled.has(column.name) }),
  );
  const stepsAbout = (chosen: (finding: Finding) => boolean): Step[] =>
    findingSteps(advised.filter(({ finding }) => chosen(finding)));
  const noted = columns.filter((column) => newFindings(column).length > 0).length;
  const splitLeads = (advisedSplit(result)?.columns.length ?? noted) >= LEADING_SPLIT_SHARE * noted;
  return [
    ...stepsAbout(isFault),
    ...weightOffer(result, selection),
    ...jointSteps(result),
    ...(splitLeads ? groupSteps(result) : []),
    ...stepsAbout(isFarRows),
    ...transformSteps(changes, columns),
    ...pairOffer(selection),
    ...stepsAbout((finding) => !isFault(finding) && !isFarRows(finding)),
    ...(splitLeads ? [] : groupSteps(result)),
  ];
}

/** The first few steps, with the rest folded. */
export function stepsSection(steps: readonly Step[]): Block[] {
  if (steps.length === 0) return [];
  const rest = steps.slice(MOST_STEPS);
  const more: Block = {
    kind: 'section',
    title: plural(rest.length, 'more step'),
    folded: true,
    brief: `Also: ${rest.map(({ title }) => `${title}.`).join(' ')}`,
    blocks: [{ kind: 'steps', steps: rest, first: MOST_STEPS + 1 }],
  };
  return sectionBlock('What to do next', [
    { kind: 'steps', steps: steps.slice(0, MOST_STEPS) },
    ...(rest.length > 0 ? [more] : []),
  ]);
}
