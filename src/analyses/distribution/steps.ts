/** What to do about the column's findings, its spread and its layout. */
import { isDependent, isSkew } from '../../findings/ranking';
import { type Finding, ruleOf } from '../../findings/registry';
import { tell, type Told } from '../../findings/tell';
import type { Block, Link, Step } from '../../report/report';
import { formatAmount, formatCount, formatValue, quoted } from '../../shared/format';
import { changeLinks } from '../selection/changeLinks';
import type { Derivation } from '../selection/derivation';
import type { ColumnSelection } from '../selection/sample';
import { sectionBlock } from '../wording/blocks';
import type { DistributionResult, Spread } from './result';

const MOST_ROW_LINKS = 6;

/** The findings to act on. Where a transform is advised, a bump or a small pile gives way to it, as in the other views. */
export function advisedFindings({ findings, figures }: DistributionResult): readonly Finding[] {
  if (!figures.formula || !findings.some(isSkew)) return findings;
  return findings.filter((finding) => ruleOf(finding).transform !== 'hindered');
}

function linksFor({ finding, links = [] }: Told, result: DistributionResult, derivation?: Derivation): readonly Link[] {
  const { name, figures, role } = result;
  if (isSkew(finding)) {
    const action = { kind: 'view', analysis: 'remedies', columns: [name] } as const;
    return role === 'measurement' && !derivation ? [{ text: 'Find a transform', action }] : [];
  }
  // A derived column is not in the file, so no reading of the file changes it and it has no changes of its own.
  if (links.length > 0) return derivation ? [] : isDependent({ findings: [finding] }) ? changeLinks(result) : links;
  return figures.farRows
    .filter((row) => row.finding === finding)
    .slice(0, MOST_ROW_LINKS)
    .map(({ row, value }) => ({
      text: `Row ${formatCount(row)}: ${formatValue(value)}`,
      action: { kind: 'row', row },
    }));
}

/** A skew of differences or residuals is mended in the columns that they come from, or by another test. */
const DERIVED_SKEW_STEPS: Partial<Record<Derivation['kind'], Step>> = {
  difference: {
    title: 'Choose a test that allows for skew',
    text: 'Wilcoxon’s signed-rank test assumes symmetric differences, and the sign test does not. If the two columns are amounts, their ratio may be the better measure of change.',
  },
  residuals: {
    title: 'Change the model',
    text: 'Look for a missing predictor or a curve, fit a transform of the response, or use a model that allows for skew, such as a gamma or quantile regression.',
  },
};

function findingStep(result: DistributionResult, finding: Finding, derivation?: Derivation): Step {
  const told = tell(result, finding);
  const links = linksFor(told, result, derivation);
  if (derivation?.kind === 'changes' && ruleOf(finding).kind === 'layout')
    return { title: 'Use a model for series', text: `It ${told.clause}. Look for a trend or a season in the changes.` };
  if (!isSkew(finding))
    return { title: told.title(quoted(result.name)), text: `It ${told.clause}. ${told.advice}`, links };
  // The headline has told the skew, and which figure to quote.
  const { formula } = result.figures;
  const text = formula
    ? `On its own it is more symmetric as ${formula}.`
    : 'Prefer methods that do not assume symmetry.';
  return (derivation && DERIVED_SKEW_STEPS[derivation.kind]) ?? { title: 'Allow for the skew', text, links };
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
  const offered = result.findings.some((finding) => ruleOf(finding).kind === 'layout');
  return alike && !offered && !derivation && !weighting ? [{ kind: 'links', links: changeLinks(result) }] : [];
}

export function stepBlocks(result: DistributionResult, selection: ColumnSelection, derivation?: Derivation): Block[] {
  const all = [
    ...advisedFindings(result).map((finding) => findingStep(result, finding, derivation)),
    ...(result.spread ? [spreadStep(result, result.spread, derivation)] : []),
  ];
  // Groups that are skewed to opposite sides get the same step.
  const steps = all.filter(({ title }, i) => all.findIndex((step) => step.title === title) === i);
  return sectionBlock('What to do', [
    ...(steps.length > 0 ? [{ kind: 'steps', steps } as const] : []),
    ...changesBlock(result, selection, derivation),
  ]);
}
