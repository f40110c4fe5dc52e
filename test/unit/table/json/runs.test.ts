import { expect, test } from 'vitest';
import { readingOptions } from '../../../../src/project/reading';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { rowRange } from '../../../../src/table/locate';
import { readTable } from '../../../../src/table/read';
import { levelText } from '../../../../src/table/table';
import { forEachWrittenRow } from '../../../../src/table/writtenRows';

const textOf = (value) => JSON.stringify(value, null, 1);
const read = (value, own = {}) => readTable({ name: 'a.json', text: textOf(value) }, readingOptions(own), serialWork);
const cellsOf = ({ columns }) =>
  Object.fromEntries(
    columns.map((column) => [
      column.name,
      column.kind === 'number' ? [...column.values] : [...column.levelIds].map((id) => levelText(column, id)),
    ]),
  );
const meanOf = (numbers) => numbers.reduce((sum, each) => sum + each, 0) / numbers.length;
const run = (command, times) => ({
  command,
  mean: meanOf(times),
  max: Math.max(...times),
  times,
  exit_codes: times.map(() => 0),
  parameters: { jobs: String(times.length) },
});
const BENCHMARK = { results: [run('grep', [1.5, 1.25, 2]), run('rg', [0.5, 0.75])] };

test('each sample of a run is a row, beside what tells the runs apart', async () => {
  const table = await read(BENCHMARK);
  expect(cellsOf(table)).toEqual({
    command: ['grep', 'grep', 'grep', 'rg', 'rg'],
    times: [1.5, 1.25, 2, 0.5, 0.75],
    exit_codes: [0, 0, 0, 0, 0],
    'parameters.jobs': [3, 3, 3, 2, 2],
  });
  expect(table.notes).toContain('Left out, for describing a whole run: “mean” and “max”.');
  const { start, end } = rowRange(table, 5);
  expect(textOf(BENCHMARK).split('\n')[start.line].slice(start.character, end.character)).toBe('0.75');
  const written = [];
  await forEachWrittenRow(table, serialWork, (cells) => written.push(cells.join()));
  expect(written[3]).toBe('rg,0.5,0,2');
});

test('samples may stand in quotes', async () => {
  const results = BENCHMARK.results.map((each) => ({ ...each, times: each.times.map(String) }));
  expect(cellsOf(await read({ results })).times).toEqual([1.5, 1.25, 2, 0.5, 0.75]);
});

test('the doubt leads to a row for each run', async () => {
  const [{ fixes }] = (await read(BENCHMARK)).doubts;
  const table = await read(BENCHMARK, fixes[0].change.set);
  expect(cellsOf(table)).toMatchObject({ command: ['grep', 'rg'], max: [2, 0.75], 'times[0]': [1.5, 0.5] });
});

test('a list of any name holds samples if its run states their mean, and unnamed runs are numbered', async () => {
  const runs = [[1, 2, 4], [3, 5, 9], []].map((werte) => ({ stat: { mittel: meanOf(werte), werte } }));
  const table = await read(runs);
  expect(cellsOf(table)).toEqual({
    run: range(6).map((i) => `run ${i < 3 ? 1 : 2}`),
    'stat.werte': [1, 2, 4, 3, 5, 9],
  });
  expect(table.notes.join()).toContain('1 run has no “stat.werte”');
});

test.each([
  ['coordinates', (i) => ({ name: `p${i}`, position: [i, i + 1, i + 2], size: i + 1 })],
  ['a few values', (i) => ({ name: `p${i}`, values: [i, 2 * i] })],
  ['words', (i) => ({ id: i, times: ['9:00', '10:30'] })],
])('records with a list of %s stay rows', async (_, record) => {
  expect((await read(range(4).map(record))).rowCount).toBe(4);
});
