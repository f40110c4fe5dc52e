import type { Points } from '../linear/points';

/**
 * The gradient and Hessian, at one place, of the sum of distances to some points. The gradient over the number of
 * points is the place's rank (Marden, equation 3). A point at the place itself adds nothing but its weight.
 */
export class Derivatives {
  x = NaN;
  y = NaN;
  /** The gradient: the sum of the unit vectors from the points to the place. */
  gradientX = NaN;
  gradientY = NaN;
  /** The Hessian. */
  xx = NaN;
  xy = NaN;
  yy = NaN;
  /** Bounds how fast the Hessian changes: the sum of 1 / distance². */
  roughness = NaN;
  /** The nearest point, its squared distance, and how many rows lie on it. */
  nearestX = NaN;
  nearestY = NaN;
  nearestSquare = Infinity;
  nearestWeight = 0;

  restart(x: number, y: number): void {
    this.x = this.nearestX = x;
    this.y = this.nearestY = y;
    this.gradientX = this.gradientY = this.xx = this.xy = this.yy = this.roughness = this.nearestWeight = 0;
    this.nearestSquare = Infinity;
  }

  /** Evaluates them at a place by the direct sum. */
  sum({ x: xs, y: ys }: Points, x: number, y: number): void {
    this.restart(x, y);
    let gradientX = 0;
    let gradientY = 0;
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
      gradientX += unitX;
      gradientY += unitY;
      const bend = unitY * inverse;
      xx += unitY * bend;
      xy -= unitX * bend;
      yy += unitX * unitX * inverse;
      roughness += inverse * inverse;
    }
    this.gradientX = gradientX;
    this.gradientY = gradientY;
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

/** The rank function of a sample, which can be evaluated anywhere in the plane. */
export interface RankField {
  /** The sample, perhaps rearranged. */
  readonly points: Points;
  /** Where it is rearranged: each point's index in the sample as it was given. */
  readonly order?: Int32Array;
  /** Ranks that differ by less than this cannot be told apart. */
  readonly tolerance: number;
  evaluate(x: number, y: number, derivatives: Derivatives): void;
}
