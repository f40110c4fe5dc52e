import { arrowAxes, arrowFrame, arrowPlotLayers, isCut, REACH } from '../../charts/arrowPlot';
import type { Arrow } from '../../charts/arrows';
import type { Chart } from '../../charts/chart';
import { planeChart } from '../../charts/plane';
import { formatCount, formatNumber, pPhrase } from '../../shared/format';
import { rowMark } from '../figures/rowMarks';
import type { Sample } from '../selection/sample';
import { arrowLength, type ArrowResult } from './arrows';

/** A result with the rows that it came from. */
export interface ArrowsWithRows {
  readonly title: string;
  readonly result: ArrowResult;
  readonly sample: Sample;
}

export function linkedArrows({ figures }: Pick<ArrowResult, 'figures'>, sample: Sample): Arrow[] {
  return figures.arrows.map(({ index, ...arrow }) => ({
    ...arrow,
    ...rowMark(sample, index, `Arrow length: ${formatNumber(arrowLength(arrow))}`),
  }));
}

export function highlighted({ size }: ArrowResult): number {
  return Math.min(5, Math.ceil(size / 20));
}

/** "mean arrow 0.092, p = 0.88". */
export function meanArrowWords({ statistic, p }: Pick<ArrowResult['meanArrow'], 'statistic' | 'p'>): string {
  return `mean arrow ${formatNumber(statistic, 2)}${p === null ? '' : `, ${pPhrase(p)}`}`;
}

/** For a caption: what a bounded picture leaves out. Each sentence starts with a space. */
export function omissions(results: readonly Pick<ArrowResult, 'size' | 'figures'>[]): string {
  const thinned = results.filter(({ size, figures }) => figures.arrows.length < size);
  const shown = Math.max(...thinned.map(({ figures }) => figures.arrows.length));
  const of =
    results.length === 1
      ? `of the ${formatCount(results[0].size)} arrows are drawn`
      : 'arrows at most are drawn in a panel';
  const anyCut = results.some(({ figures }) => figures.arrows.some(isCut));
  return [
    thinned.length > 0 ? ` ${formatCount(shown)} ${of}: the longest, and a random share of the rest.` : '',
    anyCut ? ` Arrows are cut short at ${REACH} from the centre.` : '',
  ].join('');
}

export const ARROW_MEANING =
  'Each arrow runs from where a row would be in normal data to where it is, in robust standard deviations. The longest are highlighted.';

/** The arrow plot of one sample. Pass a `frame` to compare it with others, and `names` for transformed columns. */
export function arrowChart(
  { title, result, sample }: ArrowsWithRows,
  frame = arrowFrame(result.figures.arrows),
  names = sample.names,
): Chart {
  const [x, y] = names;
  const description = `Arrow plot of ${x} and ${y} against the bivariate normal: ${meanArrowWords(result.meanArrow)}.`;
  return planeChart(
    { title, description, caption: ARROW_MEANING + omissions([result]), frame, ...arrowAxes(names) },
    arrowPlotLayers(linkedArrows(result, sample), frame, { highlighted: highlighted(result) }),
  );
}
