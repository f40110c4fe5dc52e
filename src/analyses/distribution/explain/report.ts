/** The section on what goes with the column, worded as an association. */
import { boxChart } from '../../../charts/ranges';
import type { Chart } from '../../../charts/chart';
import { bandChart, mirrorChart } from '../../../charts/oneColumn';
import { ownFindings } from '../../../findings/ranking';
import { breaksSymmetry, hasSkew, isPeaks } from '../../../findings/traits';
import { ruleOf } from '../../../findings/registry';
import { VISIBLE_SKEW } from '../../../findings/rule';
import { formatSkewness } from '../../../findings/words';
import type { Block, Link } from '../../../report/report';
import { formatCount, formatValue, listOf, quoted, shorten } from '../../../shared/format';
import { rowMark } from '../../figures/rowMarks';
import type { Derivation } from '../../selection/derivation';
import type { ColumnSelection } from '../../selection/sample';
import { chartsBlock, foldedBlock, sectionBlock } from '../../wording/blocks';
import { beyondText } from '../charts';
import { amountIn } from '../numbers';
import type { DistributionResult } from '../result';
import type { Explanation, Level, Remainder } from './result';

const MOST_BOXES = 14;
/** A smaller level is not quoted as the highest or the lowest, unless fewer than two are larger. */
const LEAST_QUOTED = 5;

/** Never "100%", which would claim an exact fit. */
function percent(share: number): string {
  return share >= 0.995 ? 'over 99%' : `${Math.round(100 * share)}%`;
}

function bestSentence(
  result: DistributionResult,
  { name: other, levels = [], rises, share, term }: Explanation,
): string {
  const accounts = `accounts for ${percent(share)} of the variance`;
  if (rises !== undefined)
    return `${quoted(result.name)} ${rises ? 'rises' : 'falls'} with ${term === other ? '' : 'the log of '}${quoted(other)}, which ${accounts}.`;
  const large = levels.filter(({ count }) => count >= LEAST_QUOTED);
  const quotable = large.length > 1 ? large : levels;
  const [high, low] = [quotable[0], quotable[quotable.length - 1]];
  const at = (level: Level): string => `${amountIn(result, level.median)} where it is ${quoted(level.name)}`;
  return `${quoted(other)} ${accounts}${high.median > low.median ? `: the median is ${at(high)} and ${at(low)}` : ''}.`;
}

function associationText(result: DistributionResult): string {
  const [best, ...others] = result.explanations;
  const together = others.at(-1);
  const more = together
    ? ` With ${listOf(others.map((each) => quoted(each.name)))} it is ${percent(together.share)}.`
    : '';
  return `${bestSentence(result, best)}${more} That is an association, not necessarily a cause.`;
}

type Shape = 'right' | 'left' | 'clusters' | 'far' | 'even';

const SHAPE_WORDS: Record<Shape, string> = {
  right: 'is skewed to the right',
  left: 'is skewed to the left',
  clusters: 'falls into clusters',
  far: 'is ruled by a few far values',
  even: 'shows no clear skew',
};

/** What follows from the shape on the plain scale, unless a log mends it. */
const ADVICE: Record<Shape, string> = {
  right: 'so look for a further predictor or a curve, or use a model that allows for skew',
  left: 'so look for a further predictor or a curve, or use a model that allows for skew',
  clusters: 'so look for a further predictor',
  far: 'so check the far rows',
  even: 'so this fit needs no transform for skew',
};

function shapeOf({ skewness, findings }: Remainder): Shape {
  // Far values on the short side can turn the skewness against the finding.
  if (findings.some((finding) => ruleOf(finding).side === (skewness > 0 ? -1 : 1))) return 'far';
  if (hasSkew({ findings })) return skewness > 0 ? 'right' : 'left';
  if (findings.some(isPeaks)) return 'clusters';
  return ownFindings({ findings }).length > 0 && Math.abs(skewness) >= VISIBLE_SKEW ? 'far' : 'even';
}

function remainderText({ remainders }: DistributionResult): string {
  const [plain, log] = [remainders[0], remainders.at(1)];
  const told = (each: Remainder): string => `${SHAPE_WORDS[shapeOf(each)]} (skewness ${formatSkewness(each.skewness)})`;
  const left = `What is left ${told(plain)}.${log ? ` On the log scale it ${told(log)}.` : ''}`;
  const logHelps = log && shapeOf(plain) !== 'even' && shapeOf(log) === 'even';
  const follows = logHelps ? 'so fit the log' : ADVICE[shapeOf(plain)];
  return `${left} It is these residuals that a model needs symmetric, ${follows}. A skewed predictor is no fault.`;
}

function bestChart({ name, explanations: [best], figures }: DistributionResult, sample: ColumnSelection): Chart {
  const { scatter } = figures;
  if (!scatter) {
    const levels = best.levels ?? [];
    const least = levels.map(({ count }) => count).sort((a, b) => b - a)[MOST_BOXES - 1] ?? 0;
    const drawn = levels.filter(({ count }) => count >= least);
    const rest =
      drawn.length < levels.length ? ` The ${drawn.length} largest of ${levels.length} groups are drawn.` : '';
    const about = {
      title: `Split by ${shorten(best.name)}`,
      description: `Box plots of ${quoted(name)} for each value of ${quoted(best.name)}.`,
      caption: `A box holds the middle half, and its line the middle 90%.${rest}`,
    };
    const boxes = drawn.map((level) => ({ ...level, label: `${level.name} (${formatCount(level.count)})` }));
    return boxChart(about, shorten(name), boxes);
  }
  const about = {
    title: `Against ${shorten(best.name)}`,
    description: `Scatter plot of ${quoted(name)} against ${quoted(best.name)}.`,
    caption: `The dashed line is the fit.${scatter.points.length < sample.size ? ` ${formatCount(scatter.points.length)} rows are drawn.` : ''}`,
  };
  const points = scatter.points.map(({ x, y, index }) => {
    const other = `${shorten(best.name)}: ${formatValue(scatter.log ? 10 ** x : x)}`;
    return { x, y, ...rowMark(sample, index, other) };
  });
  const x = { title: `${shorten(best.name)}${scatter.log ? ' (log scale)' : ''}`, log: scatter.log };
  return bandChart(about, { x, y: { title: shorten(name) } }, [{ title: '', points, band: [], line: scatter.line }], 1);
}

function remainderChart({ scale, residuals, predictors, figures }: Remainder): Chart {
  const about = {
    title: scale === 'log' ? 'What is left, on the log scale' : 'What is left',
    description: `Histogram of the residuals of ${quoted(residuals)} on ${listOf(predictors.map(quoted))}, under its mirror image.`,
    caption: beyondText(figures.beyond) || undefined,
  };
  return mirrorChart(about, { title: `Residual of ${shorten(residuals)}` }, [{ ...figures, title: '' }], 1);
}

/** The residuals of residuals are those of the first fit with more predictors. */
function residualLink(
  { scale, residuals, predictors }: Remainder,
  { origin }: ColumnSelection,
  derivation?: Derivation,
): Link {
  const { difference, changes, logChanges } = origin?.request ?? {};
  const fit =
    derivation?.kind === 'residuals'
      ? { residuals: derivation.response ?? derivation.source, predictors: [...derivation.predictors, ...predictors] }
      : { residuals, predictors };
  // A fit of the file's own columns needs no derived one, which would only compete with it for the page.
  const kept = derivation && { difference, changes, logChanges, columns: [`residual of ${fit.residuals}`] };
  return {
    text: scale === 'log' ? 'See the residuals of the log' : 'See the residuals',
    action: { kind: 'view', analysis: 'distribution', columns: undefined, ...kept, ...fit },
  };
}

/** `sample` has the shown column alone. The section is folded where the column has no shape to account for. */
export function explanationBlocks(
  result: DistributionResult,
  sample: ColumnSelection,
  derivation?: Derivation,
): Block[] {
  const { name, explanations, remainders, findings, spread } = result;
  const best = explanations.at(0);
  if (!best) return [];
  const split: Link = {
    text: `Split by ${shorten(best.name)}`,
    action: { kind: 'view', analysis: 'distribution', columns: [name], group: best.name },
  };
  const blocks: Block[] = [
    { kind: 'text', text: associationText(result) },
    ...chartsBlock([bestChart(result, sample), ...remainders.map(remainderChart)], 'small'),
    { kind: 'text', text: remainderText(result) },
    {
      kind: 'links',
      links: [...(best.levels ? [split] : []), ...remainders.map((each) => residualLink(each, sample, derivation))],
    },
  ];
  // The page has drawn this column already, as the trait of the tail.
  const told = result.traits?.at(0);
  return findings.some(breaksSymmetry) && !spread && !(told?.of === 'tail' && told.column === best.name)
    ? sectionBlock('What gives it its shape', blocks)
    : foldedBlock(`It goes with ${listOf(explanations.map((each) => shorten(each.name, 24)))}`, blocks);
}
