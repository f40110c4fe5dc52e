/** "What to do next": a step for each kind of finding. A column's shape gets one step, so that no two disagree. */
import { isFault, isFewRows, weightyFindings } from '../../findings/ranking';
import type { Finding } from '../../findings/registry';
import type { JudgedColumn } from '../../findings/result';
import { byAdvice, namesOf, stepOf, tell, type Told } from '../../findings/tell';
import { formatSkewness } from '../../findings/words';
import type { Block, Link, Step } from '../../report/report';
import { formatAmountWithin, formatCount, listOf, plural, quoted, shorten } from '../../shared/format';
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
    ? `gives ${namesOf(names)} ${names.length === 1 ? 'its' : 'their'} shape`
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
  const faulty = columns.filter(({ findings }) => findings.some(isFault)).map(({ name }) => name);
  const passed = new Set([...faulty, ...(advisedSplit(result)?.columns ?? [])]);
  return advice
    .flatMap((each) => (each.kind === 'transform' ? each.columns : []))
    .filter(({ name }) => !passed.has(name));
}

function centreWords({ median, mean, deviation, groups }: JudgedColumn): string {
  const [middle, average] = [median, mean].map((value) => formatAmountWithin(value, deviation));
  return groups || middle === average ? 'the median' : `the median, ${middle}, rather than the mean, ${average}`;
}

/** One column's figures are given only where it is the only one: among several, the first is no more typical. */
function transformText(changes: readonly ColumnChange[], columns: readonly JudgedColumn[]): string {
  const [{ name, before, after }] = changes;
  const only = changes.length === 1 && columns.find((column) => column.name === name);
  if (only)
    return `That takes its skewness from ${formatSkewness(before)} to ${formatSkewness(after)}. In the original units, quote ${centreWords(only)}.`;
  const left = Math.max(...changes.map((change) => Math.abs(change.after)));
  return `The greatest skewness left is ${formatSkewness(left)}. In the original units, quote medians rather than means.`;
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
    const step = stepOf(alike);
    return { ...step, links: [...(step.links ?? []), lookLink(alike[0])] };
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
export function stepsOf(result: OverviewResult, selection: ColumnSelection): Step[] {
  const { columns } = result;
  const sound = columns.filter(({ findings }) => !findings.some(isFault));
  const changes = advisedChanges(result);
  const settled = new Set([...(advisedSplit(result)?.columns ?? []), ...changes.map(({ name }) => name)]);
  const told = (some: readonly JudgedColumn[], holds: (finding: Finding) => boolean, most = Infinity): Told[] =>
    some.flatMap((column) =>
      weightyFindings(column)
        .filter(holds)
        .slice(0, most)
        .map((each) => tell(column, each)),
    );
  const unchanged = sound.filter(({ name }) => !settled.has(name));
  const shapes = findingSteps(told(unchanged, (finding) => !isFewRows(finding), 1));
  const noted = columns.filter((column) => weightyFindings(column).length > 0).length;
  const splitLeads = (advisedSplit(result)?.columns.length ?? noted) >= LEADING_SPLIT_SHARE * noted;
  return [
    ...findingSteps(told(columns, isFault)),
    ...weightOffer(result, selection),
    ...jointSteps(result),
    ...(splitLeads ? groupSteps(result) : []),
    ...findingSteps(told(sound, isFewRows)),
    ...transformSteps(changes, columns),
    ...pairOffer(selection),
    ...shapes,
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
