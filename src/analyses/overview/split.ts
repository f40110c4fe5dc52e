/** The columns' splits, gathered by their groups. */
import { newFindings } from '../../findings/ranking';
import type { JudgedColumn, Split } from '../../findings/result';
import { quotedNames } from '../../findings/tell';
import { isUnconfirmed } from '../../findings/traits';
import type { Advised } from '../columnAdvice';
import { splitLink, splitText, splitTitle } from '../splits/report';
import type { Explanation, OverviewResult, OverviewStep } from './result';

/** The columns that one group splits, with the split of the first. */
export interface SharedSplit {
  readonly columns: readonly JudgedColumn[];
  readonly split: Split;
}

/** Worst column first. Of those without a firm finding, the one that the groups account for best comes first. */
function sharedSplits(columns: readonly JudgedColumn[]): SharedSplit[] {
  const found = columns.flatMap((column) => (column.split ? { column, split: column.split } : []));
  const worth = ({ column, split }: (typeof found)[number]): number =>
    newFindings(column).some((each) => !isUnconfirmed(each)) ? 1 : split.share;
  return [...new Set(found.map(({ split }) => split.group))].map((group) => {
    const own = found.filter(({ split }) => split.group === group).sort((a, b) => worth(b) - worth(a));
    return { columns: own.map(({ column }) => column), split: own[0].split };
  });
}

export function explanationsOf(columns: readonly JudgedColumn[]): Explanation[] {
  return sharedSplits(columns).map(({ columns: own, split: { group } }) => ({
    group,
    columns: own.flatMap(({ name, split }) => (split?.settles ? name : [])),
    accounts: own.flatMap(({ name, split }) =>
      split ? { column: name, share: split.share, medians: split.medians } : [],
    ),
  }));
}

/** The one that the headline may tell of. Each column that a split accounts for counts by its place on the page. */
export function chiefSplit({ columns }: OverviewResult): SharedSplit | undefined {
  const worth = (shared: SharedSplit): number =>
    shared.columns.reduce((sum, column) => sum + 1 / (2 + columns.indexOf(column)), 0);
  return sharedSplits(columns)
    .sort((a, b) => worth(b) - worth(a))
    .at(0);
}

function stepOf(group: string, columns: readonly { readonly name: string }[], text: string): OverviewStep {
  return {
    id: 'split',
    columns: columns.map(({ name }) => name),
    title: splitTitle(group, quotedNames(columns, 3)),
    text,
    links: [splitLink(group, 'overview')],
  };
}

/** The chief split, then each other that is some column's advice. */
export function splitSteps(result: OverviewResult, advised: readonly Advised[]): OverviewStep[] {
  const chief = chiefSplit(result);
  if (chief) {
    const others = sharedSplits(result.columns).filter(
      ({ split: { group } }) => group !== chief.split.group && advised.some(({ split }) => split?.group === group),
    );
    return [chief, ...others].map(({ columns, split }) => stepOf(split.group, columns, splitText(columns, split)));
  }
  const group = result.advice.find((each) => each.kind === 'group')?.column;
  const columns = result.joint.columns.map((name) => ({ name }));
  return group === undefined
    ? []
    : [stepOf(group, columns, 'Within the groups, at least half of the joint skew is gone.')];
}
