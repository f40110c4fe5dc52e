import type { Chart } from '../../charts/chart';
import { histogramPanels } from '../../charts/histogram';
import { plural, shorten } from '../../shared/format';
import { formatSkewness } from '../../findings/words';
import type { NumberSummary } from './result';

export function histogramCharts(numbers: readonly NumberSummary[]): Chart[] {
  const panels = numbers.flatMap(({ name, role, skewness, figures: { histogram } }) =>
    histogram && skewness !== null && role !== 'id'
      ? { histogram, title: `${shorten(name, 24)}\nskewness ${formatSkewness(skewness)}` }
      : [],
  );
  if (panels.length === 0) return [];
  const about = {
    title: 'Each column on its own',
    description: `Histograms of ${plural(panels.length, 'numeric column')}. The tables below give their summaries.`,
    caption: 'Every value is counted. Each histogram has its own scale.',
  };
  return [{ ...histogramPanels(about, panels), across: Math.min(4, panels.length), aspect: 0.55 }];
}
