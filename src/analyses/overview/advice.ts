/** "What to do next", in words. */
import type { Link, Step } from '../../report/report';
import { formatNumber, listOf, plural, quoted, shorten } from '../../shared/format';
import { formulaOf } from '../transform/wording';
import type { ColumnPower, Remedy } from './remedies';
import type { OverviewResult } from './run';
import { rowsPhrase } from './wording';

function change(before: number, after: number): string {
  return `from ${formatNumber(before, 2)} to ${formatNumber(after, 2)}`;
}

/** One column's Mardia's skewness is its squared skewness, which is the more familiar unsquared. */
function effect({ before, after }: Remedy, names: readonly string[]): string {
  return names.length > 1
    ? `Mardia’s skewness falls ${change(before, after)}`
    : `the size of the skewness falls ${change(Math.sqrt(before), Math.sqrt(after))}`;
}

/** The transform view takes a pair: the two most skewed of the changed columns, or one and a partner that can be drawn. */
function transformLink(changed: readonly ColumnPower[], partners: readonly string[]): Link | undefined {
  const unchanged = partners.filter((name) => name !== changed[0].name).map((name) => ({ name, power: 1 }));
  const pair = [...changed, ...unchanged].slice(0, 2);
  if (pair.length < 2) return undefined;
  const options = { use: pair.map(({ power }) => power) };
  return {
    text: 'See before and after',
    action: { kind: 'view', analysis: 'transform', columns: pair.map(({ name }) => name), options },
  };
}

function stepFor(remedy: Remedy, names: readonly string[], partners: readonly string[]): Step {
  switch (remedy.kind) {
    case 'group':
      return {
        title: `Split the rows by ${quoted(remedy.column)}`,
        text: `The groups lie apart, which makes the whole lopsided. Measured from each group’s own mean, ${effect(remedy, names)}.`,
        links: [
          {
            text: 'See each group',
            action: { kind: 'view', analysis: 'skewness', columns: names, group: remedy.column },
          },
        ],
      };
    case 'transform': {
      const formulas = remedy.columns.map((column) => formulaOf(shorten(column.name), column));
      const [first] = remedy.columns;
      const own = `The skewness of ${quoted(first.name)} goes ${change(first.before, first.after)}`;
      const many = formulas.length > 3;
      const all = many ? `Use ${listOf(formulas, Infinity)}. ` : '';
      return {
        title: many ? `Transform ${formulas.length} columns` : `Use ${listOf(formulas)}`,
        text: names.length > 1 ? `${all}${own}, and ${effect(remedy, names)}.` : `${own}.`,
        links: [transformLink(remedy.columns, partners) ?? []].flat(),
      };
    }
    case 'rows':
      return {
        title: `Check ${rowsPhrase(remedy.rows)}`,
        text: `Without ${remedy.rows.length === 1 ? 'it' : 'them'}, ${effect(remedy, names)}. Mend a value that is a mistake, but keep one that is real.`,
        links: [{ text: 'See their weight', action: { kind: 'view', analysis: 'skewness', columns: names } }],
      };
    case 'projections':
      return {
        title: `If a method needs symmetry, use the ${remedy.count === 1 ? 'least skewed combination' : `${remedy.count} least skewed combinations`}`,
        text: `The greatest skewness falls ${change(remedy.before, remedy.after)}, at the price of keeping ${remedy.count} of ${plural(names.length, 'dimension')}.`,
        links: [
          {
            text: 'See the projections',
            action: { kind: 'view', analysis: 'projections', columns: names, options: { components: remedy.count } },
          },
        ],
      };
  }
}

const general: Record<NonNullable<OverviewResult['verdict']>, Step> = {
  lopsided: {
    title: 'Quote medians, and prefer methods that do not assume symmetry',
    text: 'No transform, grouping or handful of rows that was tried removes much of the skew.',
  },
  'heavy-tailed': {
    title: 'Prefer medians and robust methods',
    text: 'With heavy tails a few rows can sway a mean or a fitted line, and tests that assume normal data raise false alarms.',
  },
  'no-sign': {
    title: 'Carry on',
    text: 'Nothing here speaks against means or the usual models. That is no proof of symmetry, least of all with few rows.',
  },
};

export function adviceSteps({ verdict, advice, pair }: OverviewResult, names: readonly string[]): Step[] {
  const steps = advice.map((remedy) => stepFor(remedy, names, pair?.columns ?? []));
  const mendable = verdict === 'lopsided' && advice.some(({ kind }) => kind !== 'projections');
  return verdict === null || mendable ? steps : [general[verdict], ...steps];
}
