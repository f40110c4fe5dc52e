import { emptyPoints, type Points } from '../linear/points';

const SHORT_RUN = 12;

/**
 * Points kept in order of y − slope · x while the slope moves. Two points change places exactly when it passes the
 * slope of the line through them, so a sort that counts exchanges counts pairwise slopes without listing them.
 */
export class SlopeSweep {
  /** How many pairs differ in x, and so have a slope. */
  readonly pairs: number;
  /** How many of them have a slope below the present one. */
  below = 0;
  private slope = -Infinity;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly spare: Points;
  /** The sort key is weightX · x + weightY · y. */
  private weightX = 1;
  private weightY = 0;

  constructor(points: Points) {
    const size = points.x.length;
    this.x = new Float64Array(points.x);
    this.y = new Float64Array(points.y);
    this.spare = emptyPoints((size >> 1) + 1);
    this.sort(0, size);
    this.weightY = 1;
    this.pairs = 0;
    // Points that share an x start in order of y, and so never change places.
    for (let start = 0, end = 1; start < size; start = end++) {
      while (end < size && this.x[end] === this.x[start]) end++;
      if (end - start > 1) this.y.subarray(start, end).sort();
      this.pairs += (end - start) * start;
    }
  }

  moveTo(slope: number): void {
    if (slope === this.slope) return;
    this.weightX = -slope;
    this.below += Math.sign(slope - this.slope) * this.sort(0, this.x.length);
    this.slope = slope;
  }

  /** Moves, and lists the slopes passed on the way. Takes time in proportion to their number. */
  listTo(slope: number): Float64Array {
    const passed: number[] = [];
    this.weightX = -slope;
    this.below += Math.sign(slope - this.slope) * this.insertionSort(0, this.x.length, passed);
    this.slope = slope;
    return new Float64Array(passed);
  }

  private insertionSort(start: number, end: number, passed?: number[]): number {
    const { x, y, weightX, weightY } = this;
    let exchanges = 0;
    for (let i = start + 1; i < end; i++) {
      const ownX = x[i];
      const ownY = y[i];
      const key = weightX * ownX + weightY * ownY;
      let j = i;
      for (; j > start && weightX * x[j - 1] + weightY * y[j - 1] > key; j--) {
        x[j] = x[j - 1];
        y[j] = y[j - 1];
        passed?.push((y[j] - ownY) / (x[j] - ownX));
      }
      x[j] = ownX;
      y[j] = ownY;
      exchanges += i - j;
    }
    return exchanges;
  }

  /** A stable merge sort that gives its number of exchanges. */
  private sort(start: number, end: number): number {
    if (end - start <= SHORT_RUN) return this.insertionSort(start, end);
    const middle = (start + end) >> 1;
    return this.sort(start, middle) + this.sort(middle, end) + this.merge(start, middle, end);
  }

  /** Touches only the stretch where the two runs overlap, which makes a short move of the slope cheap. */
  private merge(start: number, middle: number, end: number): number {
    const { x, y, weightX, weightY } = this;
    const { x: leftX, y: leftY } = this.spare;
    const lowestRight = weightX * x[middle] + weightY * y[middle];
    // The overlapping part of the left run is set aside as a stack, smallest on top.
    let waiting = 0;
    let to = middle;
    for (; to > start && weightX * x[to - 1] + weightY * y[to - 1] > lowestRight; waiting++) {
      leftX[waiting] = x[--to];
      leftY[waiting] = y[to];
    }
    let exchanges = 0;
    for (let right = middle; waiting > 0; to++) {
      const nextX = leftX[waiting - 1];
      const nextY = leftY[waiting - 1];
      const key = weightX * nextX + weightY * nextY;
      for (; right < end && weightX * x[right] + weightY * y[right] < key; right++, to++) {
        x[to] = x[right];
        y[to] = y[right];
      }
      exchanges += right - middle;
      x[to] = nextX;
      y[to] = nextY;
      waiting--;
    }
    return exchanges;
  }
}
