import type { Chart } from '../../charts/chart';
import { histogramPanels } from '../../charts/histogram';
import { plural, shorten } from '../../shared/format';
import { beyondWords } from '../figures/beyond';
import type { NumberSummary } from './result';

export function histogramCharts(numbers: readonly NumberSummary[]): Chart[] {
  const panels = numbers.flatMap(({ name, role, skewness, figures: { histogram } }) => {
    if (!histogram || skewness === null || role === 'id') return [];
    const beyond = beyondWords(histogram);
    const title = [shorten(name, 24), ...beyond.map((words) => `and ${words}`)].join('\n');
    return { histogram, title, cut: beyond.length > 0 };
  });
  if (panels.length === 0) return [];
  const about = {
    title: 'Each column on its own',
    description: `Histograms of ${plural(panels.length, 'numeric column')}. The tables below give their summaries.`,
    caption: panels.some(({ cut }) => cut)
      ? 'Far values would squeeze the bars, so they are counted under the column’s name.'
      : undefined,
  };
  return [{ ...histogramPanels(about, panels), across: Math.min(4, panels.length), aspect: 0.55 }];
}
