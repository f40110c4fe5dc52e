/** The section of percentiles: the far tail as a chart, and one table, with a row for each group where there are groups. */
import { tailChart } from '../../../charts/tail';
import { hasHighTail } from '../../../findings/singledOut';
import type { Block, Cell, TableBlock } from '../../../report/report';
import {
  capitalised,
  formatCount,
  formatPercent,
  formatValue,
  listOf,
  NO_VALUE,
  ordinal,
  quoted,
  shorten,
} from '../../../shared/format';
import { chartsBlock, numericColumns, sectionBlock, textBlock } from '../../wording/blocks';
import { amountIn, intervalText } from '../numbers';
import type { DistributionOptions } from '../options';
import type { DistributionResult, MeasuredGroup } from '../result';
import type { PercentileBasis } from './result';

type Sample = DistributionResult | MeasuredGroup;

/** As many as there are colours. */
const MOST_CURVES = 8;
/** With fewer rows there is no far tail to draw. */
const LEAST_DRAWN = 100;

const BASES: Record<Exclude<PercentileBasis, 'independent'>, string> = {
  runs: 'the intervals allow for neighbouring rows being alike',
  units: 'the intervals allow for the rows of a unit being alike',
  wanders: 'no interval is given, since the level wanders from one part of the rows to the next',
  'few-units': 'no interval is given, since the rows of a unit are alike and the units are few',
};

export function givesMedian({ percentiles }: DistributionResult): boolean {
  return percentiles?.some(({ percent }) => percent === 50) ?? false;
}

/** The tail is drawn where it is long, or where percentiles were asked for. */
export function drawsTail(result: DistributionResult, { percentiles }: DistributionOptions): boolean {
  const long = percentiles !== undefined || (result.groups ?? [result]).some(hasHighTail);
  return long && result.figures.tails.some(({ size }) => size >= LEAST_DRAWN);
}

function labelOf(percent: number): string {
  return percent === 50 ? 'Median' : ordinal(percent);
}

/** What the intervals allow for, and why any is missing. */
function basisText(samples: readonly Sample[]): string {
  const sentences = Object.entries(BASES).flatMap(([basis, text]) => {
    const names = samples.flatMap(({ name, percentileBasis }) => (percentileBasis === basis ? quoted(name) : []));
    if (names.length === 0) return [];
    return names.length < samples.length ? `In ${listOf(names, 3)}, ${text}.` : `${capitalised(text)}.`;
  });
  const lacks = ({ percentiles = [], percentileBasis: basis }: Sample): boolean =>
    basis !== 'wanders' && basis !== 'few-units' && percentiles.some(({ interval }) => !interval);
  if (samples.some(lacks))
    sentences.push('A percentile with too few rows beyond it has no interval, and is only a rough guide.');
  return sentences.join(' ');
}

function figureCell(value: number | null | undefined, format: (value: number) => string): Cell {
  return typeof value === 'number' ? { text: format(value), value } : NO_VALUE;
}

/** The percentiles, each above its interval, and then the highest value. */
function cellsOf(sample: Sample, percents: readonly number[]): Cell[] {
  const cells = percents.map((percent): Cell => {
    const own = sample.percentiles?.find((each) => each.percent === percent);
    if (!own) return NO_VALUE;
    const below = own.interval ? intervalText(sample, own.interval) : undefined;
    return { text: amountIn(sample, own.value), value: own.value, below };
  });
  return [...cells, figureCell(sample.maximum, formatValue)];
}

function captionOf(samples: readonly Sample[], level: string): string {
  const given = samples.some(({ percentiles }) => percentiles?.some(({ interval }) => interval));
  return `${given ? `Under each percentile is its ${level} interval. ` : ''}${basisText(samples)}`.trim();
}

function columnTable(result: DistributionResult, percents: readonly number[], level: string): TableBlock {
  return {
    kind: 'table',
    columns: numericColumns(...percents.map(labelOf), 'Highest'),
    rows: [cellsOf(result, percents)],
    caption: captionOf([result], level),
  };
}

/** The groups come with the longest tail first, and all of them together stand at the foot. */
function groupTable(result: DistributionResult, percents: readonly number[], by: string, level: string): TableBlock {
  const groups = result.groups?.filter(({ percentiles }) => percentiles) ?? [];
  const shares = groups.some(({ topShare }) => typeof topShare === 'number');
  const rowOf = (sample: Sample, name: string): Cell[] => [
    name,
    figureCell(sample.count, formatCount),
    ...cellsOf(sample, percents),
    ...(shares ? [figureCell(sample.topShare, formatPercent)] : []),
  ];
  const leading = percents.includes(99) ? percents.indexOf(99) : percents.length - 1;
  const tailOf = ({ percentiles }: MeasuredGroup): number => percentiles?.[leading]?.value ?? 0;
  const top = shares ? ' “Top 1%” is the share of the total that the highest 1% of the rows hold.' : '';
  return {
    kind: 'table',
    columns: [
      { label: shorten(by, 24) },
      ...numericColumns('Values', ...percents.map(labelOf), 'Highest', ...(shares ? ['Top 1%'] : [])),
    ],
    rows: [
      ...groups.toSorted((a, b) => tailOf(b) - tailOf(a)).map((group) => rowOf(group, shorten(group.name, 40))),
      rowOf(result, 'All together'),
    ],
    sortable: { column: 2 + leading, descending: true, footRows: 1 },
    caption: `${captionOf(groups, level)}${top}`,
  };
}

function chartOf(result: DistributionResult, by: string, level: string): Block[] {
  const { name, groups, figures, percentiles = [] } = result;
  const largest = figures.tails.toSorted((a, b) => b.size - a.size).slice(0, MOST_CURVES);
  const curves = figures.tails.filter((curve) => largest.includes(curve));
  const marks = groups ? [] : percentiles.filter(({ percent }) => percent >= 50);
  const caption = [
    'From 90% on, each step to the right leaves a tenth as many rows. A line ends at its highest value.',
    marks.some(({ interval }) => interval) && `The bars are ${level} intervals.`,
    curves.length < figures.tails.length && `The ${MOST_CURVES} largest of ${figures.tails.length} groups are drawn.`,
  ];
  const about = {
    title: 'The far tail',
    description: `The percentiles of ${quoted(name)} from the median to the highest value${groups ? `, for each group of ${quoted(by)}` : ''}.`,
    caption: caption.filter(Boolean).join(' '),
  };
  return chartsBlock([tailChart(about, shorten(name), curves, marks, groups && shorten(by))]);
}

/** `by` names the groups. */
export function percentileBlocks(result: DistributionResult, by: string, options: DistributionOptions): Block[] {
  const { percentiles, groups, topShare } = result;
  if (!percentiles) return [];
  const level = formatPercent(1 - options.alpha, 4);
  const percents = percentiles.map(({ percent }) => percent);
  const top = !groups && typeof topShare === 'number';
  return sectionBlock('Percentiles', [
    groups ? groupTable(result, percents, by, level) : columnTable(result, percents, level),
    ...(top ? [textBlock(`The highest 1% of the rows hold ${formatPercent(topShare)} of the total.`)] : []),
    ...(drawsTail(result, options) ? chartOf(result, by, level) : []),
  ]);
}
