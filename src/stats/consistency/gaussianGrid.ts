import { affine } from '../linear/vectors';

/**
 * Gaussian kernel sums along a line in linear time.
 *
 * exp(−(s − t)²/4a) is a constant times ∫ b(s − u)·b(t − u) du, where b(v) = exp(−v²/2a) is a narrower kernel. The
 * trapezoid rule on that integral turns the sum over pairs of rows into a sum of squares over a grid, and a row
 * reaches only the few nodes near it, so far outliers cost nothing extra.
 */
export class GaussianGrid {
  /** How many nodes there are. */
  readonly nodes: number;
  /** The kernel b of the row last placed, at consecutive nodes. */
  readonly kernel: Float64Array;
  /** Turns the sum of squares over the nodes into Σᵢⱼ εᵢεⱼ·√(π/a)·exp(−(sᵢ − sⱼ)²/4a). */
  readonly factor: number;
  /** Each row's place, in steps. */
  private readonly places: Float64Array;
  private readonly decay: number;
  /** The kernel of a row that lies on a node. */
  private readonly centred: Float64Array;

  /** Errors are of the order of exp(−negligible). */
  constructor(scores: Float64Array, weight: number, negligible: number) {
    const step = Math.PI * Math.sqrt(weight / negligible);
    this.decay = (step * step) / (2 * weight);
    const width = 2 * Math.ceil(Math.sqrt(negligible / this.decay));
    this.factor = step / weight;
    this.kernel = new Float64Array(width);
    this.centred = this.kernel.map((_, k) => Math.exp(-this.decay * (k + 1 - width / 2) ** 2));
    this.places = affine(scores, 1 / step, 0);
    this.nodes = Math.floor(closeGaps(this.places, width + 1)) + width;
  }

  /** Fills `kernel` for a row and gives its first node. Two exponentials serve all its nodes. */
  place(row: number): number {
    const { kernel, centred, decay } = this;
    const first = Math.floor(this.places[row]);
    const offset = this.places[row] - first;
    const ratio = Math.exp(2 * decay * offset);
    let tilt = Math.exp(-decay * offset * (offset + kernel.length - 2));
    for (let k = 0; k < kernel.length; k++, tilt *= ratio) kernel[k] = centred[k] * tilt;
    return first;
  }
}

/** Places within this many gaps of 0 stay as they are, so that only the few beyond need sorting. */
const CORE_GAPS = 2;

/** Moves far places inwards until no gap exceeds `gap`, across which rows do not meet, and starts them from 0. */
function closeGaps(places: Float64Array, gap: number): number {
  const core = CORE_GAPS * gap;
  const below: number[] = [];
  const above: number[] = [];
  for (let i = 0; i < places.length; i++) if (Math.abs(places[i]) > core) (places[i] < 0 ? below : above).push(i);
  const close = (rows: number[], side: number): number => {
    let [was, is] = [core, core];
    for (const row of rows.sort((a, b) => side * (places[a] - places[b]))) {
      const next = side * places[row];
      is += Math.min(gap, next - was);
      was = next;
      places[row] = side * is;
    }
    return is;
  };
  const [low, high] = [close(below, -1), close(above, 1)];
  for (let i = 0; i < places.length; i++) places[i] += low;
  return low + high;
}
