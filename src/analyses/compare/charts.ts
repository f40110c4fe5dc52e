import { type Arrow, arrowsLayer } from '../../charts/arrows';
import type { Chart } from '../../charts/chart';
import { type GroupKey, groupColour } from '../../charts/groups';
import { histogramPanels, nullFigure } from '../../charts/histogram';
import { type Layer, tooltip } from '../../charts/layers';
import { frameAround, planeChart } from '../../charts/plane';
import { mediansLayer, ringLayers, quantileMark } from '../../charts/web';
import type { Point } from '../../shared/figures';
import { formatCount, listOf, shorten } from '../../shared/format';
import { difference } from '../../stats/linear/points';
import { groupNamed } from '../quantilePairs/groups';
import { rowMark } from '../figures/rowMarks';
import type { Chosen } from '../selection/sample';
import type { GroupSummary, PairArrows } from './result';
import { signedNumberText, type GroupPair } from './wording';

/** An end that lies farther than this many spreads from its group's median is drawn at that distance. */
const FARTHEST_END = 8;

function pulledIn(point: Point, { median, spread }: GroupSummary): Point {
  const [dx, dy] = difference(point, median);
  const shrink = FARTHEST_END / Math.hypot(dx / (spread[0] || Infinity), dy / (spread[1] || Infinity));
  return shrink < 1 ? [median[0] + shrink * dx, median[1] + shrink * dy] : point;
}

/** Two groups, and the arrows between them. */
export interface Step {
  readonly pair: PairArrows;
  readonly from: GroupSummary;
  readonly to: GroupSummary;
}

/** A group's points as they are drawn. */
type Placer = (point: Point, group: GroupSummary) => Point;

function arrowsOf({ pair, from, to }: Step, selection: Chosen, place: Placer): Arrow[] {
  return pair.figures.flatMap((arrows, side) => {
    const group = groupNamed(selection, side === 0 ? from.name : to.name);
    return arrows.map((arrow) => {
      const [dx, dy] = difference(place(arrow.to, to), place(arrow.from, from));
      return {
        from: place(pulledIn(arrow.from, from), from),
        to: place(pulledIn(arrow.to, to), to),
        ...rowMark(
          group,
          arrow.index,
          `${side === 0 ? 'Tail' : 'Tip'} of the arrow ${signedNumberText(dx)}, ${signedNumberText(dy)}`,
        ),
      };
    });
  });
}

function omissions({ pair, from, to }: Step): string {
  const arrows = pair.figures.flat();
  const total = from.size + to.size;
  const cut = arrows.some((arrow) => pulledIn(arrow.from, from) !== arrow.from || pulledIn(arrow.to, to) !== arrow.to);
  return [
    arrows.length < total
      ? ` ${arrows.length} of the ${formatCount(total)} arrows are drawn: the longest, and a random share of the rest.`
      : '',
    cut ? ` Ends more than ${FARTHEST_END} spreads from their median are pulled in.` : '',
  ].join('');
}

/** Marden's figure 6: the arrows from one group to the next, as they are or centred. `free` scales each axis on its own. */
export function stepChart(step: Step, selection: Chosen, groups: GroupKey, centred: boolean, free = false): Chart {
  const { names } = selection;
  const place: Placer = (point, { median }) => (centred ? difference(point, median) : point);
  const arrows = arrowsOf(step, selection, place);
  const webs = [step.from, step.to].map((group) => ({
    group: group.name,
    median: place(group.median, group),
    rings: [{ radius: 0.8, points: group.figures.ring.map((point) => place(point, group)) }],
  }));
  const ends = arrows.flatMap(({ from, to }) => [from, to]);
  // Unscaled rings are round even about a thin cloud, so the arrows alone decide whether the scales are equal.
  const shape = !free && frameAround(ends).equal ? 'natural' : 'free';
  const frame = frameAround([...ends, ...webs.flatMap(({ rings }) => rings[0].points)], shape);
  const meaning = centred
    ? 'With the shift taken out, arrows that point outwards show more spread, and arrows that all point one way show more skew.'
    : 'Each arrow joins the quantiles of one rank in the two groups. Parallel arrows of one length are a pure shift.';
  const [xTitle, yTitle] = names.map((name) => (centred ? `${shorten(name)}, centred` : name));
  const style = { names, groups, legend: true, only: [step.from.name, step.to.name] };
  const stroke = centred ? { width: 1, opacity: 0.75, head: 6 } : { width: 0.7, opacity: 0.5, head: 6 };
  return planeChart(
    {
      title: centred ? 'Centred on their medians' : 'As they are',
      description: `Arrows from the quantiles of ${step.from.name} to those of ${step.to.name}${centred ? ', both centred' : ''}.`,
      caption: centred ? meaning : meaning + omissions(step),
      frame,
      xTitle,
      yTitle,
    },
    [
      ...ringLayers(webs, style),
      arrowsLayer('arrows', arrows, frame, { role: 'ink', ...stroke }),
      ...(centred ? [] : [mediansLayer(webs, style)]),
    ],
  );
}

const LANDMARKS = [
  'Spatial median',
  'Quantile (0.5, 0)',
  'Quantile (0, 0.5)',
  'Quantile (−0.5, 0)',
  'Quantile (0, −0.5)',
];

/** Marden's figure 7: five fixed quantiles, traced through the groups in order. */
export function traceChart(summaries: readonly GroupSummary[], names: readonly string[], groups: GroupKey): Chart {
  const frame = frameAround(summaries.flatMap((group) => group.quantiles));
  const trace = (landmark: number): Arrow[] =>
    summaries.slice(1).map((to, i) => ({
      from: summaries[i].quantiles[landmark],
      to: to.quantiles[landmark],
      tip: `${LANDMARKS[landmark]}\n${shorten(summaries[i].name)} → ${shorten(to.name)}`,
    }));
  const webs = summaries.map(({ name, median, quantiles }) => ({
    group: name,
    median,
    rings: [{ radius: 0.5, points: quantiles.slice(1) }],
  }));
  const style = { names, groups, legend: true, only: summaries.map((group) => group.name) };
  const knots: Layer = {
    name: 'knots',
    values: summaries.flatMap(({ name, quantiles }) =>
      quantiles.slice(1).map((point, i) => quantileMark(LANDMARKS[i + 1], point, names, name)),
    ),
    marks: [
      { mark: { type: 'circle', size: 36, opacity: 1 }, encoding: { tooltip, color: groupColour(groups, style.only) } },
    ],
  };
  return planeChart(
    {
      title: 'Five quantiles through the groups',
      description: `The spatial median and four quantiles of ${names[0]} and ${names[1]}, traced through ${listOf(style.only)}.`,
      caption:
        'Bold arrows follow the spatial median, and thin ones the quantiles half way out to the right, top, left and bottom. A quantile that leaves the common route marks a change in spread or skew.',
      frame,
      xTitle: names[0],
      yTitle: names[1],
    },
    [
      ...ringLayers(webs, style),
      knots,
      mediansLayer(webs, style),
      arrowsLayer('traces', [1, 2, 3, 4].flatMap(trace), frame, { role: 'ink', width: 0.9, opacity: 0.55, head: 8 }),
      arrowsLayer('medianTrace', trace(0), frame, { role: 'ink', width: 2, opacity: 0.95, head: 12 }),
    ],
  );
}

export function permutationCharts({ pair }: GroupPair): Chart[] {
  const figures = Object.entries({ 'As they are': pair.test, Centred: pair.centredTest }).flatMap(([title, test]) =>
    test.figures ? { title, ...nullFigure(test.figures, test.statistic) } : [],
  );
  const about = {
    title: `${shorten(pair.from)} → ${shorten(pair.to)}`,
    description: `Histograms of the rank gap between ${pair.from} and ${pair.to} when their rows are relabelled at random.`,
    caption:
      'Bars: the rank gap with the rows relabelled at random. The farther right your data stands, the stronger the evidence.',
  };
  return figures.length > 0 ? [histogramPanels(about, figures, 'replicate')] : [];
}
