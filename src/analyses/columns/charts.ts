import type { Chart } from '../../charts/chart';
import { histogramPanels } from '../../charts/histogram';
import { range } from '../../shared/arrays';
import { plural, shorten } from '../../shared/format';
import { undrawnValuesWords } from '../figures/beyond';
import type { NumberSummary } from './result';

export function histogramCharts(numbers: readonly NumberSummary[]): Chart[] {
  const drawn = numbers.flatMap(({ name, role, skewness, figures: { histogram } }) =>
    histogram && skewness !== null && role !== 'id' ? { name, histogram, beyond: undrawnValuesWords(histogram) } : [],
  );
  // Panels line up only if their titles have as many lines.
  const lines = Math.max(0, ...drawn.map(({ beyond }) => beyond.length));
  const panels = drawn.map(({ name, histogram, beyond }) => ({
    histogram,
    title: [shorten(name, 24), ...range(lines).map((line) => beyond.at(line) ?? '\u00a0')].join('\n'),
  }));
  if (panels.length === 0) return [];
  const about = {
    title: 'Each column on its own',
    description: `Histograms of ${plural(panels.length, 'numeric column')}. The tables below give their summaries.`,
    caption: lines > 0 ? 'Far values would squeeze the bars, so they are counted under the column’s name.' : undefined,
  };
  return [{ ...histogramPanels(about, panels), across: Math.min(4, panels.length), aspect: 0.55 }];
}
