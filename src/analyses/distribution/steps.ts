/** What to do about the column's findings, its spread and its layout. */
import { newFindings } from '../../findings/ranking';
import { isDependent, isRowOrder, isSkew } from '../../findings/traits';
import { type Told } from '../../findings/tell';
import type { Block, Link, Step } from '../../report/report';
import { formatAmount, formatCount, formatValue, quoted } from '../../shared/format';
import { columnAdvice } from '../columnAdvice';
import { changeLinks } from '../selection/changeLinks';
import type { Derivation } from '../selection/derivation';
import type { ColumnSelection } from '../selection/sample';
import { sectionBlock } from '../wording/blocks';
import type { DistributionResult, Spread } from './result';

const MOST_ROW_LINKS = 6;

/** Where a transform is advised, a bump or a small pile gives way to it, as in the other views. */
export function adviceIn(result: DistributionResult, derivation?: Derivation): Told[] {
  const { formula } = result.figures;
  const settled = formula !== undefined && newFindings(result).some(isSkew);
  return columnAdvice(result, { view: 'distribution', settled, formula, derivation });
}

function linksFor({ finding, links = [] }: Told, result: DistributionResult, derivation?: Derivation): readonly Link[] {
  const { name, figures, role } = result;
  if (isSkew(finding)) {
    const action = { kind: 'view', analysis: 'remedies', columns: [name] } as const;
    return role === 'measurement' && !derivation ? [{ text: 'Find a transform', action }] : [];
  }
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

function findingStep(told: Told, result: DistributionResult, derivation?: Derivation): Step {
  // The headline has told a skew already.
  const text = isSkew(told.finding) ? told.advice : `It ${told.clause}. ${told.advice}`;
  return { title: told.title(quoted(result.name)), text, links: linksFor(told, result, derivation) };
}

/** To follow "spread": "differs by “arm”". */
export function spreadWords({ by, logEvens }: Spread): string {
  if (logEvens) return `grows with the ${by === null ? 'fitted value' : 'level'}`;
  return by === null ? 'changes along the fitted values' : `differs by ${quoted(by)}`;
}

export function spreadAdvice({ logEvens }: Spread, name: string): string {
  return logEvens
    ? `A log of ${quoted(name)} would even it.`
    : 'Use Welch’s test or robust standard errors, which allow for that.';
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
    title: 'Allow for the unequal spread',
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
  const all = [
    ...adviceIn(result, derivation).map((told) => findingStep(told, result, derivation)),
    ...(result.spread ? [spreadStep(result, result.spread, derivation)] : []),
  ];
  // Groups that are skewed to opposite sides get the same step.
  const steps = all.filter(({ title }, i) => all.findIndex((step) => step.title === title) === i);
  return sectionBlock('What to do', [
    ...(steps.length > 0 ? [{ kind: 'steps', steps } as const] : []),
    ...changesBlock(result, selection, derivation),
  ]);
}
