import type { Point, Web } from '../shared/figures';
import { formatAmount, formatNumber, shorten } from '../shared/format';
import { type GroupKey, groupColour } from './groups';
import { type Layer, type MarkSpec, tooltip } from './layers';
import { pathsLayer } from './plane';

export interface NamedWeb extends Web {
  /** Its colour, where the layers are coloured by group. */
  readonly group?: string;
  /** Its outer ring turned half way round the median, where that is to be drawn. */
  readonly mirrored?: readonly Point[];
}

export interface WebStyle {
  /** The columns, for tooltips. */
  readonly names: readonly string[];
  readonly groups?: GroupKey;
  readonly legend?: boolean;
  /** The groups that the legend lists, where that is not all. */
  readonly only?: readonly string[];
}

type Line = Partial<Extract<MarkSpec['mark'], { type: string }>>;

function colourOf({ groups, legend, only }: WebStyle): object {
  return groups ? { color: { ...groupColour(groups, only), ...(!legend && { legend: null }) } } : {};
}

function linesLayer(
  name: string,
  webs: readonly NamedWeb[],
  pathsOf: (web: NamedWeb) => (readonly Point[])[],
  line: Line,
  style: WebStyle,
): Layer {
  const values = webs.flatMap((web) =>
    pathsOf(web).flatMap((points, path) => points.map(([x, y], step) => ({ x, y, path, step, group: web.group }))),
  );
  const mark = { ...line, type: 'line', style: 'accent', strokeJoin: 'round' } as MarkSpec['mark'];
  const order = { field: 'step', type: 'quantitative' } as const;
  return {
    name,
    values,
    marks: [{ mark, encoding: { detail: { field: 'path', type: 'nominal' }, order, ...colourOf(style) } }],
  };
}

const closed = { interpolate: 'linear-closed' } as const;

const ringsOf = ({ rings }: Web): (readonly Point[])[] => rings.map((ring) => ring.points);

function spokesOf({ median, rings }: Web): Point[][] {
  return rings[0].points.map((_, spoke) => [median, ...rings.map((ring) => ring.points[spoke])]);
}

/** A quantile as a datum with its tooltip. */
export function quantileMark(title: string, [x, y]: Point, names: readonly string[], group?: string): object {
  const values = [x, y].map((value, i) => `${shorten(names[i])}: ${formatAmount(value)}`);
  return { x, y, group, tip: [group === undefined ? title : `${shorten(group)}: ${title}`, ...values].join('\n') };
}

/** A diamond for each spatial median. */
export function mediansLayer(webs: readonly Omit<NamedWeb, 'rings'>[], style: WebStyle): Layer {
  const mark = { type: 'point', style: 'highlight', shape: 'diamond', filled: true, size: 110, opacity: 1 } as const;
  return {
    name: 'median',
    values: webs.map(({ median, group }) => quantileMark('Spatial median', median, style.names, group)),
    marks: [{ mark, encoding: { tooltip, ...colourOf(style) } }],
  };
}

/** Each web's rings as light shapes, to stand behind arrows. */
export function ringLayers(webs: readonly NamedWeb[], style: WebStyle): Layer[] {
  return [
    linesLayer('shade', webs, ringsOf, { ...closed, filled: true, fillOpacity: 0.14 }, style),
    linesLayer('rim', webs, ringsOf, { ...closed, strokeWidth: 1.5 }, style),
  ];
}

/** Webs with the layers of `between`, such as the rows, over their shading and under their threads. */
export function webLayers(webs: readonly NamedWeb[], between: readonly Layer[], style: WebStyle): Layer[] {
  const [{ rings }] = webs;
  const knots: Layer = {
    name: 'knots',
    values: webs.flatMap((web) =>
      web.rings.flatMap(({ radius, points }) =>
        points.map((point, spoke) => {
          const title = `Quantile at radius ${radius}, ${formatNumber((360 * spoke) / points.length)}°`;
          return quantileMark(title, point, style.names, web.group);
        }),
      ),
    ),
    marks: [
      { mark: { type: 'circle', style: 'accent', size: 8, opacity: 1 }, encoding: { tooltip, ...colourOf(style) } },
    ],
  };
  const mirrored = webs.flatMap((web) => (web.mirrored ? [[...web.mirrored, web.mirrored[0]]] : []));
  // The rings' fills pile up, so the shade deepens towards the median.
  const shade = { ...closed, filled: true, fillOpacity: Math.min(0.16, 0.45 / rings.length) };
  return [
    linesLayer('shade', webs, ringsOf, shade, style),
    ...between,
    linesLayer('spokes', webs, spokesOf, { strokeWidth: 0.8, strokeOpacity: rings.length > 1 ? 0.75 : 0.4 }, style),
    linesLayer('rings', webs, (web) => ringsOf(web).slice(0, -1), { ...closed, strokeWidth: 1 }, style),
    linesLayer('rim', webs, (web) => ringsOf(web).slice(-1), { ...closed, strokeWidth: 1.8 }, style),
    pathsLayer('mirror', mirrored, { role: 'highlight', width: 1.8, dashed: true }),
    knots,
    mediansLayer(webs, style),
  ];
}
