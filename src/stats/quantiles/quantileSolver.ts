import type { Point } from '../../shared/figures';
import { norm, type Points } from '../linear/points';
import { Derivatives, type RankField } from './derivatives';

const MOST_STEPS = 300;

/**
 * Finds geometric quantiles: the minimisers of Marden's equation 2, by a proximal Newton method.
 *
 * The objective has a cone at every data point, where plain Newton and Weiszfeld steps stall. Each step here keeps
 * the nearest cone exact and only the rest quadratic, so it lands exactly on a data point that is the answer, and
 * slides off one that is not. Each search starts where the last ended: ask for neighbouring quantiles in turn.
 */
export class QuantileSolver {
  private here = new Derivatives();
  private trial = new Derivatives();
  private readonly size: number;
  private readonly reach: number;
  /** The gradient wanted: the quantile's index times the number of rows. */
  private wantedX = NaN;
  private wantedY = NaN;
  /** Where the next step leads. */
  private nextX = NaN;
  private nextY = NaN;
  /** The ridge that that step was damped by. */
  private damping = NaN;

  /** The field's points should be centred. */
  constructor(private readonly field: RankField) {
    this.size = field.points.x.length;
    this.reach = typicalReach(field.points);
    field.evaluate(0, 0, this.here);
  }

  /** The quantile with the index (qx, qy), which lies inside the unit disc. (0, 0) gives the spatial median. */
  quantile(qx: number, qy: number): Point {
    this.wantedX = qx * this.size;
    this.wantedY = qy * this.size;
    const tolerance = this.size * Math.max(1e-14, Math.min(this.field.tolerance, 1e-3 * (1 - norm(qx, qy))));
    let miss = this.missAt(this.here);
    for (let steps = 0, least = miss; miss > tolerance && steps < MOST_STEPS; steps++) {
      this.aim();
      if (this.surelyWithin(tolerance)) return [this.nextX, this.nextY];
      this.field.evaluate(this.nextX, this.nextY, this.trial);
      if (!(this.missAt(this.trial) < least / 2)) {
        if (!this.resolves()) break;
        this.backtrack();
        if (!this.resolves()) break;
      }
      const left = this.here;
      this.here = this.trial;
      this.trial = left;
      miss = this.missAt(this.here);
      least = Math.min(least, miss);
    }
    return [this.here.x, this.here.y];
  }

  /** How far a place is from optimal. Each row at the place itself may add any vector of length up to 1 to the gradient. */
  private missAt(derivatives: Derivatives): number {
    return norm(derivatives.gradientX - this.wantedX, derivatives.gradientY - this.wantedY) - derivatives.weightHere;
  }

  /** Whether the next step is so short that the model's error, which is of second order, need not be checked. */
  private surelyWithin(tolerance: number): boolean {
    const { x, y, roughness, nearestSquare } = this.here;
    const square = (this.nextX - x) * (this.nextX - x) + (this.nextY - y) * (this.nextY - y);
    return (
      square * roughness < tolerance && square < nearestSquare / 4 && this.damping * Math.sqrt(square) < tolerance / 2
    );
  }

  /** Whether the step to the trial is more than rounding. */
  private resolves(): boolean {
    const { here, trial } = this;
    return norm(trial.x - here.x, trial.y - here.y) > Number.EPSILON * norm(here.x, here.y);
  }

  /** Sets the next place to the minimum of the model: the nearest point's cone, plus a quadratic for the others. */
  private aim(): void {
    const { x, y, nearestX, nearestY, nearestSquare, nearestWeight: weight } = this.here;
    const dx = x - nearestX;
    const dy = y - nearestY;
    const pull = nearestSquare > 0 ? weight / Math.sqrt(nearestSquare) : 0;
    const bend = nearestSquare > 0 ? pull / nearestSquare : 0;
    // Points nearly on one line leave the Hessian nearly singular. This ridge bounds the step, and fades with the miss.
    const ridge = this.missAt(this.here) / (8 * (this.reach + norm(x, y))) + 1e-15 * (this.here.xx + this.here.yy);
    this.damping = ridge;
    const xx = Math.max(0, this.here.xx - bend * dy * dy) + ridge;
    const yy = Math.max(0, this.here.yy - bend * dx * dx) + ridge;
    const most = Math.sqrt(xx * yy) - ridge / 2;
    const xy = Math.max(-most, Math.min(most, this.here.xy + bend * dx * dy));
    // The quadratic's gradient at the nearest point.
    const gx = this.here.gradientX - pull * dx - this.wantedX - xx * dx - xy * dy;
    const gy = this.here.gradientY - pull * dy - this.wantedY - xy * dx - yy * dy;
    this.nextX = nearestX;
    this.nextY = nearestY;
    if (norm(gx, gy) <= weight) return;
    // The minimum is at −s·v from that point, where v = (s·H + weight·I)⁻¹ g has length 1. Newton's method on
    // 1 / |v|, which is concave in s, climbs to the root from below.
    for (let s = (norm(gx, gy) - weight) / (xx + yy), rounds = 0; rounds < 50; rounds++) {
      const a = s * xx + weight;
      const b = s * xy;
      const c = s * yy + weight;
      const inverse = 1 / (a * c - b * b);
      const vx = (c * gx - b * gy) * inverse;
      const vy = (a * gy - b * gx) * inverse;
      this.nextX = nearestX - s * vx;
      this.nextY = nearestY - s * vy;
      const square = vx * vx + vy * vy;
      const hx = xx * vx + xy * vy;
      const hy = xy * vx + yy * vy;
      const change = (square * (Math.sqrt(square) - 1)) / ((vx * (c * hx - b * hy) + vy * (a * hy - b * hx)) * inverse);
      if (!(change > 1e-14 * s)) break;
      s += change;
    }
  }

  /**
   * Draws the trial back along its step until the objective is still falling there, which by convexity makes it lower
   * than at the start. Only slopes are used: a far outlier leaves the objective's values no digits to compare.
   */
  private backtrack(): void {
    const { here, trial } = this;
    const dx = trial.x - here.x;
    const dy = trial.y - here.y;
    const slopeAt = (derivatives: Derivatives, side: number): number =>
      (derivatives.gradientX - this.wantedX) * dx +
      (derivatives.gradientY - this.wantedY) * dy +
      side * derivatives.weightHere * norm(dx, dy);
    const first = slopeAt(here, 1);
    const last = slopeAt(trial, -1);
    if (last <= 0) return;
    let low = 0;
    let high = 1;
    let t = Math.max(0.1, Math.min(0.9, first / (first - last)));
    for (let rounds = 0; rounds < 60; rounds++, t = (low + high) / 2) {
      this.field.evaluate(here.x + t * dx, here.y + t * dy, trial);
      const slope = slopeAt(trial, -1);
      if (slope > 0) high = t;
      else if (slope > first / 2 || high - t < t / 1024) return;
      else low = t;
    }
    this.field.evaluate(here.x + low * dx, here.y + low * dy, trial);
  }
}

/** A rough size of the cloud that outliers hardly move: the geometric mean distance of some points from the origin. */
function typicalReach({ x, y }: Points): number {
  let sum = 0;
  let count = 0;
  for (let i = 0; i < x.length; i += count < 8 ? 1 : Math.ceil(x.length / 16)) {
    if (x[i] === 0 && y[i] === 0) continue;
    sum += Math.log(norm(x[i], y[i]));
    count++;
  }
  return count > 0 ? Math.exp(sum / count) : 1;
}
