import type { Bulk } from '../../charts/bulk';
import type { Web } from '../../shared/figures';
import type { Points } from '../../stats/linear/points';
import { mirroredRing, type WebSummary } from '../../stats/quantiles/web';
import { bulkOf } from '../figures/bulk';
import type { Sample } from '../selection/sample';

/** The web of one sample, in the file's units. */
export interface WebResult extends Web, Pick<WebSummary, 'spread' | 'lean'> {
  readonly size: number;
  /** The rows behind it. */
  readonly figures: Bulk;
}

export function webResult(
  sample: Sample,
  points: Points,
  { web, summary }: { web: Web; summary: WebSummary },
  mostPoints?: number,
): WebResult {
  const hold = [...web.rings.flatMap((ring) => ring.points), ...mirroredRing(web)];
  const figures = bulkOf(sample, points, { hold, mostPoints });
  return { ...web, size: sample.size, spread: summary.spread, lean: summary.lean, figures };
}
