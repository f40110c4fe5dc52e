import type { Block, Cell, Report, TableBlock } from '../../report/report';
import { formatNumber, formatP, formatPercent, plural } from '../../shared/format';
import type { Selection } from '../selection/sample';
import { combinationText, NEGLIGIBLE_SKEW } from '../wording/skew';
import { reflectionChart, regionCharts, stepOutcome, stepsChart, widthNullChart } from './charts';
import { headlineOf } from './headline';
import type { DegreeResult, Direction } from './result';

const JOINT_HELP = [
  'The degree of symmetry counts the directions that can be turned round together without changing the distribution. Degree 1 is a mirror. If all directions can, the data is symmetric about a point. Directions are combinations of your columns, scaled to a standard deviation (sd) of 1.',
  'The reflection check finds the reflection that changes the third moments least, and tests it by applying it to rows chosen at random. It starts with all directions and stops at the first reflection that stands. It sees only third moments, so it can overstate the degree; where a few extreme rows rule those moments, it can also understate it.',
  'Blough’s published procedure takes the direction that looks most symmetric, tests it, removes it and goes on. It sees one direction at a time, and a mix of skewed columns often looks symmetric, so its degree is a loose upper bound.',
];

const LONE_HELP = [
  'In symmetric data, the point midway between opposite quantiles is the same for every pair of them. A curve shaped like a valley means a longer right tail, and a hill a longer left one.',
  'The band test sees asymmetry of any kind, but is cautious. The reflection check sees only skewness, and is quicker to find it. The column counts as symmetric (degree 1) if it passes both.',
];

const HELP = [
  'Q measures how lopsided a direction is: the distance, in standard deviations, between the highest and the lowest midpoint of opposite quantiles. Those two midpoints bound the location interval, which holds the mean, the median and every trimmed mean.',
  'The maximum-Q test asks whether the most lopsided direction is more so than chance allows. Trust the p-value from flipped rows. The paper’s assumes normal data, and takes heavy tails for asymmetry.',
  'A test that does not reject is no proof of symmetry, and with very many rows a trivial departure is rejected: look at the sizes too.',
];

type Combination = (direction: Pick<Direction, 'coefficients'>) => string;

const numeric = (label: string): TableBlock['columns'][number] => ({ label, numeric: true });

function summaryTable(
  { degree, publishedDegree, reflections, steps, maxWidth }: DegreeResult,
  alpha: number,
): TableBlock {
  const count = reflections.length;
  const last = reflections.findLast(({ p }) => p !== null) ?? reflections[0];
  const step = steps[steps.length - 1];
  const found = (p: number | null, withinRounding = false): string => {
    if (p === null) return 'not simulated';
    if (p > alpha) return 'no evidence of asymmetry';
    return withinRounding ? 'asymmetric, but within rounding' : 'not symmetric about a point';
  };
  const reflection: Cell =
    degree === null || count === 1 ? found(last.p) : { text: `degree ${degree} of ${count}`, strong: true };
  return {
    kind: 'table',
    columns: [{ label: 'Method' }, { label: 'Finding' }, { label: 'Size' }, numeric('p')],
    rows: [
      ['Reflection check', reflection, `skewness ${formatNumber(last.skewness)}`, formatP(last.p)],
      [
        count === 1 ? 'Band test' : 'Published procedure',
        count === 1 ? stepOutcome(step) : `degree ${publishedDegree} of ${count}`,
        `Q = ${formatNumber(step.width)}`,
        formatP(step.band.p),
      ],
      [
        'Maximum Q',
        found(maxWidth.p, maxWidth.withinRounding),
        `Q = ${formatNumber(maxWidth.statistic)}`,
        formatP(maxWidth.p),
      ],
    ],
    caption:
      count === 1
        ? 'Skewness is Mardia’s: for one column, the square of the usual one.'
        : 'For a degree, the size and p are those of the last test that was run.',
  };
}

function reflectionTables({ reflections, directions }: DegreeResult, combination: Combination): Block[] {
  const tests: TableBlock = {
    kind: 'table',
    title: 'Reflections',
    columns: [numeric('Directions reflected'), numeric('Skewness that breaks the symmetry'), numeric('p')],
    rows: reflections.map(({ reflected, skewness, p }) => [String(reflected), formatNumber(skewness), formatP(p)]),
  };
  if (!directions) return [tests];
  const rows = (span: readonly Direction[], role: string): Cell[][] =>
    span.map((direction) => [role, combination(direction), formatNumber(direction.skewness, 2)]);
  return [
    tests,
    {
      kind: 'table',
      title: 'Directions',
      columns: [{ label: 'Role' }, { label: 'Combination of columns' }, numeric('Skewness')],
      rows: [...rows(directions.other, 'not reflected'), ...rows(directions.symmetric, 'reflected')],
      caption: 'The reflected directions change sign together. Any mix of them would be symmetric too.',
    },
  ];
}

function stepsTable({ steps, stepAlpha }: DegreeResult, combination: Combination): TableBlock {
  const { critical, level } = steps[0].band;
  return {
    kind: 'table',
    columns: [numeric('Step'), { label: 'Direction' }, numeric('Q'), numeric('p')],
    rows: steps.map((step, i) => [
      String(i + 1),
      combination(step),
      formatNumber(step.width),
      step.band.rejected ? { text: formatP(step.band.p), strong: true } : formatP(step.band.p),
    ]),
    caption: `Each step is tested at ${formatPercent(stepAlpha, 3)} (Bonferroni). The band reaches ${plural(critical, 'rank')} each way, for a true level of ${formatPercent(level, 3)}.`,
  };
}

const MOST_LISTED_STEPS = 10;

function coefficientsTable({ steps, maxWidth }: DegreeResult, names: readonly string[]): TableBlock {
  const listed = steps.slice(0, MOST_LISTED_STEPS);
  return {
    kind: 'table',
    columns: [{ label: 'Column' }, ...listed.map((_, i) => numeric(`Step ${i + 1}`)), numeric('Maximum Q')],
    rows: names.map((name, j) => [
      name,
      ...[...listed, maxWidth].map(({ coefficients }) => formatNumber(coefficients[j])),
    ]),
    caption: listed.length < steps.length ? 'The JSON export holds the later steps.' : undefined,
  };
}

function intervalsTable({ intervals }: DegreeResult): TableBlock {
  return {
    kind: 'table',
    title: 'Location intervals',
    columns: [{ label: 'Column' }, ...['From', 'To', 'Mean', 'Median', 'Width in sd (Q)'].map(numeric)],
    rows: intervals.map(({ name, interval, mean, median, width }) => {
      // Enough digits to tell the ends apart under a large offset.
      const reach = Math.abs(mean) / (interval[1] - interval[0] || Math.abs(mean) || 1);
      const digits = Math.min(15, 3 + Math.max(0, Math.round(Math.log10(reach))));
      return [name, ...[...interval, mean, median].map((value) => formatNumber(value, digits)), formatNumber(width, 2)];
    }),
    caption: 'Every value in the interval is a reasonable centre for the column.',
  };
}

/** Where the skew lies, for a degree between none and all. */
function whereSkewed({ directions }: DegreeResult, combination: Combination): Block[] {
  if (!directions?.symmetric.length || !directions.other.length) return [];
  const [first] = directions.other;
  const along = `${combination(first)} (skewness ${formatNumber(first.skewness, 2)})`;
  const text =
    directions.other.length === 1
      ? `The direction that cannot be mirrored is ${along}.`
      : `The ${directions.other.length} directions that cannot be mirrored include ${along}.`;
  const alone = directions.other.every(({ skewness }) => Math.abs(skewness) < NEGLIGIBLE_SKEW);
  const why = alone
    ? ' It is hardly skewed on its own: the asymmetry can lie in how the other directions spread along it.'
    : '';
  return [{ kind: 'text', text: text + why }];
}

function widthSection({ maxWidth, intervals }: DegreeResult, combination: Combination, alpha: number): Block {
  const { statistic, p, classicalP } = maxWidth;
  const lone = intervals.length === 1;
  const lopsided = lone
    ? `This column has Q = ${formatNumber(statistic)}.`
    : `The most lopsided direction found is ${combination(maxWidth)}, with Q = ${formatNumber(statistic)}.`;
  const onlyNormal = p !== null && classicalP !== null && classicalP <= alpha && p > alpha;
  const why = onlyNormal
    ? ' Only the normal samples call that asymmetry, as they do wherever the tails are heavy.'
    : '';
  const chart = widthNullChart(maxWidth);
  return {
    kind: 'section',
    title: 'The maximum-Q test',
    folded: lone,
    blocks: [
      { kind: 'text', text: lopsided + why },
      ...(chart ? [{ kind: 'charts', size: 'large', charts: [chart] } as const] : []),
    ],
  };
}

export function degreeReport(
  result: DegreeResult,
  { names, covariance }: Selection,
  { alpha }: { readonly alpha: number },
): Omit<Report, 'notes'> {
  const combination: Combination = ({ coefficients }) => combinationText(names, coefficients, covariance.deviations);
  const bands: Block = { kind: 'charts', size: 'large', charts: [stepsChart(result)] };
  const summary = summaryTable(result, alpha);
  const width = widthSection(result, combination, alpha);
  const blocks: Block[] = result.region
    ? [
        ...whereSkewed(result, combination),
        { kind: 'charts', size: 'large', charts: [reflectionChart(result)] },
        summary,
        {
          kind: 'section',
          title: 'Blough’s procedure, step by step',
          blocks: [bands, stepsTable(result, combination)],
        },
        width,
        {
          kind: 'section',
          title: 'Where is the centre?',
          blocks: [{ kind: 'charts', size: 'medium', charts: regionCharts(result.region) }, intervalsTable(result)],
        },
        {
          kind: 'section',
          title: 'The reflection check in numbers',
          folded: true,
          blocks: reflectionTables(result, combination),
        },
        {
          kind: 'section',
          title: 'The directions’ coefficients in full',
          folded: true,
          blocks: [coefficientsTable(result, names)],
        },
      ]
    : [bands, summary, intervalsTable(result), width];
  return { ...headlineOf(result, alpha), blocks, help: [...(result.region ? JOINT_HELP : LONE_HELP), ...HELP] };
}
