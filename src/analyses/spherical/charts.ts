import { type Arrow, arrowsLayer } from '../../charts/arrows';
import { bulkCaption, bulkLayers } from '../../charts/bulk';
import type { Chart } from '../../charts/chart';
import { type Frame, frameAround, pathsLayer, planeChart } from '../../charts/plane';
import { meanResidualChart, residualsLayer } from '../../charts/residuals';
import { range } from '../../shared/arrays';
import type { Point, Stretch } from '../../shared/figures';
import { formatPercent, plural } from '../../shared/format';
import { directionWords } from '../wording/skew';
import type { CircleFit, SphericalResult } from './result';

function polar(degrees: number, distance = 1): Point {
  const angle = (degrees * Math.PI) / 180;
  return [distance * Math.cos(angle), distance * Math.sin(angle)];
}

/** "towards high a and low b". */
export function towards(names: readonly string[], degrees: number): string {
  return `towards ${directionWords(names, polar(degrees))}`;
}

/** "12% farther from the centre than average". */
export function excessWords(excess: number): string {
  return `${formatPercent(Math.abs(excess))} ${excess < 0 ? 'nearer to' : 'farther from'} the centre than average`;
}

function sectorTip(names: readonly string[], { place, count, mean }: Stretch): string {
  return `${place}°, ${towards(names, place)}\n${plural(count, 'row')}\n${excessWords(mean)}`;
}

function inRadii({ centre, radii }: CircleFit['circle'], [x, y]: Point): Point {
  return [(x - centre[0]) / radii[0], (y - centre[1]) / radii[1]];
}

function inUnits({ centre, radii }: CircleFit['circle'], [x, y]: Point): Point {
  return [centre[0] + x * radii[0], centre[1] + y * radii[1]];
}

function ringOf({ circle }: CircleFit): Point[] {
  return range(121).map((step) => inUnits(circle, polar(3 * step)));
}

/** What is drawn over the rows, in the columns' units. */
export function circleMarks(fit: CircleFit): Point[] {
  return [...ringOf(fit), ...fit.sectors.map(({ place, mean }) => inUnits(fit.circle, polar(place, 1 + mean)))];
}

/** A frame round some points, in the columns' units, on scales that keep the circle round. */
export function circleFrame(points: readonly Point[], { circle }: CircleFit): Frame {
  const held = points.map((point) => inRadii(circle, point));
  const natural = frameAround(held);
  const round = natural.equal ? natural : frameAround(held, 'square');
  const [low, high] = [0, 1].map((end) => inUnits(circle, [round.x[end], round.y[end]]));
  return { ...round, x: [low[0], high[0]], y: [low[1], high[1]] };
}

/** The paper's Figure 1. */
export function circleChart(
  { drawn, bulk }: SphericalResult['figures'],
  names: readonly string[],
  standardised: boolean,
): Chart {
  const { circle, sectors } = drawn;
  const frame = circleFrame(bulk.corners, drawn);
  const footOf = (point: Point): Point => {
    const [x, y] = inRadii(circle, point);
    const distance = Math.hypot(x, y);
    return distance > 0 ? inUnits(circle, [x / distance, y / distance]) : point;
  };
  const arrows = (beyondChance: boolean): Arrow[] =>
    sectors
      .filter(({ count, mean, margin }) => (count > 2 && Math.abs(mean) > margin) === beyondChance)
      .map((sector) => ({
        from: inUnits(circle, polar(sector.place)),
        to: inUnits(circle, polar(sector.place, 1 + sector.mean)),
        tip: sectorTip(names, sector),
      }));
  return planeChart(
    {
      frame,
      xTitle: names[0],
      yTitle: names[1],
      title: `The ${standardised ? 'standardised ' : ''}rows and their circle`,
      description: `${names[1]} against ${names[0]}, with the circle at the rows’ mean distance from their centre and each row’s residual.`,
      caption: `${standardised ? 'The axes are stretched so that both columns vary alike. ' : ''}${bulkCaption([bulk])} The circle is at the rows’ mean distance from the centre. Arrows are the mean residual in each direction, in bold where beyond chance.`,
    },
    [
      residualsLayer(bulk.cloud, footOf),
      ...bulkLayers(bulk, frame),
      pathsLayer('circle', [ringOf(drawn)], { role: 'accent', width: 2 }),
      arrowsLayer('means', arrows(false), frame, { role: 'ink', width: 1.3, opacity: 0.55 }),
      arrowsLayer('departures', arrows(true), frame, { role: 'highlight', width: 2, head: 9, opacity: 1 }),
    ],
  );
}

export function sectorsChart({ sectors, departure }: CircleFit, names: readonly string[]): Chart {
  return meanResidualChart(
    {
      title: 'Where round the circle it departs',
      description: `The mean residual in each direction. It stands out most at ${departure.degrees} degrees.`,
      caption:
        'Dots above 0 mark directions in which the rows reach beyond the circle. Grey bars show how far chance would take each dot.',
    },
    {
      stretches: sectors.map((sector) => ({ ...sector, tip: sectorTip(names, sector) })),
      xTitle: 'Direction from the centre',
      yTitle: 'Mean residual',
      round: true,
    },
  );
}
