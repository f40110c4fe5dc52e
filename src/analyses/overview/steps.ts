/** "What to do next": a step for each kind of finding, and nothing where it would not change what the user does. */
import type { Link, Step } from '../../report/report';
import { formatValue, listOf, plural, quoted, shorten } from '../../shared/format';
import { hasSkew } from '../findings/judge';
import { weightyFindings } from '../findings/ranking';
import type { Finding, JudgedColumn } from '../findings/result';
import { formatPlace, formatSkewness, isSeries, isSmallCount } from '../findings/sentences';
import { COUNT_STEP, missingCodeLinks, NEXT_STEPS, outlierRows, rowsPhrase } from '../findings/steps';
import type { Selection } from '../selection/sample';
import { changesOf, formulaText } from './headline';
import { offers } from './offers';
import type { ColumnChange, OverviewResult } from './result';

const MOST_NAMED = 3;
const MOST_FORMULAS = 8;

function namesOf(columns: readonly { readonly name: string }[]): string {
  return listOf(
    columns.map(({ name }) => quoted(name)),
    MOST_NAMED + 1,
  );
}

function lookAt([{ name }]: readonly JudgedColumn[]): Link {
  return { text: `Look at ${shorten(name)}`, action: { kind: 'view', analysis: 'distribution', columns: [name] } };
}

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
  const doubtful = own.filter(({ findings }) => findings.includes('looks-skewed'));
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

/** The title and the links of the step for some columns that share a finding. */
function stepFor(
  finding: Finding,
  columns: readonly JudgedColumn[],
  grouped: boolean,
): Omit<Step, 'text'> & Partial<Step> {
  const names = namesOf(columns);
  const links = [lookAt(columns)];
  switch (finding) {
    case 'missing-code': {
      const samples = columns.flatMap((column) => column.groups ?? column);
      const codes = new Set(samples.flatMap(({ sizes }) => sizes?.codes?.map(({ value }) => formatValue(value)) ?? []));
      return {
        title: `Check what ${listOf([...codes], 4, 'or')} means in ${names}`,
        links: missingCodeLinks(columns).slice(0, 6),
      };
    }
    case 'piled-up':
      if (isSmallCount(columns[0])) return { title: `Use a count model for ${names}`, text: COUNT_STEP, links };
      return { title: `Treat the pile in ${names} separately`, links };
    case 'clusters':
      return { title: `Find what splits ${names}${grouped ? ' further' : ''}`, links };
    case 'outliers':
      return {
        title: `Check ${rowsPhrase([...new Set(columns.flatMap(outlierRows))], 5)} for the ${columns.length === 1 && outlierRows(columns[0]).length === 1 ? 'value' : 'values'} of ${names}`,
        links,
      };
    case 'heavy-tails':
      return { title: `Use robust methods for ${names}`, links };
    case 'serial': {
      const action = { kind: 'view', analysis: 'distribution', changes: [columns[0].name] } as const;
      return {
        title: isSeries(columns[0])
          ? `Treat ${names} as ${columns.length === 1 ? 'a series' : 'series'}`
          : `Ask why neighbouring rows are alike in ${names}`,
        links: [{ text: `Look at the changes in ${shorten(columns[0].name)}`, action }],
      };
    }
    default:
      return { title: `${finding === 'looks-skewed' ? 'Allow for a skew in' : 'Quote the median of'} ${names}`, links };
  }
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

export function stepsOf(result: OverviewResult, selection: Selection): Step[] {
  const { columns, explanations } = result;
  const changes = changesOf(result);
  const changed = new Set(changes.map(({ name }) => name));
  const explained = new Set(explanations.flatMap((each) => each.columns));
  const stepsFor = (findings: readonly Finding[], wanted: (column: JudgedColumn) => boolean = () => true): Step[] => {
    const having = columns.filter(
      (column) => wanted(column) && weightyFindings(column).some((each) => findings.includes(each)),
    );
    return having.length > 0
      ? [{ text: NEXT_STEPS[findings[0]], ...stepFor(findings[0], having, selection.grouping !== undefined) }]
      : [];
  };
  const unmended = ({ name }: JudgedColumn): boolean => !changed.has(name) && !explained.has(name);
  const merelySkewed = (column: JudgedColumn): boolean =>
    unmended(column) &&
    hasSkew(column) &&
    !column.findings.some((each) => ['missing-code', 'piled-up', 'clusters'].includes(each));
  return [
    ...stepsFor(['missing-code']),
    ...stepsFor(['outliers']),
    ...stepsFor(['serial'], isSeries),
    ...groupSteps(result),
    ...(changes.length > 0 ? [transformStep(changes, columns)] : []),
    ...stepsFor(['skewed-right', 'skewed-left'], merelySkewed),
    ...stepsFor(['looks-skewed'], merelySkewed),
    ...stepsFor(['piled-up'], (column) => !isSmallCount(column)),
    ...stepsFor(['piled-up'], (column) => unmended(column) && isSmallCount(column)),
    ...stepsFor(['clusters'], unmended),
    ...stepsFor(['serial'], (column) => !isSeries(column)),
    ...stepsFor(['heavy-tails'], ({ name }) => !changed.has(name)),
    ...jointSteps(result),
    ...offers(result, selection),
  ];
}
