/** The section of the mean and the median with their intervals: a picture, a table, and which to quote. */
import { type Estimate, intervalChart } from '../../charts/ranges';
import { ruleOf } from '../../findings/registry';
import { formatSkewness } from '../../findings/words';
import type { Block, TableBlock } from '../../report/report';
import type { Interval } from '../../shared/figures';
import { formatCount, formatNumber, formatPercent, listOf, quoted, shorten } from '../../shared/format';
import { chartsBlock, foldedBlock, numericColumns, pCell, sectionBlock } from '../wording/blocks';
import { type Measured, trustText } from './mean';
import { amountIn, intervalText } from './numbers';
import type { DistributionOptions } from './options';
import { drawsTail, givesMedian } from './percentiles/report';
import type { DistributionResult, Intervals, MeasuredGroup } from './result';

const MOST_DRAWN_GROUPS = 16;

/** Percentiles take the place of the median, and of the chart too, unless that is the only one to compare groups. */
interface Shown {
  readonly median: boolean;
  readonly chart: boolean;
}

interface Line extends Pick<Estimate, 'role'> {
  readonly figure: string;
  readonly method: string;
  readonly value: number | null | undefined;
  readonly interval: Interval | null | undefined;
}

function linesOf({ median, mean, geometricMean, intervals }: Measured, weighted: boolean): Line[] {
  const exact = !weighted && !intervals.clusters && !intervals.widening;
  const lines: Line[] = [
    {
      figure: 'Median',
      method: exact ? 'distribution-free' : 'Woodruff’s',
      role: 'highlight',
      value: median,
      interval: intervals.median,
    },
    { figure: 'Mean', method: 'bootstrap-t', role: 'accent', value: mean, interval: intervals.mean },
    { figure: 'Mean', method: 'Student’s t', role: 'data', value: mean, interval: intervals.student },
    {
      figure: 'Geometric mean',
      method: 'Student’s t of the logs',
      role: 'data',
      value: geometricMean,
      interval: intervals.geometricMean,
    },
  ];
  return lines.filter(({ value }) => typeof value === 'number');
}

function drawable(label: string, { figure, method, role, value, interval }: Line): Estimate[] {
  return interval && typeof value === 'number' ? [{ label, kind: `${figure}, ${method}`, role, value, interval }] : [];
}

const WITHHELD: Record<NonNullable<Intervals['withheld']>, string> = {
  series: 'each row follows the one before, so the series may have no steady mean',
  'few-units': 'the rows of a unit are alike, and the units are too few to allow for that',
  residuals: 'the mean of residuals is 0 by construction',
  constant: 'the values are too few, or all equal',
};

/** The percentiles have found rows in runs, which the mean's intervals allow for only in a series. */
function ignoresRuns({ percentileBasis, intervals: { withheld, widening } }: Measured): boolean {
  return (percentileBasis === 'runs' || percentileBasis === 'wanders') && !withheld && !widening;
}

/** What the intervals allow for, and why any is missing. */
function basisSentences(
  samples: readonly (Measured & { name: string })[],
  grouped: boolean,
  replicates: number,
  shown: Shown,
): string[] {
  const saying = (words: (intervals: Intervals) => string | false | undefined): string[] => {
    const names = new Map<string, string[]>();
    for (const { name, intervals } of samples) {
      const text = words(intervals);
      if (text) names.set(text, [...(names.get(text) ?? []), quoted(name)]);
    }
    return [...names].map(([text, some]) =>
      grouped && some.length < samples.length
        ? `In ${listOf(some, 3)}, ${text}.`
        : `${text[0].toUpperCase()}${text.slice(1)}.`,
    );
  };
  const noBootstrap = replicates === 0 ? 'replicates' : 'more replicates, or more different values';
  return [
    ...saying(({ withheld }) => withheld && `no interval is given: ${WITHHELD[withheld]}`),
    ...saying(
      ({ clusters }) => clusters && `the intervals allow for rows of the same ${quoted(clusters.by)} being alike`,
    ),
    ...saying(({ widening }) =>
      widening === undefined
        ? undefined
        : `the intervals are widened${grouped ? '' : ` ${formatNumber(widening, 2)} times`}, since neighbouring rows are alike`,
    ),
    ...saying(
      ({ withheld, median }) => shown.median && !withheld && !median && 'the median’s interval needs more values',
    ),
    ...(samples.some(ignoresRuns)
      ? ['The mean’s intervals take the rows as independent, so they are too narrow where neighbours are alike.']
      : []),
    ...saying(({ withheld, mean }) => !withheld && !mean && `the bootstrap-t interval needs ${noBootstrap}`),
  ];
}

/** Bootstrap-t where there is one. */
export function meanInterval({ mean, student }: Intervals): Interval | null {
  return mean ?? student;
}

function groupTable(title: string, groups: readonly MeasuredGroup[], alpha: number, shown: Shown): TableBlock {
  const within = (group: Measured, value: number | null | undefined, interval?: Interval | null): string =>
    `${amountIn(group, value)}${interval ? ` (${intervalText(group, interval)})` : ''}`;
  const geometric = groups.some(({ geometricMean }) => geometricMean !== undefined);
  const given = groups.some(({ intervals }) => !intervals.withheld);
  const student = groups.some(({ intervals }) => !intervals.mean && intervals.student);
  const methods = `In brackets are ${formatPercent(1 - alpha, 4)} intervals; a mean’s is the bootstrap-t${student ? ', or Student’s where there is none' : ''}. `;
  return {
    kind: 'table',
    columns: [
      { label: shorten(title, 24) },
      ...numericColumns(
        ...(shown.median ? ['Values', 'Median'] : []),
        'Mean',
        ...(geometric ? ['Geometric mean'] : []),
        'Skewness',
        'p',
      ),
      { label: 'Findings' },
    ],
    rows: groups.map((group) => [
      shorten(group.name, 30),
      ...(shown.median ? [formatCount(group.count), within(group, group.median, group.intervals.median)] : []),
      within(group, group.mean, meanInterval(group.intervals)),
      ...(geometric ? [within(group, group.geometricMean, group.intervals.geometricMean)] : []),
      formatSkewness(group.skewness),
      pCell(group.p, alpha),
      group.findings.map((finding) => ruleOf(finding).label).join(', '),
    ]),
    caption: `${given ? methods : ''}p is that of symmetry, corrected for the other tests.`,
  };
}

function groupBlocks(
  { name, groups = [] }: DistributionResult,
  by: string,
  weighted: boolean,
  alpha: number,
  shown: Shown,
): Block[] {
  const estimates = groups.flatMap((group) => {
    const [median, bootstrap, student] = linesOf(group, weighted);
    return group.count > 0
      ? [bootstrap.interval ? bootstrap : student, median].flatMap((line) =>
          drawable(group.name, { ...line, role: line === median ? 'highlight' : 'accent' }),
        )
      : [];
  });
  const about = {
    title: `Each group’s mean and median, with ${formatPercent(1 - alpha, 4)} intervals`,
    description: `The mean and the median of ${quoted(name)} in each group of ${quoted(by)}, with their intervals.`,
    caption: `A dot is a mean, and a diamond a median.${groups.some(({ intervals }) => intervals.withheld) ? ' Groups without an interval are not drawn.' : ''}`,
  };
  const chart = chartsBlock(estimates.length > 0 ? [intervalChart(about, shorten(name), estimates)] : []);
  return [...(shown.chart && groups.length <= MOST_DRAWN_GROUPS ? chart : []), groupTable(by, groups, alpha, shown)];
}

function columnBlocks(result: DistributionResult, weighted: boolean, alpha: number, shown: Shown): Block[] {
  const level = formatPercent(1 - alpha, 4);
  const lines = linesOf(result, weighted).filter(({ interval }) => interval);
  if (lines.length === 0) return [];
  const about = {
    title: `${level} intervals`,
    description: `The median and the mean of ${quoted(result.name)}, with their ${level} intervals.`,
  };
  const estimates = lines.flatMap((line) =>
    drawable(line.figure === 'Mean' ? `Mean, ${line.method}` : line.figure, line),
  );
  const table: TableBlock = {
    kind: 'table',
    columns: [{ label: 'Figure' }, ...numericColumns('Value', `${level} interval`), { label: 'Method' }],
    rows: lines
      .filter(({ figure }) => shown.median || figure !== 'Median')
      .map(({ figure, value, interval, method }) => [
        figure,
        amountIn(result, value),
        intervalText(result, interval),
        method,
      ]),
  };
  return [...chartsBlock(shown.chart ? [intervalChart(about, shorten(result.name), estimates)] : []), table];
}

/** `by` names the groups. The section is folded for residuals, whose mean is 0. */
export function estimateBlocks(
  result: DistributionResult,
  by: string,
  weighted: boolean,
  options: DistributionOptions,
): Block[] {
  const { alpha, replicates } = options;
  const told = givesMedian(result);
  const shown = { median: !told, chart: !told || (result.groups !== undefined && !drawsTail(result, options)) };
  const { groups, intervals, median, mean } = result;
  const residuals = intervals.withheld === 'residuals';
  const figures = groups
    ? groupBlocks(result, by, weighted, alpha, shown)
    : columnBlocks(result, weighted, alpha, shown);
  const sentences = [
    figures.length === 0 && !residuals
      ? `The ${shown.median ? `median is ${amountIn(result, median)} and the mean` : 'mean is'} ${amountIn(result, mean)}.`
      : '',
    ...basisSentences(groups ?? [result], groups !== undefined, replicates, shown),
    (residuals && result.spread) || (groups ?? [result]).some(ignoresRuns) ? '' : trustText(result, alpha),
  ];
  const text = sentences.filter(Boolean).join(' ');
  return (residuals && !groups ? foldedBlock : sectionBlock)(
    shown.median || shown.chart ? 'Mean and median' : 'The mean',
    [...figures, ...(text ? [{ kind: 'text', text } as const] : [])],
  );
}
