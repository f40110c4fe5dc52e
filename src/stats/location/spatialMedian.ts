import { median } from '../order/order';
import type { Columns } from '../linear/linearMap';
import { cholesky, combine, invertLower } from '../linear/matrix';
import { dot, type Vector } from '../linear/vectors';

const MOST_STEPS = 500;
/** Steps end at this share of a typical distance. */
const TOLERANCE = 1e-11;
/** The start is the coordinatewise median of about this many rows. */
const STARTING_ROWS = 2000;

/** The sum of distances near a point, with the nearest row and its copies kept apart, since it has a corner there. */
interface Survey {
  readonly nearest: Vector;
  readonly copies: number;
  /** Over the other rows: Σ 1/r, and the sum of the unit vectors towards them. */
  readonly weight: number;
  readonly pull: Vector;
}

/**
 * The point with the least sum of distances to the rows, in any dimension. It is exactly a row where a row is best.
 *
 * Each step is Weiszfeld's, but takes the distance to the nearest row exactly, so it neither divides by zero on a
 * row nor crawls beside one. Where that gains slowly, as in a long thin cloud, a Newton step follows.
 */
export function spatialMedian(columns: Columns): number[] {
  if (columns.length === 1) return [median(columns[0])];
  const stride = Math.ceil(columns[0].length / STARTING_ROWS);
  let point = columns.map((column) => median(stride === 1 ? column : everyNth(column, stride)));
  const distances = new Float64Array(columns[0].length);
  for (let step = 0, previous = Infinity; step < MOST_STEPS; step++) {
    const survey = surveyAt(columns, point, distances);
    if (survey.weight === 0) return [...survey.nearest];
    const next = weiszfeldStep(point, survey);
    const moved = Math.hypot(...next.map((value, i) => value - point[i]));
    if (moved <= (TOLERANCE * distances.length) / survey.weight) return next;
    // Newton's step costs about d of Weiszfeld's, so wide data waits longer for it.
    const slow = moved > 0.25 * previous && step >= columns.length / 2;
    point = (slow && newtonStep(columns, point, distances, next)) || next;
    previous = slow ? 0 : moved;
  }
  return point;
}

function everyNth(column: Float64Array, stride: number): Float64Array {
  return Float64Array.from({ length: Math.ceil(column.length / stride) }, (_, i) => column[i * stride]);
}

/** Also fills in each row's distance from the point. */
function surveyAt(columns: Columns, point: Vector, distances: Float64Array): Survey {
  const size = distances.length;
  distances.fill(0);
  columns.forEach((column, i) => {
    const centre = point[i];
    for (let row = 0; row < size; row++) distances[row] += (column[row] - centre) * (column[row] - centre);
  });
  let closest = 0;
  for (let row = 0; row < size; row++) {
    distances[row] = Math.sqrt(distances[row]);
    if (distances[row] < distances[closest]) closest = row;
  }
  const nearest = columns.map((column) => column[closest]);
  const least = distances[closest];
  const pull = point.map(() => 0);
  let [copies, weight] = [0, 0];
  for (let row = 0; row < size; row++) {
    if (distances[row] === least && (least === 0 || isRow(columns, row, nearest))) {
      copies++;
      continue;
    }
    const inverse = 1 / distances[row];
    weight += inverse;
    for (let i = 0; i < pull.length; i++) pull[i] += (columns[i][row] - point[i]) * inverse;
  }
  return { nearest, copies, weight, pull };
}

function isRow(columns: Columns, row: number, point: Vector): boolean {
  return columns.every((column, i) => column[row] === point[i]);
}

/** Minimises Weiszfeld's bound on the other rows' distances plus the true distance to the nearest row's copies. */
function weiszfeldStep(point: Vector, { nearest, copies, weight, pull }: Survey): number[] {
  const offset = point.map((value, i) => value - nearest[i] + pull[i] / weight);
  const share = Math.max(0, 1 - copies / (weight * Math.hypot(...offset)));
  return nearest.map((value, i) => value + share * offset[i]);
}

/** Newton's step from `point`, halved until it beats `rival`; undefined if it never does, or on a row. */
function newtonStep(columns: Columns, point: Vector, distances: Float64Array, rival: Vector): number[] | undefined {
  const d = point.length;
  const [unit, pull] = [point.map(() => 0), point.map(() => 0)];
  const curvature = point.map(() => point.map(() => 0));
  for (let row = 0; row < distances.length; row++) {
    const inverse = 1 / distances[row];
    for (let i = 0; i < d; i++) {
      pull[i] += unit[i] = (columns[i][row] - point[i]) * inverse;
      const line = curvature[i];
      line[i] += inverse;
      for (let j = 0; j <= i; j++) line[j] -= unit[i] * unit[j] * inverse;
    }
  }
  const lower = cholesky(curvature, 1e-14);
  if (!lower) return undefined;
  const inverse = invertLower(lower);
  const halfway = inverse.map((row) => dot(row, pull));
  const step = combine(halfway, inverse);
  for (let share = 1; share > 1e-3; share /= 2) {
    const candidate = point.map((value, i) => value + share * step[i]);
    if (gain(columns, rival, candidate) > 0) return candidate;
  }
  return undefined;
}

/** How much the sum of distances falls between two points, as Σ (r² − s²)/(r + s), which far rows cannot drown. */
function gain(columns: Columns, from: Vector, to: Vector): number {
  let sum = 0;
  for (let row = 0; row < columns[0].length; row++) {
    let before = 0;
    let after = 0;
    let difference = 0;
    for (let i = 0; i < from.length; i++) {
      const a = columns[i][row] - from[i];
      const b = columns[i][row] - to[i];
      before += a * a;
      after += b * b;
      difference += (to[i] - from[i]) * (a + b);
    }
    if (difference !== 0) sum += difference / (Math.sqrt(before) + Math.sqrt(after));
  }
  return sum;
}
