/** "What to do next": the columns' advice, a step for each kind, in the order of what changes the figures most. */
import { describedAs } from '../../findings/described';
import { leadTest } from '../../findings/ranking';
import { isFault, isUnconfirmed } from '../../findings/traits';
import { formatSkewness } from '../../findings/words';
import { columnLink } from '../../report/columnLink';
import type { Block, Link, Step } from '../../report/report';
import { formatCount, plural, shorten } from '../../shared/format';
import { type Advised, byTitle, columnAdvice, stepFor } from '../columnAdvice';
import type { ColumnSelection } from '../selection/sample';
import { sectionBlock } from '../wording/blocks';
import { pairOffer, weightOffer } from './offers';
import type { OverviewResult, OverviewStep } from './result';
import { splitSteps } from './split';
import { zeroBlockStep } from './zeroBlock';

const MOST_STEPS = 3;

const REMEDIES: Link = {
  text: 'See before and after, and get the code',
  action: { kind: 'view', analysis: 'remedies' },
};

/** Worst column first. Findings that may not lead a page come after all the others. */
export function adviceOf({ columns, advice }: OverviewResult, { derived }: ColumnSelection): Advised[] {
  const changes = new Map(
    advice.flatMap((each) => (each.kind === 'transform' ? each.columns : [])).map((each) => [each.name, each]),
  );
  const all = columns.flatMap((column) =>
    columnAdvice(column, {
      change: changes.get(column.name),
      derivation: derived?.find(({ name }) => name === column.name),
    }),
  );
  const mayLead = leadTest(columns);
  const minor = new Set(all.filter(({ column, finding }) => !mayLead(column, finding)));
  return [...all.filter((each) => !minor.has(each)), ...minor];
}

/** A fault's rows are not listed, since they all hold the same value, so its step leads to the first. */
function lookLink({ column: { name, figures }, finding }: Advised): Link {
  const far = isFault(finding) && figures.farRows.find((row) => row.finding === finding);
  if (far) return { text: `Go to row ${formatCount(far.row)}`, action: { kind: 'row', row: far.row } };
  return columnLink(`Look at ${shorten(name)}`, 'distribution', name);
}

/** The fewer the steps, the more columns get their figures. */
function findingSteps(advised: readonly Advised[]): OverviewStep[] {
  return byTitle(advised).map((alike, i, { length }) => {
    const { links = [], ...step } = stepFor(alike, i > 0 ? 1 : Math.max(1, MOST_STEPS + 1 - length));
    const more = [...(alike.some(({ change }) => change) ? [REMEDIES] : []), lookLink(alike[0])];
    return {
      id: alike[0].finding,
      columns: alike.map(({ column }) => column.name),
      ...step,
      links: [...links, ...more],
    };
  });
}

function describedSteps({ columns }: OverviewResult): OverviewStep[] {
  const points = columns.flatMap((column) => {
    const described = column.judged && describedAs(column);
    return described ? { ...described, column } : [];
  });
  return byTitle(points).map((alike) => ({
    id: alike[0].column.quantity ?? '',
    columns: alike.map(({ column }) => column.name),
    ...stepFor(alike, 2),
  }));
}

function jointSteps({ joint, advice }: OverviewResult): OverviewStep[] {
  if (!joint.leads || advice.some(({ kind }) => kind === 'group')) return [];
  const { columns } = joint;
  const projections = advice.find((each) => each.kind === 'projections');
  const escape = projections
    ? ` Without the most skewed direction, no combination has a skewness beyond ${formatSkewness(projections.after)}.`
    : '';
  const options = projections && { components: projections.count };
  return [
    {
      id: 'joint',
      columns,
      title: 'The skew shows only in the columns together',
      text: `It matters if a method uses several at once, as principal components and Mahalanobis distances do.${escape}`,
      links: [{ text: 'See the combinations', action: { kind: 'view', analysis: 'projections', columns, options } }],
    },
  ];
}

/** A split takes the place of the advice that it settles. It stands by its first column's place, and the chief one among the first three. */
export function overviewSteps(result: OverviewResult, selection: ColumnSelection): OverviewStep[] {
  const advised = adviceOf(result, selection);
  const steps = findingSteps(advised.filter(({ split }) => !split));
  const insert = (place: number, more: readonly OverviewStep[]): void =>
    void steps.splice(place < 0 ? steps.length : place, 0, ...more);
  const rankOf = ({ columns: [first] }: OverviewStep): number => result.columns.findIndex(({ name }) => name === first);
  const isFirm = ({ id }: OverviewStep): boolean => id === 'split' || !isUnconfirmed(id);
  const faults = steps.findIndex(({ id }) => !isFault(id));
  for (const [i, split] of splitSteps(result, advised).entries()) {
    const before = steps.findLastIndex((step) => rankOf(step) <= rankOf(split) && isFirm(step)) + 1;
    insert(i === 0 ? Math.min(before, MOST_STEPS - 1) : before, [split]);
  }
  insert(faults, [...weightOffer(result, selection), ...zeroBlockStep(result, selection), ...jointSteps(result)]);
  insert(MOST_STEPS - 1, [...pairOffer(selection), ...describedSteps(result)]);
  return steps;
}

/** The first few steps, with the rest folded. Where some are folded anyway, a trait's line takes the place of one. */
export function stepsSection(steps: readonly Step[], besideTrait: boolean): Block[] {
  if (steps.length <= MOST_STEPS)
    return sectionBlock('What to do next', steps.length > 0 ? [{ kind: 'steps', steps }] : []);
  const open = MOST_STEPS - Number(besideTrait);
  const rest = steps.slice(open);
  const more: Block = {
    kind: 'section',
    title: plural(rest.length, 'more step'),
    folded: true,
    brief: `Also: ${rest[0].title}${rest.length > 1 ? `; and ${plural(rest.length - 1, 'more step')}` : ''}.`,
    blocks: [{ kind: 'steps', steps: rest, first: open + 1 }],
  };
  return sectionBlock('What to do next', [{ kind: 'steps', steps: steps.slice(0, open) }, more]);
}
