/** The row bootstrap of the three measures. */
import { histogramPanels } from '../../charts/histogram';
import type { Block } from '../../report/report';
import { InputError } from '../../shared/errors';
import type { Histogram } from '../../shared/figures';
import { formatCount, plural } from '../../shared/format';
import type { Work } from '../../shared/work';
import { histogramOf } from '../../stats/basic/histogram';
import { quantiles } from '../../stats/order/order';
import { shapeOf } from '../../stats/basic/univariate';
import { bootstrapMeasures } from '../../stats/moments/bootstrap';
import { type Measure, type PerMeasure, perMeasure } from '../../stats/moments/measures';
import type { Context } from '../analysis';
import { leastRows } from '../selection/problems';
import type { Sample } from '../selection/sample';
import { numericColumns } from '../wording/blocks';
import { formatUnitless } from '../wording/skew';
import { measureLabels, type SkewnessMeasures } from './measures';
import { DEFAULT_RESAMPLES, type SkewnessOptions } from './options';

/** Each resample reads all its rows, so beyond these sizes the bootstrap runs only when asked for. */
const MOST_AUTOMATIC_CELLS = 50_000;
const MOST_AUTOMATIC_COLUMNS = 25;
/** A resample may outgrow the data up to this many rows. */
const MOST_EXTRA_ROWS = 100_000;

interface Resampled {
  readonly mean: number;
  readonly deviation: number;
  /** The 2.5%, 50% and 97.5% points. */
  readonly quantiles: readonly number[];
  readonly figures: Histogram;
}

export interface BootstrapPlan {
  readonly replicates: number;
  readonly rows: number;
}

export interface BootstrapResult extends BootstrapPlan {
  readonly singular: number;
  /** null where every resample was singular. */
  readonly measures: PerMeasure<Resampled> | null;
}

/** The size of the bootstrap; undefined if none is to be run. */
export function bootstrapPlan(
  { size, names }: Sample,
  options: SkewnessOptions,
  { note, methodNote }: Pick<Context<never>, 'note' | 'methodNote'>,
): BootstrapPlan | undefined {
  const rows = options.bootstrapRows ?? size;
  const [least, most] = [leastRows(names.length), Math.max(size, MOST_EXTRA_ROWS)];
  if (rows < least || rows > most) {
    throw new InputError(
      `Rows per bootstrap replicate (--bootstrap-rows) must be from ${least} to ${formatCount(most)} for this data, not ${formatCount(rows)}.`,
    );
  }
  const asked = options.bootstrap ?? (options.bootstrapRows && DEFAULT_RESAMPLES);
  if (options.replicates === 0) {
    if (asked) note('With 0 replicates nothing is simulated, so the bootstrap did not run.');
    return undefined;
  }
  const small = rows * names.length <= MOST_AUTOMATIC_CELLS && names.length <= MOST_AUTOMATIC_COLUMNS;
  if (asked === undefined && !small)
    methodNote('On data this large the bootstrap runs only when asked for (--bootstrap).');
  const replicates = asked ?? (small ? DEFAULT_RESAMPLES : 0);
  return replicates > 0 ? { replicates, rows } : undefined;
}

function summaryOf(values: readonly number[]): Resampled {
  const { mean, deviation } = shapeOf(values);
  return { mean, deviation, quantiles: quantiles(values, [0.025, 0.5, 0.975]), figures: histogramOf(values, 40) };
}

export async function runBootstrap(
  sample: Sample,
  plan: BootstrapPlan,
  seed: number,
  work: Work,
): Promise<BootstrapResult> {
  const { values, singular } = await bootstrapMeasures(sample.columns, { ...plan, seed }, work);
  return {
    ...plan,
    singular,
    measures: singular < plan.replicates ? perMeasure((name) => summaryOf(values[name])) : null,
  };
}

function resampleBlocks(bootstrap: BootstrapResult, observed: SkewnessMeasures, shown: readonly Measure[]): Block[] {
  const { measures, replicates, rows, singular } = bootstrap;
  if (!measures) return [];
  const about = {
    title: 'The measures in resamples of your rows',
    description: 'Histograms of the skewness measures over the bootstrap resamples, with the value of the data marked.',
    caption: `Bars: ${plural(replicates - singular, 'resample')} of ${plural(rows, 'row')}, drawn with replacement. They show how much each measure varies, and are no test: resampling adds skew of its own, the more so with fewer rows.`,
  };
  const panels = shown.map((name) => ({
    title: measureLabels[name],
    histogram: measures[name].figures,
    marker: { value: observed[name].statistic, label: `your data: ${formatUnitless(observed[name].statistic)}` },
  }));
  const labels = ['Your data', 'Mean', 'Standard deviation', '2.5%', 'Median', '97.5%'];
  return [
    { kind: 'charts', size: 'large', charts: [histogramPanels(about, panels, 'resample')] },
    {
      kind: 'table',
      columns: [{ label: 'Measure' }, ...numericColumns(...labels)],
      rows: shown.map((name) => {
        const { mean, deviation, quantiles: points } = measures[name];
        return [
          measureLabels[name],
          ...[observed[name].statistic, mean, deviation, ...points].map((value) => formatUnitless(value)),
        ];
      }),
    },
  ];
}

export function bootstrapSection(
  bootstrap: BootstrapResult | null,
  observed: SkewnessMeasures,
  shown: readonly Measure[],
): Block {
  const blocks: Block[] = [];
  if (bootstrap?.singular) {
    const text = `${formatCount(bootstrap.singular)} of ${plural(bootstrap.replicates, 'resample')} had a constant or collinear column, and so no measures.`;
    blocks.push({ kind: 'warning', text });
  }
  const action = { kind: 'view', analysis: 'skewness', options: { bootstrap: DEFAULT_RESAMPLES } } as const;
  const offer: Block[] = [
    {
      kind: 'text',
      text: 'The bootstrap, which shows how much each measure varies from sample to sample, was not run (--bootstrap).',
    },
    { kind: 'links', links: [{ text: `Resample the rows ${DEFAULT_RESAMPLES} times`, action }] },
  ];
  blocks.push(...(bootstrap ? resampleBlocks(bootstrap, observed, shown) : offer));
  return { kind: 'section', title: 'Bootstrap', folded: true, blocks };
}
