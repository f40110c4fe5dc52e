/** A cloud framed on its bulk, so that a long tail or a far row does not shrink the rest into a corner. */
import type { Cloud, CloudPoint, Point } from '../shared/figures';
import { formatCount, plural } from '../shared/format';
import { headsLayer } from './arrows';
import { cloudLayers, type CloudStyle } from './cloud';
import type { Layer } from './layers';
import { exitPoint, type Frame, isInFrame } from './plane';

export interface Bulk {
  /** What a frame must hold. */
  readonly corners: readonly Point[];
  /** The rows within the frame round those corners. */
  readonly cloud: Cloud;
  /** How many rows lie beyond it, and a bounded set of them that holds the farthest. */
  readonly beyond: number;
  readonly far: readonly CloudPoint[];
  /** The columns' medians. */
  readonly centre: Point;
}

export interface BulkStyle extends CloudStyle {
  /** The one of `groups` that all the rows belong to. */
  readonly group?: string;
}

/** The rows in the frame, and at its edge an arrowhead for each far row, on the line from the centre to it. */
export function bulkLayers({ cloud, far, centre }: Bulk, frame: Frame, style: BulkStyle = {}): Layer[] {
  const { group } = style;
  const inSight = ({ x, y }: CloudPoint): boolean => isInFrame([x, y], frame);
  const heads = far
    .filter((point) => !inSight(point))
    .map(({ x, y, tip, ...row }) => ({
      ...row,
      group,
      tip: `${tip}\nBeyond the frame`,
      from: centre,
      to: exitPoint(frame, centre, [x - centre[0], y - centre[1]]),
    }));
  const points = [...cloud.points, ...far.filter(inSight)].map((point) => ({ ...point, group }));
  return [
    ...cloudLayers({ ...cloud, points }, style),
    headsLayer('beyond', heads, frame, { role: 'ink', groups: style.groups, opacity: 0.6, head: 9 }),
  ];
}

/** For a caption: what stands for the rows of one or more clouds. */
export function bulkCaption(bulks: readonly Bulk[]): string {
  const total = (count: (bulk: Bulk) => number): number => bulks.reduce((sum, bulk) => sum + count(bulk), 0);
  const [beyond, marked] = [total((bulk) => bulk.beyond), total((bulk) => bulk.far.length)];
  const rows = bulks.some(({ cloud }) => cloud.density)
    ? 'Shading counts the rows, and the outermost are also points.'
    : 'Each point is a row.';
  if (beyond === 0) return rows;
  const which = marked < beyond ? `${formatCount(marked)} of the ` : '';
  return `${rows} The frame holds the bulk; arrowheads at its edge mark ${which || 'the '}${plural(beyond, 'row')} farther out.`;
}
