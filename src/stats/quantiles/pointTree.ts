import { sharedFloat64, sharedInt32 } from '../../shared/arrays';
import { addChild, setLeafMoments, TERMS } from './expansions';
import { emptyPoints, norm, type Points, sharedPoints } from '../linear/points';

/** The most points in a leaf. It must be a multiple of four, since moments are summed four points at a time. */
const LEAF_SIZE = 32;
const leaf = emptyPoints(LEAF_SIZE);

/** Points rearranged so that neighbours in the plane are neighbours in the arrays. All is in shared memory. */
export interface PointTree extends Points {
  /** Each point's index before the rearranging. */
  readonly order: Int32Array;
  /** For each node, the x, y and radius of a circle round its points. A radius of 0 marks a pile of tied points. */
  readonly circles: Float64Array;
  /** For each node, its first point, the point after its last, and its second child, or 0 in a leaf. */
  readonly links: Int32Array;
  readonly moments: Float64Array;
}

/**
 * Halves each box across its longer side, so that the tree follows clusters and sheds outliers early.
 * The root is node 0, and a node's first child is the next node.
 */
export function buildTree(points: Points): PointTree {
  const { x, y } = sharedPoints(points.x.length);
  x.set(points.x);
  y.set(points.y);
  const order = sharedInt32(x.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  const circles: number[] = [];
  const links: number[] = [];

  function build(start: number, end: number): void {
    const [left, right, bottom, top] = boxOf(x, y, start, end);
    const centreX = (left + right) / 2;
    const centreY = (bottom + top) / 2;
    const small = end - start <= LEAF_SIZE;
    const radius = small ? farthest(x, y, start, end, centreX, centreY) : norm(right - left, top - bottom) / 2;
    circles.push(centreX, centreY, radius);
    const secondChild = links.push(start, end, 0) - 1;
    if (small || radius === 0) return;
    // Between two neighbouring floating-point numbers, the centre may round down to the lower.
    const middle =
      right - left >= top - bottom
        ? partition(x, y, order, start, end, centreX > left ? centreX : right)
        : partition(y, x, order, start, end, centreY > bottom ? centreY : top);
    build(start, middle);
    links[secondChild] = links.length / 3;
    build(middle, end);
  }

  build(0, x.length);
  const nodes = links.length / 3;
  const tree = {
    x,
    y,
    order,
    circles: sharedFloat64(3 * nodes),
    links: sharedInt32(3 * nodes),
    moments: sharedFloat64(TERMS * nodes),
  };
  tree.circles.set(circles);
  tree.links.set(links);
  for (let node = nodes - 1; node >= 0; node--) fillMoments(tree, node);
  return tree;
}

function boxOf(x: Float64Array, y: Float64Array, start: number, end: number): [number, number, number, number] {
  let left = x[start];
  let right = left;
  let bottom = y[start];
  let top = bottom;
  for (let i = start + 1; i < end; i++) {
    if (x[i] < left) left = x[i];
    if (x[i] > right) right = x[i];
    if (y[i] < bottom) bottom = y[i];
    if (y[i] > top) top = y[i];
  }
  return [left, right, bottom, top];
}

function farthest(x: Float64Array, y: Float64Array, start: number, end: number, fromX: number, fromY: number): number {
  let most = 0;
  for (let i = start; i < end; i++) most = Math.max(most, (x[i] - fromX) ** 2 + (y[i] - fromY) ** 2);
  return Math.sqrt(most);
}

/** Moves the points with a key below `cut` to the front. Always swapping is quicker than a branch that is a coin toss. */
function partition(
  keys: Float64Array,
  others: Float64Array,
  order: Int32Array,
  start: number,
  end: number,
  cut: number,
): number {
  let middle = start;
  for (let i = start; i < end; i++) {
    const key = keys[i];
    const other = others[i];
    const index = order[i];
    keys[i] = keys[middle];
    others[i] = others[middle];
    order[i] = order[middle];
    keys[middle] = key;
    others[middle] = other;
    order[middle] = index;
    middle += Number(key < cut);
  }
  return middle;
}

/** Computes a node's moments. Those of its children must be computed first. */
function fillMoments({ x, y, circles, links, moments }: PointTree, node: number): void {
  const [centreX, centreY, radius] = [circles[3 * node], circles[3 * node + 1], circles[3 * node + 2]];
  const [start, end, second] = [links[3 * node], links[3 * node + 1], links[3 * node + 2]];
  const at = TERMS * node;
  if (radius === 0) moments[at] = end - start;
  else if (second === 0) {
    for (let i = start; i < start + LEAF_SIZE; i++) {
      leaf.x[i - start] = i < end ? (x[i] - centreX) / radius : 0;
      leaf.y[i - start] = i < end ? (y[i] - centreY) / radius : 0;
    }
    setLeafMoments(moments, at, leaf.x, leaf.y, end - start);
  } else {
    for (const child of [node + 1, second]) {
      const [dx, dy] = [circles[3 * child] - centreX, circles[3 * child + 1] - centreY];
      addChild(moments, at, TERMS * child, dx / radius, dy / radius, circles[3 * child + 2] / radius);
    }
  }
}
