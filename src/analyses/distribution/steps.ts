/** What to do about the column's findings, its spread and its layout. */
import { describedAs } from '../../findings/described';
import { isAccepted } from '../../findings/ranking';
import { isDependent, isRowOrder, isSkew } from '../../findings/traits';
import { tell } from '../../findings/tell';
import { columnLink } from '../../report/columnLink';
import type { Block, Link, Step } from '../../report/report';
import { formatAmount, formatCount, formatValue, quoted } from '../../shared/format';
import { type Advised, columnAdvice, stepFor } from '../columnAdvice';
import { changeLinks } from '../selection/changeLinks';
import type { Derivation } from '../selection/derivation';
import type { ColumnSelection } from '../selection/sample';
import { splitLink } from '../splits/report';
import { sectionBlock } from '../wording/blocks';
import { modelSteps } from './model';
import type { DistributionResult, Spread } from './result';

const MOST_ROW_LINKS = 6;

/** The column's advice, and that on the order of the rows, which a page of several columns tells once for all. */
export function adviceIn(result: DistributionResult, derivation?: Derivation): Advised[] {
  const order = result.findings.filter((finding) => isRowOrder(finding) && !isAccepted(result, finding));
  const ofChanges = derivation?.kind === 'changes' && {
    title: () => 'The changes follow each other too',
    advice: 'If you model them, allow for a trend or a season.',
  };
  return [
    ...columnAdvice(result, { change: result.figures.change, derivation }),
    ...order.map((finding) => ({ ...tell(result, finding), ...ofChanges })),
  ];
}

function linksFor(
  { finding, split, links = [] }: Advised,
  result: DistributionResult,
  derivation?: Derivation,
): readonly Link[] {
  const { name, figures, role } = result;
  if (split) return [splitLink(split.group, 'distribution', [name])];
  if (isSkew(finding))
    return role === 'measurement' && !derivation && result.quantity !== 'score'
      ? [columnLink('Find a transform', 'remedies', name)]
      : [];
  // A derived column is not in the file, so no reading of the file changes it and it has no changes of its own.
  if (links.length > 0) return derivation ? [] : isRowOrder(finding) ? changeLinks(result) : links;
  return figures.farRows
    .filter((row) => row.finding === finding)
    .slice(0, MOST_ROW_LINKS)
    .map(({ row, value }) => ({
      text: `Row ${formatCount(row)}: ${formatValue(value)}`,
      action: { kind: 'row', row },
    }));
}

/** To follow "spread": "differs by “arm”". */
export function spreadWords({ by, logEvens }: Spread): string {
  if (logEvens) return `grows with the ${by === null ? 'fitted value' : 'level'}`;
  return by === null ? 'changes along the fitted values' : `differs by ${quoted(by)}`;
}

export function spreadAdvice({ logEvens }: Spread, name: string): string {
  return logEvens
    ? `A log of ${quoted(name)} would even it.`
    : 'If you compare means, Welch’s test and robust standard errors allow for that.';
}

function spreadStep({ name, groups }: DistributionResult, spread: Spread, derivation?: Derivation): Step {
  const { by, narrowest, widest, logEvens } = spread;
  const [narrow, wide] = [narrowest, widest].map(
    (part) =>
      `${formatAmount(part.standardDeviation)} ${by === null ? `at fitted values near ${formatAmount(part.level)}` : `in ${quoted(part.name)}`}`,
  );
  const fit = derivation?.kind === 'residuals' && !groups ? derivation : undefined;
  const logged =
    fit &&
    ({
      kind: 'view',
      analysis: 'distribution',
      columns: undefined,
      residuals: `log(${fit.source})`,
      predictors: spread.logPredictors,
    } as const);
  // For residuals the headline has the advice.
  const advice = fit ? '' : ` ${logEvens ? 'It grows with the level. ' : ''}${spreadAdvice(spread, name)}`;
  return {
    title: 'The spread is unequal',
    text: `The standard deviation is ${narrow} and ${wide}.${advice}`,
    links: logged && logEvens ? [{ text: 'See the residuals of the log', action: logged }] : [],
  };
}

/** A series or a panel whose own findings do not lead to its changes. */
function changesBlock(
  result: DistributionResult,
  { layout, weighting }: ColumnSelection,
  derivation?: Derivation,
): Block[] {
  const { withheld, clusters } = result.intervals;
  const alike = withheld === 'series' || withheld === 'few-units' || (clusters !== undefined && layout.time !== null);
  const offered = isDependent(result);
  return alike && !offered && !derivation && !weighting ? [{ kind: 'links', links: changeLinks(result) }] : [];
}

export function stepBlocks(result: DistributionResult, selection: ColumnSelection, derivation?: Derivation): Block[] {
  const described = describedAs(result);
  const steps = [
    ...adviceIn(result, derivation).map((told) => ({ ...stepFor([told]), links: linksFor(told, result, derivation) })),
    ...(described ? [stepFor([{ ...described, column: result }])] : []),
    ...(derivation ? [] : modelSteps(result)),
    ...(result.spread ? [spreadStep(result, result.spread, derivation)] : []),
  ];
  return sectionBlock('What to do', [
    ...(steps.length > 0 ? [{ kind: 'steps', steps } as const] : []),
    ...changesBlock(result, selection, derivation),
  ]);
}
