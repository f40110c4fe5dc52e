import { type Arrow, arrowsLayer } from '../../charts/arrows';
import type { Chart } from '../../charts/chart';
import { cloudCaption, cloudCorners, cloudLayers } from '../../charts/cloud';
import { type Frame, frameAround, pathsLayer, planeChart } from '../../charts/plane';
import { meanResidualChart, residualsLayer } from '../../charts/residuals';
import { range } from '../../shared/arrays';
import type { Point, Stretch } from '../../shared/figures';
import { formatPercent, plural } from '../../shared/format';
import { inColumnUnits } from '../../stats/consistency/unitCloud';
import { directionWords } from '../wording/skew';
import type { SphericalResult } from './result';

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

/** The paper's Figure 1. The axes are in the columns' units, on scales that keep the circle round. */
export function circleChart({ circle, sectors, figures }: SphericalResult, names: readonly string[]): Chart {
  const { centre, radii } = circle;
  const { cloud } = figures;
  const inUnits = (point: Point): Point => inColumnUnits({ centre, units: radii }, point);
  const inRadii = ([x, y]: Point): Point => [(x - centre[0]) / radii[0], (y - centre[1]) / radii[1]];
  const ring = range(121).map((step) => polar(3 * step));
  const held = [
    ...cloudCorners(cloud).map(inRadii),
    ...ring,
    ...sectors.map(({ place, mean }) => polar(place, 1 + mean)),
  ];
  const natural = frameAround(held);
  const round = natural.equal ? natural : frameAround(held, 'square');
  const [low, high] = [0, 1].map((end) => inUnits([round.x[end], round.y[end]]));
  const frame: Frame = { ...round, x: [low[0], high[0]], y: [low[1], high[1]] };
  const footOf = (point: Point): Point => {
    const [x, y] = inRadii(point);
    const distance = Math.hypot(x, y);
    return distance > 0 ? inUnits([x / distance, y / distance]) : point;
  };
  const arrows = (beyondChance: boolean): Arrow[] =>
    sectors
      .filter(({ count, mean, margin }) => (count > 2 && Math.abs(mean) > margin) === beyondChance)
      .map((sector) => ({
        from: inUnits(polar(sector.place)),
        to: inUnits(polar(sector.place, 1 + sector.mean)),
        tip: sectorTip(names, sector),
      }));
  return planeChart(
    {
      frame,
      xTitle: names[0],
      yTitle: names[1],
      title: 'The rows and their circle',
      description: `${names[1]} against ${names[0]}, with the circle at the rows’ mean distance from their centre and each row’s residual.`,
      caption: `${cloudCaption(cloud)} Thin lines are residuals from the circle of mean distance. Arrows are the mean residual in each direction, in bold where it is longer than chance would make it.`,
    },
    [
      residualsLayer(cloud, footOf),
      ...cloudLayers(cloud),
      pathsLayer('circle', [ring.map(inUnits)], { role: 'accent', width: 2 }),
      arrowsLayer('means', arrows(false), frame, { role: 'ink', width: 1.3, opacity: 0.55 }),
      arrowsLayer('departures', arrows(true), frame, { role: 'highlight', width: 2, head: 9, opacity: 1 }),
    ],
  );
}

export function sectorsChart({ sectors, departure }: SphericalResult, names: readonly string[]): Chart {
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
