/** `npm run guide`: the pictures of docs/methods/quantiles.md, drawn by the product from seeded samples. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, View } from 'vega';
import { compile } from 'vega-lite';
import { runAnalysis } from '../src/analyses/run';
import { fitChart } from '../src/charts/fit';
import { range } from '../src/shared/arrays';
import type { Point } from '../src/shared/figures';
import { parseOptions } from '../src/shared/options';
import { serialWork } from '../src/shared/work';
import { Random } from '../src/stats/basic/random';
import { readTable } from '../src/table/read';
import { readOptions } from '../src/table/readOptions';
import { main } from './commands';
import { root } from './paths';

const FOLDER = join(root, 'docs', 'methods', 'guide');
const THEME = { dark: false, highContrast: false, ink: '#333', background: '#fff', font: 'sans-serif' };

const random = new Random(1, 'guide');
const cloud = range(70).map((): Point => [random.normal(), random.normal()]);

const twoGroups = (change: (point: Point) => Point): string[] => [
  'x,y,group',
  ...cloud.map((point) => `${point.join()},before`),
  ...cloud.map((point) => `${change(point).join()},after`),
];
const oneGroup = (points: readonly Point[]): string[] => ['x,y', ...points.map((point) => point.join())];

const PICTURES: Record<string, [analysis: string, lines: string[]]> = {
  shift: ['compare', twoGroups(([x, y]) => [x + 0.9, y + 0.5])],
  spread: ['compare', twoGroups(([x, y]) => [1.5 * x, 1.5 * y])],
  skew: ['normal-qq', oneGroup(cloud.map(([x, y]) => [Math.exp(0.6 * x), y]))],
  outlier: ['normal-qq', oneGroup([...cloud, [5.5, 3.5]])],
};

main(async () => {
  mkdirSync(FOLDER, { recursive: true });
  for (const [name, [analysis, lines]] of Object.entries(PICTURES)) {
    const table = await readTable({ name, text: lines.join('\n') }, parseOptions(readOptions, {}), serialWork);
    const request = { analysis, options: { replicates: 0 } };
    const { report } = await runAnalysis({ tables: [table], request }, serialWork);
    const [chart] = report.blocks.flatMap((block) => (block.kind === 'charts' ? block.charts : []));
    const view = new View(parse(compile(fitChart(chart, THEME, 340)).spec), { renderer: 'none' });
    writeFileSync(join(FOLDER, `${name}.svg`), await view.toSVG());
  }
});
