import { describe, expect, it } from 'vitest';
import { select } from '../../../src/analyses/selection/select';
import { cloudOf, groupKey } from '../../../src/analyses/figures/clouds';
import { arrowsLayer } from '../../../src/charts/arrows';
import { barList } from '../../../src/charts/bars';
import { cloudCorners, cloudLayers } from '../../../src/charts/cloud';
import { histogramPanels, nullChart } from '../../../src/charts/histogram';
import { frameAround, planeChart, planePanels } from '../../../src/charts/plane';
import { serialWork } from '../../../src/shared/work';
import { histogramOf } from '../../../src/stats/basic/histogram';
import { Random } from '../../../src/stats/basic/random';
import { markCount, renderChart, sampleTable, tableOf } from '../../support/views';

const about = { title: 'Title', description: 'Description', xTitle: 'a.b[0]', yTitle: '"\\' };
const pair = { columns: 'pair', group: 'optional' };

describe('arrows', () => {
  const frame = { x: [0, 10], y: [0, 1000], aspect: 1, equal: false };
  const arrows = [
    { from: [1, 100], to: [6, 600] },
    { from: [5, 500], to: [5.05, 500] },
    { from: [2, 200], to: [2, 200] },
  ];
  const layer = arrowsLayer('arrows', arrows, frame);

  it.each([
    ['one plot', planeChart({ ...about, frame }, [layer])],
    ['panels', planePanels({ ...about, frame }, [{ title: 'only', layers: [layer] }])],
  ])('have heads that point along them on screen, shrink and vanish in %s', async (_, chart) => {
    const svg = await renderChart(chart, 462);
    const heads = [
      ...svg.matchAll(/<path transform="translate\([^)]*\) rotate\(([^)]*)\)" d="M0,0L([\d.]+),([\d.]+)/g),
    ];
    expect(heads.map(([, angle]) => Math.round(angle))).toEqual([45, 90]);
    expect(heads.map((head) => Number(head[3]))).toEqual([7, 1]);
    expect(markCount(svg, 'arrows0')).toBe(3);
  });
});

it('keeps scales equal where the ranges allow', () => {
  const unit = ({ x, y, aspect }) => (y[1] - y[0]) / aspect / (x[1] - x[0]);
  expect(
    unit(
      frameAround([
        [0, 0],
        [3, 1],
      ]),
    ),
  ).toBeCloseTo(1, 12);
  expect(
    unit(
      frameAround(
        [
          [0, 0],
          [300, 1],
        ],
        'square',
      ),
    ),
  ).toBeCloseTo(1, 12);
  expect(
    frameAround([
      [0, 0],
      [300, 1],
    ]).equal,
  ).toBe(false);
});

describe('clouds', () => {
  const draw = (cloud, groups) =>
    renderChart(planeChart({ ...about, frame: frameAround(cloudCorners(cloud)) }, cloudLayers(cloud, { groups })));

  it('draw each of a few rows, with its number and values', async () => {
    const { selection } = await select([await sampleTable('iris')], pair, { group: 'Species' }, serialWork);
    const cloud = cloudOf(selection, ...selection.columns, { grouping: selection.grouping });
    expect(cloud.points[50]).toMatchObject({
      row: 51,
      group: 'versicolor',
      tip: 'Row 51\nSpecies: versicolor\nSepal.Length: 7\nSepal.Width: 3.2',
    });
    expect(markCount(await draw(cloud, groupKey(selection.grouping)), 'points0')).toBe(150);
  });

  it('count every one of many rows, and keep the outlier as a point', async () => {
    const random = new Random(1);
    const [x, y] = [random.normals(20_000), random.normals(20_000)];
    x[12_344] = 9;
    const { selection } = await select([await tableOf({ x, y })], pair, {}, serialWork);
    const cloud = cloudOf(selection, x, y);
    expect(cloud.density.cells.reduce((sum, cell) => sum + cell[2], 0)).toBe(20_000);
    expect(cloud.points.length).toBeLessThan(200);
    expect(cloud.points.map((point) => point.row)).toContain(12_345);
    expect(markCount(await draw(cloud), 'density0')).toBe(cloud.density.cells.length);
  });
});

it('says so when the observed value is off the scale of its null distribution', async () => {
  const histogram = histogramOf([0.1, 0.25, 0.25, 0.7]);
  const chart = (observed) => renderChart(nullChart({ ...about, simulated: 'samples' }, histogram, observed));
  expect(await chart(0.5)).toContain('>your data: 0.5<');
  expect(await chart(500)).toMatch(/>your data: 500<.*>off the scale →</);
});

it('gives a small histogram at least two ticks, whatever its range', async () => {
  // With these, a step that is rounded up leaves a single round number in the range.
  const ranges = [
    [4.3, 7.9],
    [2.1, 5.8],
    [0.55, 1.45],
    [101, 139],
    [1_100_000, 3_900_000],
    [-4, 4],
    [51, 149],
  ];
  const figures = ranges.map(([start, end]) => ({
    title: 'x',
    histogram: { start, width: (end - start) / 3, counts: [1, 2, 1] },
  }));
  const svg = await renderChart(histogramPanels(about, figures), 850);
  const axes = [...svg.matchAll(/role-axis-label[^>]*>(.*?)<\/g>/g)];
  expect(axes).toHaveLength(ranges.length);
  for (const [, labels] of axes) expect(labels.match(/<text(?![^>]*opacity="0")/g).length).toBeGreaterThanOrEqual(2);
});

it('keeps panels of one title apart, and labels as text', async () => {
  const figure = { title: '<b>\nsecond line', histogram: histogramOf([1, 2, 2]), normal: { mean: 2, deviation: 1 } };
  const panels = await renderChart(histogramPanels(about, [figure, figure]));
  expect(panels.match(/>&lt;b&gt;</g)).toHaveLength(2);
  expect(markCount(panels, 'dataBars0')).toBe(4);
  const bars = await renderChart(
    barList({ ...about, valueTitle: 'Skewness' }, [
      { label: 'a.b', value: -1 },
      { label: '<i>', value: 2 },
    ]),
  );
  expect(markCount(bars, 'accentBars0')).toBe(2);
  expect(bars).toContain('>&lt;i&gt;<');
});
