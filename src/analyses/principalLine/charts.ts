import { bulkCaption, bulkLayers } from '../../charts/bulk';
import type { Chart } from '../../charts/chart';
import { exitPoint, type Frame, frameAround, pathsLayer, planeChart } from '../../charts/plane';
import { meansLayer, meanResidualChart, residualsLayer } from '../../charts/residuals';
import type { Point, Stretch } from '../../shared/figures';
import { formatAmount, plural } from '../../shared/format';
import type { PrincipalLineResult } from './result';

function stretchTip({ place, count, mean }: Stretch): string {
  return `${plural(count, 'row')}, about ${formatAmount(place)} along the line\nMean residual: ${formatAmount(mean)}`;
}

/** Where a line through a point of the frame leaves it, at either end. */
function frameCrossings(frame: Frame, through: Point, [cos, sin]: Point): Point[] {
  return [-1, 1].map((way) => exitPoint(frame, through, [way * cos, way * sin]));
}

export function lineChart(result: PrincipalLineResult, names: readonly string[]): Chart {
  const { line, axis, elliptical, stretches, figures } = result;
  const { centre, direction } = line;
  const [cos, sin] = direction;
  const at = (score: number, residual = 0): Point => [
    centre[0] + score * cos - residual * sin,
    centre[1] + score * sin + residual * cos,
  ];
  const footOf = ([x, y]: Point): Point => at((x - centre[0]) * cos + (y - centre[1]) * sin);
  const frame = frameAround(figures.bulk.corners);
  const nearest = elliptical.components[axis.nearestComponent - 1].direction;
  const guides = axis.degrees > 0 ? [frameCrossings(frame, centre, nearest)] : [];
  const means = stretches.map((stretch) => ({ at: at(stretch.place, stretch.mean), tip: stretchTip(stretch) }));
  const caption = [
    bulkCaption([figures.bulk]),
    'Thin lines are residuals. Joined dots are the rows’ means along the line, which stay on it if it runs through the middle of the cloud.',
    ...(guides.length > 0 ? ['The nearest principal axis is dashed.'] : []),
    ...(frame.equal ? [] : ['The axes have different scales, so right angles look skewed.']),
  ];
  return planeChart(
    {
      frame,
      xTitle: names[0],
      yTitle: names[1],
      title: 'The rows and the line',
      description: `${names[1]} against ${names[0]}, with the tested line, each row’s residual and the means of the rows along the line.`,
      caption: caption.join(' '),
    },
    [
      residualsLayer(figures.bulk.cloud, footOf),
      ...bulkLayers(figures.bulk, frame),
      pathsLayer('axis', guides, { role: 'ink', dashed: true, width: 1.2, opacity: 0.7 }),
      pathsLayer('line', [frameCrossings(frame, centre, direction)], { role: 'accent', width: 2 }),
      meansLayer(means),
    ],
  );
}

export function stretchesChart({ stretches }: PrincipalLineResult): Chart {
  return meanResidualChart(
    {
      title: 'Where along the line it departs',
      description: 'The mean residual of each stretch of the line.',
      caption:
        'A slope means that the line is tilted; a curve, that the cloud bends. Grey bars show how far chance would take each dot.',
    },
    {
      stretches: stretches.map((stretch) => ({ ...stretch, tip: stretchTip(stretch) })),
      xTitle: 'Distance along the line from the centre',
      yTitle: 'Mean residual',
    },
  );
}
