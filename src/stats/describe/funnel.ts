/** The smooth edge of a band round the diagonal, from half-widths that were simulated at a few places. */
import { range } from '../../shared/arrays';
import type { Point } from '../../shared/figures';

const CORNERS = 48;
/** Of the Gaussian kernel, on the scale of the log of the distance along the diagonal. */
const BANDWIDTH = 0.3;

/**
 * The edge above the diagonal, from the origin to `reach` along it. At `places` along the diagonal, the edge is about
 * `halves` to the left and as much up. The half-width's share of the distance is smoothed, and held constant beyond the
 * outermost place. The edge never turns back, and is widened where it would.
 */
export function funnel(places: readonly number[], halves: readonly number[], reach: number): Point[] {
  const known = places.flatMap((place, i) =>
    place > 0 ? { at: Math.log(place), share: Math.min(1, halves[i] / place) } : [],
  );
  if (known.length === 0) return [];
  const [first, last] = [Math.min, Math.max].map((pick) => pick(...known.map(({ at }) => at)));
  const shareAt = (place: number): number => {
    const log = Math.max(first, Math.min(last, Math.log(place)));
    const distances = known.map(({ at }) => ((at - log) / BANDWIDTH) ** 2 / 2);
    const nearest = Math.min(...distances);
    const weights = distances.map((distance) => Math.exp(nearest - distance));
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return known.reduce((sum, { share }, i) => sum + (share * weights[i]) / total, 0);
  };
  const along = range(CORNERS + 1).map((corner) => reach * (corner / CORNERS) ** 2);
  const widths = along.map((place) => place * shareAt(place));
  // Far out, the width never shrinks; and the near side of the band never moves back towards the axis.
  for (let i = 1; i <= CORNERS; i++) widths[i] = Math.max(widths[i], widths[i - 1]);
  for (let i = CORNERS - 1; i >= 0; i--)
    widths[i] = Math.min(along[i], Math.max(widths[i], widths[i + 1] - (along[i + 1] - along[i])));
  return along.map((place, i) => [place - widths[i], place + widths[i]]);
}
