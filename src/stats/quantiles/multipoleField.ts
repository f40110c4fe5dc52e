import { type CloseNodes, sumCloseNodes } from './closeNodes';
import { addDistantNodes, type Square } from './distantNodes';
import { evaluateLocal, HIGHEST_DEGREE, inherit, TERMS } from './expansions';
import type { PointTree } from './pointTree';
import { norm } from '../linear/points';
import type { RankField, Derivatives } from './derivatives';

/** The most that the bound on one expansion's error in a rank may be. Errors of many nodes mostly cancel. */
const ERROR_BOUND = 2e-7;
/** A node with more than this share of the rows is always expanded to the highest degree. */
const LARGE_SHARE = 0.01;
/** A cell is not divided once its close nodes hold this few points, not counting nodes larger than the cell. */
const FEW_POINTS = 500;
const CELLS_KEPT = 8192;
/** Halving a floating-point number reaches 0 in fewer steps than this. */
const DEEPEST = 2200;

/** A square of the plane. Distant points are summed up in its local expansion, and the rest are in `close`. */
interface Cell extends Square, CloseNodes {
  /** Where its local expansion starts. */
  readonly at: number;
  /** Made when first visited. Absent in a cell that is not divided. */
  quarters: (Cell | undefined)[] | undefined;
}

/**
 * The rank function by a fast multipole method: within 1e-6 of the direct sum, at a cost per place that does not
 * grow with the rows so long as places come in spatial order. The result depends on the place alone.
 */
export class MultipoleField implements RankField {
  readonly tolerance = 3e-7;
  readonly order: Int32Array;
  private readonly locals = new Float64Array((CELLS_KEPT + DEEPEST) * TERMS);
  private readonly local = new Float64Array(6);
  /** The distant nodes of the cell being made, by the degree that they need. */
  private readonly distant = Array.from({ length: HIGHEST_DEGREE + 1 }, (): number[] => []);
  private readonly root: Cell;
  private cells = 1;
  private latest: Cell | undefined;

  constructor(readonly points: PointTree) {
    const [x, y, radius] = points.circles;
    this.order = points.order;
    // A power of two keeps every centre exact. Quantiles near the rim lie far outside the data, so leave room.
    const half = 2 ** Math.ceil(12 + Math.log2(norm(x, y) + radius || 1));
    this.root = { x: 0, y: 0, half, at: 0, close: [0], copy: undefined, quarters: [] };
  }

  evaluate(x: number, y: number, derivatives: Derivatives): void {
    const cell = this.cellAt(x, y);
    sumCloseNodes(this.points, cell, x, y, derivatives);
    if (cell === this.root) return;
    const { local } = this;
    evaluateLocal(this.locals, cell.at, (x - cell.x) / cell.half, (y - cell.y) / cell.half, local);
    derivatives.gradientX += local[1];
    derivatives.gradientY += local[2];
    derivatives.xx += local[3] / cell.half;
    derivatives.xy += local[4] / cell.half;
    derivatives.yy += local[5] / cell.half;
    derivatives.roughness += (local[3] + local[5]) / cell.half / (3 * cell.half);
  }

  private cellAt(x: number, y: number): Cell {
    if (this.latest && holds(this.latest, x, y)) return this.latest;
    let cell = this.root;
    if (!holds(cell, x, y)) return cell;
    if (this.cells > CELLS_KEPT) [this.cells, cell.quarters] = [1, []];
    while (cell.quarters) {
      const quarter = Number(x >= cell.x) + 2 * Number(y >= cell.y);
      cell = cell.quarters[quarter] ??= this.quarterOf(cell, (quarter & 1) - 0.5, (quarter >> 1) - 0.5);
    }
    return (this.latest = cell);
  }

  private quarterOf(parent: Cell, offsetX: number, offsetY: number): Cell {
    const x = parent.x + offsetX * parent.half;
    const y = parent.y + offsetY * parent.half;
    const cell: Cell = {
      x,
      y,
      half: parent.half / 2,
      at: TERMS * this.cells++,
      close: [],
      copy: undefined,
      quarters: undefined,
    };
    inherit(this.locals, cell.at, parent.at, offsetX, offsetY);
    let crowd = 0;
    for (const node of parent.close) crowd += this.absorb(cell, node);
    addDistantNodes(this.locals, cell.at, cell, this.points, this.distant);
    const divisible = cell.half > 4 * Number.EPSILON * (Math.abs(x) + Math.abs(y));
    if (crowd > FEW_POINTS && divisible) cell.quarters = [undefined, undefined, undefined, undefined];
    return cell;
  }

  /** Lists a node as distant from a cell, or as close. Gives how many listed points a smaller cell could shed. */
  private absorb(cell: Cell, node: number): number {
    const { circles, links } = this.points;
    const dx = cell.x - circles[3 * node];
    const dy = cell.y - circles[3 * node + 1];
    const radius = circles[3 * node + 2];
    const size = links[3 * node + 1] - links[3 * node];
    const cellRadius = Math.SQRT2 * cell.half;
    const degree = degreeNeeded((radius + cellRadius) / norm(dx, dy), size / this.order.length);
    if (degree <= HIGHEST_DEGREE) {
      this.distant[degree].push(node);
      return 0;
    }
    const second = links[3 * node + 2];
    if (radius > cellRadius && second > 0) return this.absorb(cell, node + 1) + this.absorb(cell, second);
    cell.close.push(node);
    return radius > cellRadius ? 0 : radius === 0 ? 1 : size;
  }
}

function holds({ x, y, half }: Cell, placeX: number, placeY: number): boolean {
  return placeX >= x - half && placeX < x + half && placeY >= y - half && placeY < y + half;
}

/**
 * The terms of degree k in the series of a unit vector are at most ratioᵏ long, where `ratio` is the two radii over
 * their distance. A node's error in a rank is that times its `share` of the rows, so small nodes need few terms.
 */
function degreeNeeded(ratio: number, share: number): number {
  const tooClose = HIGHEST_DEGREE + 1;
  if (!(ratio < 0.8)) return tooClose;
  let degree = 3;
  for (let bound = (share * ratio * ratio * ratio) / (1 - ratio); bound > ERROR_BOUND; bound *= ratio) {
    if (++degree === tooClose) return tooClose;
  }
  // Large nodes are few, and they alone decide the ranks of outliers, whose quantiles magnify any error.
  return share > LARGE_SHARE ? HIGHEST_DEGREE : degree;
}
