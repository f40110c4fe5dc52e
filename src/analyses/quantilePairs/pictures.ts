import type { Work } from '../../shared/work';
import { arrowPlot } from '../../stats/quantiles/arrowPlot';
import { normalArrowsOfEach } from '../../stats/quantiles/normalArrows';
import type { Points } from '../../stats/linear/points';
import type { Flatness } from '../../stats/quantiles/scaling';
import { summariseWeb, PAPER_WEB, webOf } from '../../stats/quantiles/web';
import { type ArrowResult, arrowResult, MOST_ARROWS } from './arrows';
import { type WebResult, webResult } from './web';
import type { Sample } from '../selection/sample';

export interface Pictures {
  readonly arrows: ArrowResult;
  readonly web: WebResult;
}

/**
 * The arrow plot and the web of each version of a sample's pair. The web reuses the arrow plot's work, so it costs
 * little more.
 */
export async function picturesOf(
  sample: Sample,
  versions: readonly Points[],
  work: Work,
): Promise<(Pictures | Flatness)[]> {
  return (await normalArrowsOfEach(versions, work)).map((arrows, i) => {
    if (typeof arrows === 'string') return arrows;
    const { field, scaling } = arrows;
    const found = { web: webOf(field, scaling, PAPER_WEB), summary: summariseWeb(versions[i], field, scaling) };
    return { arrows: arrowResult(arrowPlot(arrows, MOST_ARROWS), sample), web: webResult(sample, versions[i], found) };
  });
}
