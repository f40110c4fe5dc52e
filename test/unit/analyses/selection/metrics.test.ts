import { describe, expect, test } from 'vitest';
import { controlsFor } from '../../../../src/analyses/controls';
import { faultyCells } from '../../../../src/analyses/faultyCells';
import { metricFacts, metricIndex } from '../../../../src/analyses/hover/metricFacts';
import { judgeTable } from '../../../../src/analyses/judgeTable';
import { remedySnippet } from '../../../../src/analyses/remedies/snippets/forJob';
import { failuresIn } from '../../../../src/cli/failOn';
import { readInProject } from '../../../../src/project/reading';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { Random } from '../../../../src/stats/basic/random';
import { whatWasAnalysed } from '../../../../webview/subject';
import { analyse, blocksOf, datasetCsv, expectSoundReport, tableOf } from '../../../support/views';

const SIZE = 240;
const random = new Random(3, 'metrics');
const rounded = (draw) => range(SIZE).map((i) => Number(draw(i).toFixed(3)));
const WIDE = {
  wait: rounded(() => 30 * Math.exp(random.normal())),
  'heat, inside': rounded((i) => (i === 17 ? 400 : 20 + random.normal())),
  size: rounded((i) => (i % 60 === 5 ? -999 : 5000 + 300 * random.normal())),
  ok: rounded(() => Number(random.uniform() < 0.8)),
};
const NAMES = Object.keys(WIDE);
const BESIDE = { site: range(SIZE).map(() => (random.uniform() < 0.5 ? 'east' : 'west')) };
const weights = rounded(() => 0.5 + random.uniform());
const text = [
  'site,metric,value,w',
  ...range(SIZE).flatMap((i) => NAMES.map((name) => `${BESIDE.site[i]},"${name}",${WIDE[name][i]},${weights[i]}`)),
].join('\n');

const read = (own = {}, choices = []) =>
  readInProject(
    { name: 'long.csv', text },
    { roles: 'w=weight', ...own },
    { path: 'symmetry-lens.json', choices },
    serialWork,
  );
const metricsIn = ({ result }) => result.columns.find(({ name }) => name === 'value').groups;
const rowOf = (name, i) => NAMES.length * i + NAMES.indexOf(name) + 1;
const essence = ({ name, role, quantity, count, median, skewness, rawP, p, findings, groups }) => ({
  ...{ name, role, quantity, count, median, skewness, rawP, p, findings },
  groups: groups?.map(essence),
});

describe('a metric gets what a column of the wide table gets', () => {
  test.each([[{}], [{ group: 'site' }], [{ weights: 'w' }], [{ where: ['site=east'] }]])(
    'under %j',
    async (request) => {
      const wide = await analyse('overview', tableOf({ ...BESIDE, ...WIDE, w: weights }), {
        ...request,
        columns: NAMES.slice(0, 3),
      });
      const long = await analyse('overview', read(), { ...request, columns: NAMES.slice(0, 3) });
      expect(metricsIn(long).map(essence)).toEqual(wide.result.columns.map(essence));
      await expectSoundReport(long);
    },
  );

  test('in One column and What to do', async () => {
    const wide = tableOf({ ...BESIDE, ...WIDE });
    for (const request of [{ columns: ['wait'] }, { columns: ['wait'], group: 'site' }]) {
      const [one, alike] = await Promise.all([read(), wide].map((table) => analyse('distribution', table, request)));
      expect(essence(one.result)).toEqual(essence(alike.result));
      await expectSoundReport(one);
      const [todo, same] = await Promise.all([read(), wide].map((table) => analyse('remedies', table, request)));
      expect(todo.result.columns).toEqual(same.result.columns);
      expect(todo.result.columns).toHaveLength(1);
    }
  });
});

test('the overview says that the table is long, lists its metrics, and shows nothing pooled', async () => {
  const outcome = await analyse('overview', read());
  expect(outcome.result.layout.long).toMatchObject({ value: 'value', key: 'metric' });
  expect(whatWasAnalysed(outcome.envelope.input, outcome.fileColumns, outcome.metrics)).toMatch(/ · 3 of 4 metrics$/);
  const [guess] = blocksOf(outcome.report, 'guess');
  expect(guess.text).toContain('“value” holds 4 metrics, named in “metric”');
  expect(guess.menus[0].choices.at(-1).action.set.metric).toBe('none');
  const { rows } = blocksOf(outcome.report, 'columns')[0];
  expect(rows.map(({ name }) => name).sort()).toEqual([...NAMES, 'w'].sort());
  expect(rows.filter(({ missing }) => missing)).toEqual([]);
  expect(metricsIn(outcome).find(({ name }) => name === 'ok').role).toBe('flag');
  expect(outcome.result.columns[0]).toMatchObject({ name: 'value', count: 4 * SIZE, minimum: -999 });
  const listing = await analyse('columns', read());
  expect(blocksOf(listing.report, 'table')[0].rows.map(([name]) => name)).toEqual([...NAMES, 'w']);
  expect(listing.result.columns.map(({ name }) => name)).toEqual(['site', 'metric', 'value', 'w']);
});

test('the user can pool the metrics, or name another key', async () => {
  for (const table of [read({ metric: 'none' }), read({}, [{ option: 'metric', value: 'none' }])]) {
    const { result } = await analyse('overview', table);
    expect(result.layout.long).toBeNull();
    expect(result.columns[0].groups).toBeUndefined();
  }
  expect(
    metricsIn(await analyse('overview', read({ metric: 'site' })))
      .map(({ name }) => name)
      .sort(),
  ).toEqual(['east', 'west']);
  await expect(read({ metric: 'nope' })).rejects.toThrow('no column “nope” to name its metrics');
  await expect(read({ metricValues: 'site' })).rejects.toThrow('“site” cannot hold the metrics’ values');
  await expect(analyse('distribution', read(), { columns: ['wai'] })).rejects.toThrow('Did you mean “wait”?');
});

test('grouping by the key changes nothing', async () => {
  expect(metricsIn(await analyse('overview', read(), { group: 'metric' }))).toEqual(
    metricsIn(await analyse('overview', read())),
  );
});

test('choices, and --fail-on, go by metric', async () => {
  const failures = async (table) =>
    failuresIn((await analyse('overview', table)).envelope, await table, [
      'skewed-right',
      'outliers',
      'missing-code',
    ]).join();
  expect(await failures(read())).toMatch(/skewed-right in “wait”.*outliers in “heat, inside”.*missing-code in “size”/);
  const chosen = read({ accept: 'heat, inside=outliers', missing: 'size=-999' }, [
    { option: 'accept', column: 'wait', value: ['skewed'] },
  ]);
  expect(await failures(chosen)).toBe('');
  const outcome = await analyse('overview', chosen);
  expect(metricsIn(outcome).find(({ name }) => name === 'size').count).toBe(SIZE - 4);
  expect(outcome.report.notes.join()).not.toMatch(/lacks|no column|no numeric|neither/);
  const aside = await analyse('overview', read({ roles: 'wait=code,east=code', quantities: 'size=signed' }));
  expect(metricsIn(aside)).toContainEqual(expect.objectContaining({ name: 'wait', role: 'code', judged: false }));
  expect(metricsIn(aside)).toContainEqual(expect.objectContaining({ name: 'size', quantity: 'signed' }));
  expect(aside.report.notes.join()).toContain('“east”, which is neither a numeric column nor a metric');
});

test('Problems marks a metric’s own cells, and hovers give its own figures', async () => {
  const table = await read();
  const { cells } = faultyCells(table, await judgeTable([table], {}, 0.05, serialWork));
  const marked = (name) =>
    cells.filter(({ columnName }) => columnName === name).map(({ row, column }) => [row, column]);
  expect(marked('heat, inside')).toEqual([[rowOf('heat, inside', 17), 2]]);
  expect(marked('size')).toEqual([5, 65, 125, 185].map((i) => [rowOf('size', i), 2]));
  const { names, levelIds } = metricIndex(table);
  expect(names.get('value')[levelIds[rowOf('size', 9) - 1]]).toBe('size');
  expect(metricFacts({ table, name: 'wait' }).summary.ladder).toEqual(WIDE.wait.toSorted((a, b) => a - b));
});

test('the new CSV and the code transform a metric’s rows alone', async () => {
  const job = { tables: [await read()], request: { analysis: 'remedies' } };
  const lines = (await datasetCsv(job, 'transformed', serialWork)).trim().split('\n');
  expect(lines[0]).toBe('site,metric,value,w,log_wait');
  expect(lines.slice(1).map((line) => line.split(',').at(-1))).toEqual(
    WIDE.wait.flatMap((value) => [String(Math.log(value)), '', '', '']),
  );
  const code = (language) => remedySnippet(job, language, serialWork);
  expect(await code('python')).toContain('named["metric"].astype(str).str.strip() == "wait"');
  expect(await code('r')).toContain('x[!(trimws(column("metric")) %in% "wait")] <- NA');
  expect(await code('sql')).toContain(`CASE WHEN TRIM("metric") = 'wait' AND "value" > 0 THEN LN("value") END`);
  expect(await code('excel')).toContain('EXACT(TRIM(B2), TRIM("wait"))');
});

test('the controls offer metrics in the place of their column', async () => {
  const { columns } = controlsFor([await read()], { analysis: 'distribution' });
  expect(columns.offered).toEqual([...NAMES, 'w']);
  expect(columns.chosen).toEqual(NAMES.slice(0, 3));
});

test('a view of several columns warns that it pools the metrics, and can take one', async () => {
  const request = { columns: ['value', 'w'], options: { replicates: 0 } };
  const { report } = await analyse('skewness', read(), request);
  expect(
    blocksOf(report, 'warning')
      .map((block) => block.text)
      .join(),
  ).toContain('This view pools them');
  const { where } = blocksOf(report, 'guess')[0].menus[0].choices[0].action;
  for (const changes of [{ where }, { columns: ['wait', 'w'] }]) {
    const one = await analyse('skewness', read(), { ...request, ...changes });
    expect(one.envelope.input.rowsUsed).toBe(SIZE);
    expect(JSON.stringify(one.report)).not.toContain('pools');
  }
  await expect(analyse('skewness', read(), { columns: ['wait', 'size'] })).rejects.toThrow('metrics in different rows');
});

test('a metric’s changes are taken within its own rows', async () => {
  const { result } = await analyse('distribution', read(), { changes: ['wait'] });
  expect(result).toMatchObject({ name: 'change in wait', count: SIZE - 1 });
  expect(result.mean).toBeCloseTo((WIDE.wait.at(-1) - WIDE.wait[0]) / (SIZE - 1), 9);
});

test('a metric in two units is two, and values without a metric are told of', async () => {
  const kinds = [
    ['ozone', 'ppm', 0.03],
    ['ozone', 'ppb', 30],
    ['soot', 'ppb', 4],
    ['', 'ppb', 1],
  ];
  const rows = range(80).map((i) => kinds[i % 4]);
  const outcome = await analyse(
    'overview',
    tableOf({
      parameter: rows.map(([name]) => name),
      value: rows.map(([, , size]) => size * (1 + random.uniform())),
      unit: rows.map(([, unit]) => unit),
    }),
  );
  expect(
    metricsIn(outcome)
      .map(({ name }) => name)
      .sort(),
  ).toEqual(['ozone (ppb)', 'ozone (ppm)', 'soot']);
  expect(outcome.report.notes.join()).toContain('“parameter” is missing for 20 values of “value”');
});

test('a thousand metrics each get a row', async () => {
  const metric = range(20_000).map((i) => `m${i % 1000}`);
  const value = metric.map((_, i) => (1 + (i % 1000)) * (1 + random.uniform()));
  const metrics = metricsIn(await analyse('overview', tableOf({ metric, value })));
  expect(new Set(metrics.map(({ name }) => name)).size).toBe(1000);
  expect(metrics.every(({ name, count, minimum }) => count === 20 && minimum >= 1 + Number(name.slice(1)))).toBe(true);
});
