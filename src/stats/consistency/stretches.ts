/** Where along a curve self-consistency fails: the mean residual of each stretch, which should be 0. */
import type { Stretch } from '../../shared/figures';
import { quantiles } from '../order/order';
import { AT_CENTRE } from './circleSum';
import type { LineCoordinates } from './lines';
import type { UnitCloud } from './unitCloud';

export interface Stretches {
  /** Those that hold rows, in order. */
  readonly stretches: readonly Stretch[];
  /** The one whose residuals add up to most, for their number. */
  readonly strongest: Stretch;
}

class StretchSums {
  private readonly counts: Float64Array;
  private readonly places: Float64Array;
  private readonly sums: Float64Array;
  private readonly squares: Float64Array;

  constructor(length: number) {
    [this.counts, this.places, this.sums, this.squares] = [0, 0, 0, 0].map(() => new Float64Array(length));
  }

  add(stretch: number, place: number, residual: number): void {
    this.counts[stretch]++;
    this.places[stretch] += place;
    this.sums[stretch] += residual;
    this.squares[stretch] += residual * residual;
  }

  /** `pooled` takes the residuals to vary alike in every stretch, as they do round a spherical cloud. */
  means(pooled: boolean): Stretches {
    const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value);
    const variance = total(this.squares) / total(this.counts);
    const stretches = [...this.counts].flatMap((count, i) => {
      const margin = (2 * Math.sqrt(pooled ? count * variance : this.squares[i])) / count;
      return count > 0 ? [{ place: this.places[i] / count, count, mean: this.sums[i] / count, margin }] : [];
    });
    const strength = ({ mean, count }: Stretch): number => mean * mean * count;
    return { stretches, strongest: stretches.reduce((best, next) => (strength(next) > strength(best) ? next : best)) };
  }
}

/** Equal sectors, one of them centred on each axis. Places are the sectors' middles, in degrees from the x axis. */
export function circleStretches({ x, y }: UnitCloud): Stretches {
  const sectors = x.length < 100 ? 8 : x.length < 1000 ? 12 : x.length < 10_000 ? 24 : 36;
  const sums = new StretchSums(sectors);
  for (let i = 0; i < x.length; i++) {
    const distance = Math.sqrt(x[i] * x[i] + y[i] * y[i]);
    if (distance <= AT_CENTRE) continue;
    const sector = Math.floor((Math.atan2(y[i], x[i]) / (2 * Math.PI) + 1) * sectors + 0.5) % sectors;
    sums.add(sector, (360 * sector) / sectors, distance - 1);
  }
  return sums.means(true);
}

/** Stretches of equal length, but that the two at the ends take in the tails. Places are mean scores. */
export function lineStretches({ scores, residuals }: LineCoordinates): Stretches {
  const length = Math.max(3, Math.min(24, Math.round(1.5 * Math.cbrt(scores.length))));
  const tail = Math.max(0.002, Math.min(0.1, 5 / scores.length));
  const [low, high] = quantiles(scores, [tail, 1 - tail]);
  const perScore = length / (high - low || 1);
  const sums = new StretchSums(length);
  for (let i = 0; i < scores.length; i++) {
    sums.add(Math.max(0, Math.min(length - 1, Math.floor((scores[i] - low) * perScore))), scores[i], residuals[i]);
  }
  return sums.means(false);
}
