import type { Columns } from '../linear/linearMap';
import { cholesky, combine, invertLower } from '../linear/matrix';
import { distance, dot, type Vector } from '../linear/vectors';
import { median } from '../order/order';

const MOST_STEPS = 500;
/** Steps end at this share of a typical distance. */
const TOLERANCE = 1e-11;
/** The start is the coordinatewise median of about this many rows. */
const STARTING_ROWS = 2000;

/** Variations on the sum of distances: Σ weight × √(smoothing + r²). */
export interface DistanceSum {
  /** Not negative; 1 unless given. */
  readonly weights?: Float64Array;
  readonly smoothing?: number;
}

interface Objective extends Required<DistanceSum> {
  readonly columns: Columns;
}

/** The objective's slope at a point. It has a corner at each row, so the nearest row and its copies are kept apart. */
interface Gradient {
  readonly nearest: Vector;
  /** The weight of the nearest row and its copies; 0 with smoothing, which leaves no corner. */
  readonly cornerWeight: number;
  /** Over the other rows: Σ weight/r, and the weighted sum of the unit vectors towards them. */
  readonly inverseDistances: number;
  readonly pull: Vector;
}

/**
 * The point with the least sum of distances to the rows, in any dimension. It is exactly a row where a row is best.
 *
 * Each step is Weiszfeld's, but takes the distance to the nearest row exactly, so it neither divides by zero on a
 * row nor crawls beside one. Where that gains slowly, as in a long thin cloud, a Newton step follows.
 */
export function spatialMedian(columns: Columns, { weights, smoothing = 0 }: DistanceSum = {}): number[] {
  if (columns.length === 1 && !weights && smoothing === 0) return [median(columns[0])];
  const size = columns[0].length;
  const objective = { columns, smoothing, weights: weights ?? new Float64Array(size).fill(1) };
  const totalWeight = objective.weights.reduce((sum, weight) => sum + weight);
  const stride = Math.ceil(size / STARTING_ROWS);
  let point = columns.map((column) => median(stride === 1 ? column : everyNth(column, stride)));
  const [distances, inverses] = [new Float64Array(size), new Float64Array(size)];
  for (let step = 0, previous = Infinity; step < MOST_STEPS; step++) {
    const gradient = gradientAt(objective, point, distances, inverses);
    if (gradient.inverseDistances === 0) return [...gradient.nearest];
    const next = weiszfeldStep(point, gradient);
    const moved = distance(next, point);
    if (moved <= (TOLERANCE * totalWeight) / gradient.inverseDistances) return next;
    // Newton's step costs about d of Weiszfeld's, so wide data waits longer for it.
    const slow = moved > 0.25 * previous && step >= columns.length / 2;
    point = (slow && newtonStep(objective, point, distances, next)) || next;
    previous = slow ? 0 : moved;
  }
  return point;
}

function everyNth(column: Float64Array, stride: number): Float64Array {
  return Float64Array.from({ length: Math.ceil(column.length / stride) }, (_, i) => column[i * stride]);
}

/** Fills `distances` with `start` plus each row's squared distance from the point. */
export function squaredDistances(columns: Columns, point: Vector, distances: Float64Array, start = 0): Float64Array {
  distances.fill(start);
  columns.forEach((column, i) => {
    const centre = point[i];
    for (let row = 0; row < distances.length; row++) distances[row] += (column[row] - centre) * (column[row] - centre);
  });
  return distances;
}

/** Also fills in each row's distance from the point. `inverses` is scratch. */
function gradientAt(
  { columns, weights, smoothing }: Objective,
  point: Vector,
  distances: Float64Array,
  inverses: Float64Array,
): Gradient {
  const size = squaredDistances(columns, point, distances, smoothing).length;
  let closest = 0;
  for (let row = 0; row < size; row++) {
    distances[row] = Math.sqrt(distances[row]);
    if (distances[row] < distances[closest]) closest = row;
  }
  const nearest = columns.map((column) => column[closest]);
  const least = smoothing > 0 ? NaN : distances[closest];
  let [cornerWeight, inverseDistances] = [0, 0];
  for (let row = 0; row < size; row++) {
    const onCorner = distances[row] === least && (least === 0 || isRow(columns, row, nearest));
    if (onCorner) cornerWeight += weights[row];
    inverseDistances += inverses[row] = onCorner ? 0 : weights[row] / distances[row];
  }
  const pull = columns.map((column, i) => {
    const centre = point[i];
    let sum = 0;
    for (let row = 0; row < size; row++) sum += (column[row] - centre) * inverses[row];
    return sum;
  });
  return { nearest, cornerWeight, inverseDistances, pull };
}

function isRow(columns: Columns, row: number, point: Vector): boolean {
  return columns.every((column, i) => column[row] === point[i]);
}

/** Minimises Weiszfeld's bound on the other rows' distances plus the true distance to the nearest row's copies. */
function weiszfeldStep(point: Vector, { nearest, cornerWeight, inverseDistances, pull }: Gradient): number[] {
  const offset = point.map((value, i) => value - nearest[i] + pull[i] / inverseDistances);
  const share = cornerWeight > 0 ? Math.max(0, 1 - cornerWeight / (inverseDistances * Math.hypot(...offset))) : 1;
  return nearest.map((value, i) => value + share * offset[i]);
}

/** Newton's step from `point`, halved until it beats `rival`; undefined if it never does, or on a row. */
function newtonStep(objective: Objective, point: Vector, distances: Float64Array, rival: Vector): number[] | undefined {
  const { columns, weights } = objective;
  const d = point.length;
  const [unit, pull] = [point.map(() => 0), point.map(() => 0)];
  const hessian = point.map(() => point.map(() => 0));
  for (let row = 0; row < distances.length; row++) {
    const inverse = 1 / distances[row];
    const curvature = weights[row] * inverse;
    for (let i = 0; i < d; i++) {
      unit[i] = (columns[i][row] - point[i]) * inverse;
      pull[i] += weights[row] * unit[i];
      const line = hessian[i];
      line[i] += curvature;
      for (let j = 0; j <= i; j++) line[j] -= unit[i] * unit[j] * curvature;
    }
  }
  const lower = cholesky(hessian, 1e-14);
  if (!lower) return undefined;
  const inverse = invertLower(lower);
  const halfway = inverse.map((row) => dot(row, pull));
  const step = combine(halfway, inverse);
  for (let share = 1; share > 1e-3; share /= 2) {
    const candidate = point.map((value, i) => value + share * step[i]);
    if (gain(objective, rival, candidate) > 0) return candidate;
  }
  return undefined;
}

/** How much the objective falls between two points. Summed as (r² − s²)/(r + s), it keeps its digits beside far rows. */
function gain({ columns, weights, smoothing }: Objective, from: Vector, to: Vector): number {
  let sum = 0;
  for (let row = 0; row < columns[0].length; row++) {
    let before = smoothing;
    let after = smoothing;
    let difference = 0;
    for (let i = 0; i < from.length; i++) {
      const a = columns[i][row] - from[i];
      const b = columns[i][row] - to[i];
      before += a * a;
      after += b * b;
      difference += (to[i] - from[i]) * (a + b);
    }
    if (difference !== 0) sum += (weights[row] * difference) / (Math.sqrt(before) + Math.sqrt(after));
  }
  return sum;
}
