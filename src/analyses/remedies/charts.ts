import type { Chart } from '../../charts/chart';
import { histogramPanels } from '../../charts/histogram';
import type { Histogram } from '../../shared/figures';
import { shorten } from '../../shared/format';
import { formatSkewness } from '../../findings/words';
import { shortFormula } from './formula';
import type { Remedy } from './result';

export function beforeAndAfter(remedy: Remedy, histograms: readonly [Histogram, Histogram]): Chart {
  const [before, after] = [remedy.before, remedy.after].map(formatSkewness);
  const title = `${shorten(remedy.name, 24)} → ${shortFormula(remedy, 24)}`;
  const description = `Histograms of ${shorten(remedy.name)}, with skewness ${before}, and of ${shortFormula(remedy)}, with skewness ${after}.`;
  return histogramPanels({ title, description }, [
    { title: `Before: skewness ${before}`, histogram: histograms[0], role: 'muted' },
    { title: `After: skewness ${after}`, histogram: histograms[1] },
  ]);
}
