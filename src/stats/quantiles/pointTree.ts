import { addChild, addPoint, TERMS } from './expansions';
import { norm, type Points } from './points';

const LEAF_SIZE = 24;

/** The points from `start` up to `end`, all within `radius` of (x, y). A radius of 0 marks a pile of tied points. */
export interface TreeNode {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly start: number;
  readonly end: number;
  readonly children: readonly [TreeNode, TreeNode] | undefined;
  /** Where its moments start. */
  readonly at: number;
}

/** Points rearranged so that neighbours in the plane are neighbours in the arrays. */
export interface PointTree extends Points {
  /** Each point's index before the rearranging. */
  readonly order: Int32Array;
  readonly root: TreeNode;
  readonly moments: Float64Array;
}

/** Halves each box across its longer side, so that the tree follows clusters and sheds outliers early. */
export function buildTree(points: Points): PointTree {
  const x = new Float64Array(points.x);
  const y = new Float64Array(points.y);
  const order = new Int32Array(x.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  let nodes = 0;

  function build(start: number, end: number): TreeNode {
    const [left, right, bottom, top] = boxOf(x, y, start, end);
    const centreX = (left + right) / 2;
    const centreY = (bottom + top) / 2;
    let radius = norm(right - left, top - bottom) / 2;
    let children: TreeNode['children'];
    if (end - start <= LEAF_SIZE) radius = farthest(x, y, start, end, centreX, centreY);
    else if (radius > 0) {
      // Between two neighbouring floating-point numbers, the centre may round down to the lower.
      const middle =
        right - left >= top - bottom
          ? partition(x, y, order, start, end, centreX > left ? centreX : right)
          : partition(y, x, order, start, end, centreY > bottom ? centreY : top);
      children = [build(start, middle), build(middle, end)];
    }
    return { x: centreX, y: centreY, radius, start, end, children, at: TERMS * nodes++ };
  }

  const root = build(0, x.length);
  const tree = { x, y, order, root, moments: new Float64Array(TERMS * nodes) };
  fillMoments(tree, root);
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

function fillMoments(tree: PointTree, node: TreeNode): void {
  const { x, y, moments } = tree;
  const { at, radius, children } = node;
  if (radius === 0) moments[at] = node.end - node.start;
  else if (children) {
    for (const child of children) {
      fillMoments(tree, child);
      addChild(moments, at, child.at, (child.x - node.x) / radius, (child.y - node.y) / radius, child.radius / radius);
    }
  } else {
    for (let i = node.start; i < node.end; i++)
      addPoint(moments, at, (x[i] - node.x) / radius, (y[i] - node.y) / radius);
  }
}
