import { bandChart, type BandPanel, mirrorChart } from '../../charts/oneColumn';
import type { Block } from '../../report/report';
import { formatCount, formatPercent, formatValue, plural, quoted, shorten } from '../../shared/format';
import { rowMark } from '../figures/rowMarks';
import type { Sample } from '../selection/sample';
import { chartsBlock, foldedBlock, panelsAcross } from '../wording/blocks';
import type { BandedPlot, DistributionResult, Portrait } from './result';

/** Up to this many groups stand one above the other, where their places are easiest to compare. */
const MOST_STACKED = 4;

export function beyondText(beyond: number): string {
  return beyond > 0 ? `${plural(beyond, 'far value lies', 'far values lie')} beyond the frame.` : '';
}

/** `sample` has the shown column alone. */
export function distributionCharts(
  { name, groups, figures }: DistributionResult,
  sample: Sample,
  alpha: number,
): Block[] {
  const { portraits, log, beyond } = figures;
  if (portraits.length === 0) return [];
  const titleOf = (portrait: Portrait): string =>
    groups ? `${shorten(portrait.name, 24)} (${formatCount(portrait.size)})` : '';
  const panelOf = (portrait: Portrait, { points, band, line }: BandedPlot): BandPanel => ({
    title: titleOf(portrait),
    band,
    line,
    points: points.map(({ x, y, index, partner }) => {
      const opposite = (other: number): string =>
        `Opposite: ${formatValue(sample.columns[0][other])} in row ${formatCount(sample.rows[other])}`;
      return { x, y, ...rowMark(sample, index, ...(partner === undefined ? [] : [opposite(partner)])) };
    }),
  });
  const values = { title: `${shorten(name)}${log ? ' (log scale)' : ''}`, log };
  const across = panelsAcross(portraits.length);
  const band = (kind: 'symmetry' | 'normal', data: string): string =>
    portraits.some((portrait) => portrait[kind].band.length > 0)
      ? ` The grey band holds ${formatPercent(1 - alpha, 4)} of the points of ${data} data.`
      : '';
  const subject = log ? `the logarithm of ${quoted(name)}` : quoted(name);
  const mirror = mirrorChart(
    {
      title: `The ${log ? 'logarithms' : 'values'} and their mirror image`,
      description: `Histogram of ${subject}, with its reflection about the median drawn over it.`,
      caption:
        `The outline is the bars reflected about the median (dashed): symmetric data fills it. ${beyondText(beyond)}`.trim(),
    },
    values,
    portraits.map((portrait) => ({ ...portrait, title: titleOf(portrait) })),
    portraits.length <= MOST_STACKED ? 1 : across,
  );
  const units = log ? ' (log₁₀)' : '';
  const symmetry = bandChart(
    {
      title: 'Above the median against below',
      description: `The distances of ${subject} above its median, against the distances at the same depths below it.`,
      caption: `Points above the line mean a longer right tail.${band('symmetry', 'symmetric')}`,
    },
    { x: { title: `Below the median${units}` }, y: { title: `Above the median${units}` }, square: true },
    portraits.map((portrait) => panelOf(portrait, portrait.symmetry)),
    across,
  );
  const normal = bandChart(
    {
      title: 'Against a normal distribution',
      description: `Normal quantile plot of ${subject}.`,
      caption: `Normal data follows the line. A bow means skew, and an S means heavy or light tails.${band('normal', 'normal')}`,
    },
    { x: { title: 'Normal quantile' }, y: values },
    portraits.map((portrait) => panelOf(portrait, portrait.normal)),
    across,
  );
  if (!groups) return chartsBlock([mirror, symmetry, normal], 'small');
  return [...chartsBlock([mirror]), ...foldedBlock('Symmetry and normal plots', chartsBlock([symmetry, normal]))];
}
