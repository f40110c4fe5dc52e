/** "What to do next": a step for each kind of finding, and nothing where it would not change what the user does. */
import type { Step } from '../../report/report';
import { listOf, plural, quoted, shorten } from '../../shared/format';
import { bears, isFault, isSkew, weightyFindings } from '../../findings/ranking';
import { ruleOf } from '../../findings/registry';
import { type JudgedColumn } from '../../findings/result';
import { looksSkewed } from '../../findings/rules/looksSkewed';
import { byAdvice, namesOf, stepOf, tell, type Told } from '../../findings/tell';
import { formatPlace, formatSkewness } from '../../findings/words';
import type { ColumnSelection } from '../selection/sample';
import { changesOf, formulaText } from './headline';
import { offers } from './offers';
import type { ColumnChange, OverviewResult } from './result';

const MOST_NAMED = 3;
const MOST_FORMULAS = 8;

function groupSteps({ advice, explanations }: OverviewResult): Step[] {
  return advice.flatMap((each) => {
    if (each.kind !== 'group') return [];
    const names = explanations.find(({ group }) => group === each.column)?.columns.map((name) => ({ name }));
    const effect = names
      ? `gives ${namesOf(names)} ${names.length === 1 ? 'its' : 'their'} shape`
      : 'makes the whole lopsided';
    return {
      title: `Split the rows by ${quoted(each.column)}`,
      text: `Its groups lie apart, which ${effect}. A comparison of groups, or a model with this column in it, needs only the shape within them.`,
      links: [{ text: 'Judge within the groups', action: { kind: 'view', analysis: 'overview', group: each.column } }],
    };
  });
}

function centreWords({ name, sizes, median, mean, deviation, groups }: JudgedColumn): string {
  if (groups || sizes?.codes || median === null || mean === null) return '';
  const [middle, average] = [median, mean].map((value) =>
    formatPlace(value, Math.min(deviation ?? 0, 3 * Math.abs(mean - median))),
  );
  return middle === average ? '' : ` The median of ${quoted(name)} is ${middle} and its mean ${average}.`;
}

function transformStep(changes: readonly ColumnChange[], columns: readonly JudgedColumn[]): Step {
  const formulas = changes.map(formulaText);
  const [first] = changes;
  const changed = new Set(changes.map(({ name }) => name));
  const own = columns.filter(({ name }) => changed.has(name));
  const doubtful = own.filter(({ findings }) => findings.includes(looksSkewed.id));
  const many = changes.length > MOST_NAMED;
  const sentences = [
    many ? `Use ${listOf(formulas, MOST_FORMULAS)}. ` : '',
    `The skewness of ${quoted(first.name)} goes from ${formatSkewness(first.before)} to ${formatSkewness(first.after)}.`,
    ` Where the original units matter, quote the median instead.${centreWords(own[0])}`,
    doubtful.length > 0
      ? ` The skew of ${namesOf(doubtful)} is not confirmed, so see whether your results depend on the choice.`
      : '',
  ];
  return {
    title: many ? `Transform ${changes.length} columns` : `Use ${listOf(formulas)}`,
    text: sentences.join(''),
    links: [
      { text: 'See before and after, and get the table or the code', action: { kind: 'view', analysis: 'remedies' } },
    ],
  };
}

function findingSteps(told: readonly Told[]): Step[] {
  return byAdvice(told).map((alike) => {
    const [step, { name }] = [stepOf(alike), alike[0].column];
    const action = { kind: 'view', analysis: 'distribution', columns: [name] } as const;
    return step.links?.length ? step : { ...step, links: [{ text: `Look at ${shorten(name)}`, action }] };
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

export function stepsOf(result: OverviewResult, selection: ColumnSelection): Step[] {
  const { columns, explanations } = result;
  const changes = changesOf(result);
  const changed = new Set(changes.map(({ name }) => name));
  const explained = new Set(explanations.flatMap((each) => each.columns));
  // Faults come first. A transform or a split deals with the findings that are about the body's shape.
  const open = ({ finding, column }: Told): boolean => {
    const { removes, kind } = ruleOf(finding);
    if (removes) return true;
    if (changed.has(column.name) || (explained.has(column.name) && kind === 'asymmetry')) return false;
    return !isSkew(finding) || !bears(column, 'postponed', 'hindered');
  };
  const told = columns
    .flatMap((column) => weightyFindings(column).map((finding) => tell(column, finding)))
    .filter(open);
  return [
    ...findingSteps(told.filter(({ finding }) => isFault(finding))),
    ...groupSteps(result),
    ...(changes.length > 0 ? [transformStep(changes, columns)] : []),
    ...findingSteps(told.filter(({ finding }) => !isFault(finding))),
    ...jointSteps(result),
    ...offers(result, selection),
  ];
}
