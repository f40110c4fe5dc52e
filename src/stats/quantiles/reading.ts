import type { Points } from './points';

/**
 * The rank function at one place (Marden, equation 3), with what a Newton step needs. All are sums over the points,
 * not yet divided by their number. A point at the place itself adds nothing but its weight.
 */
export class Reading {
  x = NaN;
  y = NaN;
  /** The sum of the unit vectors from the points to the place. */
  pullX = NaN;
  pullY = NaN;
  /** The derivatives of that sum. */
  xx = NaN;
  xy = NaN;
  yy = NaN;
  /** About the most that the second derivatives can be: the sum of 1 / distance². */
  roughness = NaN;
  /** The nearest point, its squared distance, and how many rows lie on it. */
  nearestX = NaN;
  nearestY = NaN;
  nearestSquare = Infinity;
  nearestWeight = 0;

  restart(x: number, y: number): void {
    this.x = this.nearestX = x;
    this.y = this.nearestY = y;
    this.pullX = this.pullY = this.xx = this.xy = this.yy = this.roughness = this.nearestWeight = 0;
    this.nearestSquare = Infinity;
  }

  /** Takes the reading at a place by the direct sum. */
  sum({ x: xs, y: ys }: Points, x: number, y: number): void {
    this.restart(x, y);
    let pullX = 0;
    let pullY = 0;
    let xx = 0;
    let xy = 0;
    let yy = 0;
    let roughness = 0;
    let nearest = Infinity;
    for (let i = 0; i < xs.length; i++) {
      const dx = x - xs[i];
      const dy = y - ys[i];
      const square = dx * dx + dy * dy;
      if (square <= nearest) {
        this.meet(xs[i], ys[i], square);
        nearest = square;
        if (square === 0) continue;
      }
      const inverse = 1 / Math.sqrt(square);
      const unitX = dx * inverse;
      const unitY = dy * inverse;
      pullX += unitX;
      pullY += unitY;
      const bend = unitY * inverse;
      xx += unitY * bend;
      xy -= unitX * bend;
      yy += unitX * unitX * inverse;
      roughness += inverse * inverse;
    }
    this.pullX = pullX;
    this.pullY = pullY;
    this.xx = xx;
    this.xy = xy;
    this.yy = yy;
    this.roughness = roughness;
  }

  /** How many rows lie at the place itself. */
  get weightHere(): number {
    return this.nearestSquare === 0 ? this.nearestWeight : 0;
  }

  private meet(x: number, y: number, square: number): void {
    if (x === this.nearestX && y === this.nearestY) this.nearestWeight += 1;
    else {
      this.nearestX = x;
      this.nearestY = y;
      this.nearestWeight = 1;
    }
    this.nearestSquare = square;
  }
}

/** The rank function of a sample, which can be read anywhere in the plane. */
export interface RankField {
  /** The sample, perhaps rearranged. */
  readonly points: Points;
  /** Where it is rearranged: each point's index in the sample as it was given. */
  readonly order?: Int32Array;
  /** Ranks that differ by less than this cannot be told apart. */
  readonly tolerance: number;
  read(x: number, y: number, reading: Reading): void;
}
