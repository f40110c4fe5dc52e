/** The spherical statistic as a Fourier series in the rows' angles, whose terms are sums over rows. */
import { mean } from '../basic/univariate';
import { drawBlocks, MOST_BLOCKS } from '../inference/blocks';
import { distancesOf, norm, type Points } from '../linear/points';
import type { Offsets } from './offsets';

export interface SphericalOptions {
  /** The a of the weight function exp(−at²). */
  readonly weight: number;
  readonly standardise: boolean;
}

/** The kernel's Fourier cosine coefficients round the circle, by the midpoint rule. */
export function fourierCoefficients(weight: number): Float64Array {
  const length = Math.max(8, Math.ceil(1 + Math.sqrt(10 / weight)));
  const step = Math.PI / (16 * length);
  return Float64Array.from({ length }, (_, i) => {
    let sum = 0;
    for (let angle = step / 2; angle < Math.PI; angle += step) {
      sum += Math.cos(angle) * Math.exp(-(angle * angle) / (4 * weight)) * Math.cos((i + 1) * angle);
    }
    return Math.max(0, (2 * sum * step) / Math.sqrt(Math.PI * weight));
  });
}

/**
 * Rows nearer the centre than this many mean distances count as at the centre, since 1 / distance would otherwise have
 * an infinite variance.
 */
const NEAREST = 0.25;
/**
 * A thin ring fixes its median so poorly that the rows turned about it vary more than the data, which gave 8% false
 * alarms at 50 rows. This much more weight on the part that does not vary brings that to the level.
 */
const CENTRING_WEIGHT = 1.5;

/**
 * About the mean of the statistic over spherical clouds that have this unit cloud's distances r. A row adds
 * the square of its influence on each harmonic: r − 1, plus c·r on the first, where c allows for centring on the mean.
 */
export function nullMean({ x, y }: Points, coefficients: Float64Array): number {
  let [squares, inverses] = [0, 0];
  for (let i = 0; i < x.length; i++) {
    const r = norm(x[i], y[i]);
    squares += (r - 1) * (r - 1);
    inverses += 1 / Math.max(r, NEAREST);
  }
  const variance = squares / x.length;
  const c = inverses / (2 * x.length) - 1;
  const first = (1 + c) ** 2 * variance + CENTRING_WEIGHT * c * c;
  return coefficients.reduce((sum, value, m) => sum + value * (m > 0 ? variance : first), 0);
}

/** With z = r·exp(iθ) a row's offset in mean distances: all that a replicate needs to know of each block. */
export interface HarmonicBlocks {
  /** For each block, as complex numbers: Σz, Σz², then Σ(r − 1)·exp(imθ) for m = 1, 2, … */
  readonly sums: Float64Array;
  /** The kernel's Fourier coefficient for each m, over the number of rows. */
  readonly coefficients: Float64Array;
  /** Centring on the mean adds this multiple of Σz to the first harmonic, to first order. */
  readonly centring: number;
  /** Standardising adds this multiple of Re Σz² to the second, to first order. */
  readonly standardising: number;
}

export function harmonicBlocks(
  { pair: { x, y }, typicalDistance }: Offsets,
  { weight, standardise }: SphericalOptions,
  seed: number,
): HarmonicBlocks {
  const size = x.length;
  const blockOf = drawBlocks(size, MOST_BLOCKS, seed);
  const distances = distancesOf({ x, y });
  const radius = mean(distances);
  // A row nearer the centre than the mean usually is would make the first-order term overshoot without bound.
  const near = typicalDistance / Math.sqrt(size);
  const coefficients = fourierCoefficients(weight).map((value) => value / size);
  const stride = 4 + 2 * coefficients.length;
  const sums = new Float64Array(MOST_BLOCKS * stride);
  let inverses = 0;
  let squares = 0;
  for (let i = 0; i < size; i++) {
    if (distances[i] === 0) continue;
    const start = blockOf[i] * stride;
    const r = distances[i] / radius;
    const turnCos = x[i] / distances[i];
    const turnSin = y[i] / distances[i];
    if (distances[i] > near) inverses += 1 / r;
    squares += r * r;
    sums[start] += r * turnCos;
    sums[start + 1] += r * turnSin;
    sums[start + 2] += r * r * (turnCos * turnCos - turnSin * turnSin);
    sums[start + 3] += r * r * 2 * turnCos * turnSin;
    for (let at = start + 4, cos = r - 1, sin = 0; at < start + stride; at += 2) {
      const next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
      sums[at] += cos;
      sums[at + 1] += sin;
    }
  }
  const standardising = standardise ? -size / (4 * squares) : 0;
  return { sums, coefficients, centring: inverses / (2 * size) - 1, standardising };
}

/**
 * The statistic's Fourier series, with each block turned by its own angle. The data goes through it too, unturned,
 * so that the p-value compares like with like whatever the series leaves out.
 */
export function turnedSeries(blocks: HarmonicBlocks, cosines: Float64Array, sines: Float64Array): number {
  const { sums, coefficients, centring, standardising } = blocks;
  const totals = new Float64Array(2 * coefficients.length);
  for (let block = 0, at = 0; block < MOST_BLOCKS; block++) {
    const [turnCos, turnSin] = [cosines[block], sines[block]];
    totals[0] += centring * (sums[at] * turnCos - sums[at + 1] * turnSin);
    totals[1] += centring * (sums[at] * turnSin + sums[at + 1] * turnCos);
    totals[2] += standardising * (sums[at + 2] * (2 * turnCos * turnCos - 1) - sums[at + 3] * 2 * turnCos * turnSin);
    at += 4;
    for (let m = 0, cos = turnCos, sin = turnSin; m < totals.length; m += 2, at += 2) {
      totals[m] += sums[at] * cos - sums[at + 1] * sin;
      totals[m + 1] += sums[at] * sin + sums[at + 1] * cos;
      const next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
    }
  }
  return coefficients.reduce((sum, value, m) => sum + value * (totals[2 * m] ** 2 + totals[2 * m + 1] ** 2), 0);
}
