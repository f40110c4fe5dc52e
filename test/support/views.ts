import { basename } from 'node:path';
import { expect } from 'vitest';
import { datasetBytes } from '../../src/analyses/datasets';
import { runAnalysis } from '../../src/analyses/run';
import { fitChart } from '../../src/charts/fit';
import { viewOf } from '../../src/charts/render';
import { parseOptions } from '../../src/shared/options';
import { serialWork } from '../../src/shared/work';
import { readTable } from '../../src/table/read';
import { readOptions } from '../../src/table/readOptions';

const detect = parseOptions(readOptions, {});
const theme = { dark: false, highContrast: false, ink: '#222', background: '#fff', font: 'sans-serif' };

export function tableAt(path) {
  return readTable({ name: basename(path), path }, detect, serialWork);
}

/** A bundled sample: iris, faithful or vpd. */
export function sampleTable(name) {
  return tableAt(`media/samples/${name}.csv`);
}

export function tableOfText(text, name = 'data.csv') {
  return readTable({ name, text }, detect, serialWork);
}

/** A table from `{ name: cells }`, by way of a CSV. */
export function tableOf(columns, name = 'data.csv') {
  const cells = Object.values(columns);
  const quote = (text) => (/^[\w.]*$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`);
  const line = (row) =>
    cells.map((column) => (typeof column[row] === 'string' ? quote(column[row]) : column[row])).join(',');
  const lines = Array.from(cells[0], (_, row) => line(row));
  return tableOfText([Object.keys(columns).map(quote).join(','), ...lines].join('\n'), name);
}

/** Runs a view on a table, or on two. Gives its outcome, with the JSON's `result` at hand. */
export async function analyse(analysis, tables, request = {}) {
  const job = { tables: await Promise.all([tables].flat()), request: { analysis, ...request } };
  const previews = [];
  const outcome = await runAnalysis(job, serialWork, (preview) => previews.push(preview));
  return { ...outcome, result: outcome.envelope.result, previews };
}

/** A report's blocks of one kind, those in sections included. */
export function blocksOf({ blocks }, kind) {
  return blocks.flatMap((block) => [
    ...(block.kind === kind ? [block] : []),
    ...(block.kind === 'section' ? blocksOf(block, kind) : []),
    ...(block.kind === 'changes' ? block.rows.flatMap((row) => blocksOf(row, kind)) : []),
  ]);
}

export function chartsOf(report) {
  return blocksOf(report, 'charts').flatMap((block) => block.charts);
}

/** The chart as SVG. A warning from Vega-Lite or Vega fails the test. */
export async function renderChart(chart, width = 600) {
  const complaints = [];
  const quiet = () => logger;
  const complain = (...words) => (complaints.push(words.join(' ')), logger);
  const logger = { level: () => 2, info: quiet, debug: quiet, warn: complain, error: complain };
  // As JSON, since that is how it reaches the webview.
  const view = viewOf(fitChart(JSON.parse(JSON.stringify(chart)), theme, width), logger, { renderer: 'none' });
  const svg = await view.toSVG();
  view.finalize();
  expect(complaints, chart.title).toEqual([]);
  return svg;
}

/** How many marks of a layer were drawn, over all panels: `markCount(svg, 'arrows1')` counts arrowheads. */
export function markCount(svg, name) {
  const groups = [
    ...svg.matchAll(new RegExp(`<g class="[^"]*\\b(?:child_)?${name}_marks"[^>]*?(?<!/)>(.*?)</g>`, 'g')),
  ];
  return groups.reduce((count, [, inside]) => count + (inside.match(/<(path|line|text)\b/g)?.length ?? 0), 0);
}

/** Checks what holds of every report: no NaN or undefined in it, whole tables, and charts that draw. Gives the SVGs. */
export async function expectSoundReport({ report }) {
  JSON.stringify(report, (key, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) expect.fail(`${key} is ${value}`);
    if (typeof value === 'string' && /\b(NaN|undefined|Infinity)\b|\[object/.test(value))
      expect.fail(`${key} reads: ${value}`);
    return value;
  });
  expect(report.headline).not.toBe('');
  for (const { columns, rows } of blocksOf(report, 'table'))
    for (const row of rows) expect(row).toHaveLength(columns.length);
  const svgs = [];
  for (const chart of chartsOf(report)) {
    const svg = await renderChart(chart);
    expect(svg, chart.title).toContain('role-mark');
    expect(svg, chart.title).not.toMatch(/NaN|undefined/);
    svgs.push(svg);
  }
  return svgs;
}

export async function datasetCsv(job, id, work) {
  return Buffer.from(await datasetBytes(job, id, work)).toString();
}
