/** The transfer over real Python and R kernels, without the editor. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { root } from '../../scripts/paths';
import { inScratchFolder } from '../../scripts/scratch';
import { TransferExpressions } from '../../src/frames/expressions';
import { frameTable } from '../../src/frames/frameTable';
import { kernelChannel } from '../../src/frames/kernel';
import { copyFrame, listFrames, readHeader, rowLabel } from '../../src/frames/transfer';
import { parseOptions } from '../../src/shared/options';
import { serialWork } from '../../src/shared/work';
import { readOptions } from '../../src/table/readOptions';
import { levelText } from '../../src/table/table';
import { analyse, blocksOf, datasetCsv, sampleTable } from '../support/views';
import { startJupyter } from './server';
import { runCell, startKernel } from './standIn/kernel';

let server;
const kernels = {};
beforeAll(async () => {
  server = await startJupyter();
  for (const language of ['python', 'r']) kernels[language] = await startKernel(server, language);
  await runCell(kernels.python, 'import numpy as np, pandas as pd, decimal, datetime');
});
afterAll(async () => {
  await Promise.allSettled(Object.values(kernels).map((kernel) => kernel.shutdown()));
  await server?.stop();
});

const channelTo = (language) => kernelChannel(kernels[language], language, new TransferExpressions(root));

async function read(language, cell, variable = 'df', options = {}, channel = channelTo(language)) {
  if (cell) await runCell(kernels[language], cell);
  const copy = await copyFrame(channel, variable, await readHeader(channel, variable), options);
  const table = frameTable(copy, true, parseOptions(readOptions, {}));
  const cellsOf = (column) =>
    column.kind === 'number'
      ? [...column.values]
      : [...column.levelIds].map((id) => (id < 0 ? null : levelText(column, id)));
  return { copy, table, cells: Object.fromEntries(table.columns.map((column) => [column.name, cellsOf(column)])) };
}

describe('pandas', () => {
  test('every type arrives, or is named as left out', async () => {
    const { table, cells } = await read(
      'python',
      `df = pd.DataFrame({
  'f': [0.1 + 0.2, np.nan, np.inf], 'i': pd.array([1, None, 3], dtype='Int64'), 'big': [2**53 + 1, 1, 2],
  'c': pd.Categorical([10, None, 20]), 'b': [True, False, True], 'nb': pd.array([True, None, False]),
  's': ['NA', None, 'é😀"\\\\'], 'digits': pd.array(['1', '2', None], dtype='string'),
  'd': pd.to_datetime(['2024-01-31', None, '2024-03-01']),
  'tz': pd.to_datetime(['2024-01-31 09:30', None, None]).tz_localize('Europe/Paris'),
  'p': pd.period_range('2024-01', periods=3, freq='M'), 't': pd.to_timedelta(['90s', None, '1.5ms']),
  'dec': [decimal.Decimal('1.5'), None, 2], 'sparse': pd.arrays.SparseArray([0, 2, 0]),
  'day': [datetime.date(2024, 1, 1), None, None], 'lists': [[1], [2], []], 'z': [1j, 2, 3]})`,
    );
    expect(cells).toEqual({
      f: [0.1 + 0.2, NaN, NaN],
      i: [1, NaN, 3],
      big: [2 ** 53, 1, 2],
      c: ['10', null, '20'],
      b: ['True', 'False', 'True'],
      nb: ['True', null, 'False'],
      s: ['NA', null, 'é😀"\\'],
      digits: ['1', '2', null],
      d: ['2024-01-31', null, '2024-03-01'],
      tz: ['2024-01-31 09:30:00+01:00', null, null],
      p: ['2024-01', '2024-02', '2024-03'],
      t: [90, NaN, 0.0015],
      dec: [1.5, NaN, 2],
      sparse: [0, 2, 0],
      day: ['2024-01-01', null, null],
    });
    const column = (name) => table.columns.find((each) => each.name === name);
    expect(column('f')).toMatchObject({ missing: 1, infinite: 1 });
    expect(column('t').notation).toEqual(['durations, in seconds']);
    expect(['d', 'tz', 'p', 'day'].map((name) => column(name).holds)).toEqual(Array(4).fill('dates or times'));
    expect(table.notes.join('\n')).toMatch(
      /Left out.*“lists” and “z”[^]*seconds in “t”[^]*rounded in “big”[^]*“digits” as text/,
    );
  });

  test('floats of 16 and 32 bits are the decimals that pandas prints', async () => {
    const { cells, table } = await read(
      'python',
      `df = pd.DataFrame({kind: pd.Series([0.1, -99.9, None], dtype=kind) for kind in ['float16', 'float32', 'Float32']})
df['wide'] = df['float32'].astype(float); swapped = np.array([0.1], dtype='>f4')`,
    );
    const typed = [0.1, -99.9, NaN];
    expect(cells).toEqual({ float16: typed, float32: typed, Float32: typed, wide: typed.map(Math.fround) });
    expect(table.columns.map(({ floatBits }) => floatBits)).toEqual([16, 32, 32, undefined]);
    expect((await read('python', '', 'swapped')).cells).toEqual({ swapped: [0.1] });
  });

  test('pyarrow’s structs are left out, and its string views are read, whole or sampled', async () => {
    const cell = `${readFileSync(join(__dirname, 'standIn', 'arrowColumns.py'), 'utf8')}
df = pd.DataFrame({
  'x': range(40),
  'point': arrow_column('struct<a: int64>', [{'a': i} for i in range(40)]),
  'tagged': arrow_column('struct<a: string_view>', [{'a': 'w'}] * 40),
  'word': arrow_column('string_view', ['w%d' % i if i % 3 else None for i in range(40)])})`;
    for (const sample of [undefined, 25]) {
      const { cells, table } = await read('python', cell, 'df', { sample });
      expect(cells.x).toHaveLength(sample ?? 40);
      expect(cells).toEqual({ x: cells.x, word: cells.x.map((i) => (i % 3 ? `w${i}` : null)) });
      expect(table.notes.join()).toMatch(/Left out.*“point” and “tagged”/);
    }
  });

  test('an index and names that are not strings', async () => {
    const { table, copy } = await read(
      'python',
      `df = pd.DataFrame([[1, 2, 3, 4, 5], [6, 7, 8, 9, 0]], columns=[7, ('a', 'b'), 'x', 'x', 'who'],
  index=pd.MultiIndex.from_arrays([['p', 'q'], [30, 40]], names=['who', None]))`,
    );
    expect(table.columns.map(({ name }) => name)).toEqual(['who (2)', '7', 'a b', 'x', 'x (2)', 'who']);
    expect(table.frame).toMatchObject({ library: 'pandas', single: false, positions: [null, 0, 1, 2, 3, 4] });
    expect(table.frame.unnamed).toEqual([false, true, true, true, true, false]);
    expect(rowLabel(copy, 2)).toBe('index q, 40');
  });

  test('a series, and arrays of one and two dimensions', async () => {
    const cell = `s = pd.Series([4., 5, 6])[1:]; a = np.ma.masked_equal([1, 2, 3], 2); m = np.matrix([[1, 2], [3, 4]])
cube = np.zeros((2, 2, 2)); when = np.array(['2024-01-01', 'NaT'], dtype='datetime64[D]'); empty = pd.DataFrame({'a': []})`;
    const series = await read('python', cell, 's');
    expect([series.cells, series.table.frame.single, rowLabel(series.copy, 1)]).toEqual([
      { s: [5, 6] },
      true,
      'index 1',
    ]);
    const array = await read('python', '', 'a');
    expect([array.cells, rowLabel(array.copy, 3)]).toEqual([{ a: [1, NaN, 3] }, 'index 2']);
    expect((await read('python', '', 'm')).cells).toEqual({ 'column 1': [1, 3], 'column 2': [2, 4] });
    expect((await read('python', '', 'when')).cells).toEqual({ when: ['2024-01-01', null] });
    await expect(read('python', '', 'cube')).rejects.toThrow('“cube” is of type “3-dimensional array”');
    await expect(read('python', '', 'empty')).rejects.toThrow('“empty” has no rows.');
    const listed = await listFrames(channelTo('python'));
    expect(listed).toContainEqual({ variable: 'm', type: 'matrix', rows: 2, columns: 2 });
    expect(listed.map(({ variable }) => variable)).not.toContain('cube');
  });

  test('a path is followed, and a call is never made', async () => {
    const cell = `calls = []; box = {'a/b': [np.array([1., 2])]}`;
    expect(Object.values((await read('python', cell, "box['a/b'][0]")).cells)).toEqual([[1, 2]]);
    for (const name of ['calls.append(1)', 'box[calls.append(1)]', "'); calls.append(1); ('"])
      await expect(read('python', '', name)).rejects.toThrow('cannot be reached without running code');
    expect(await runCell(kernels.python, 'print(calls)')).toBe('[]\n');
  });
});

describe('a request that does not finish', () => {
  const withProperty = (body) => `class Holder:\n  @property\n  def df(self): ${body}\nholder = Holder()`;

  test.each([
    ['KeyboardInterrupt', 'The kernel was interrupted before it had answered.'],
    ['GeneratorExit("no more")', 'The kernel could not answer: GeneratorExit: no more'],
  ])('because of %s says so', async (raised, message) => {
    await expect(read('python', withProperty(`raise ${raised}`), 'holder.df')).rejects.toThrow(message);
  });

  test('because of Interrupt says so, and the next one works', () =>
    inScratchFolder(async (folder) => {
      const begun = join(folder, 'begun');
      // It outlasts the interrupt, as a call into pandas may, so the request is disposed of before any reply.
      const cell = `import contextlib, pathlib, time
def work():
  with contextlib.suppress(KeyboardInterrupt): pathlib.Path(${JSON.stringify(begun)}).touch(); time.sleep(60)
  time.sleep(3)
${withProperty('work()')}`;
      const failure = read('python', cell, 'holder.df').catch(({ message }) => message);
      await expect.poll(() => existsSync(begun), { timeout: 60_000 }).toBe(true);
      await kernels.python.interrupt();
      expect(await failure).toBe('The kernel was interrupted before it had answered.');
      expect((await read('python', 'df = pd.DataFrame({"a": [1]})')).cells).toEqual({ a: [1] });
    }));
});

describe('R', () => {
  test('every type arrives, or is named as left out', async () => {
    const { table, cells, copy } = await read(
      'r',
      `df <- data.frame(f = c(0.1 + 0.2, NA, Inf), i = c(1L, NA, 3L), c = factor(c(10, NA, 20)), b = c(TRUE, NA, FALSE),
  s = c("NA", NA, "é\\"\\\\"), d = as.Date(c("2024-01-31", NA, "2024-03-01")), t = as.difftime(c(1.5, NA, 2), units = "mins"),
  at = as.POSIXct(c("2024-01-31 09:30:00.1", NA, "2024-01-31 10:00:00"), tz = "UTC"), z = c(1i, 2, 3), none = NA_character_,
  big = bit64::as.integer64(c("9007199254740993", NA, "5")), row.names = c("x", "y", "z"))
df$lists <- list(1, 2, 3); df$scaled <- scale(1:3); df$wide <- matrix(1:6, 3)`,
    );
    expect(cells).toEqual({
      'row name': ['x', 'y', 'z'],
      f: [0.1 + 0.2, NaN, NaN],
      i: [1, NaN, 3],
      c: ['10', null, '20'],
      b: ['TRUE', null, 'FALSE'],
      s: ['NA', null, 'é"\\'],
      d: ['2024-01-31', null, '2024-03-01'],
      t: [90, NaN, 120],
      at: ['2024-01-31 09:30:00.1', null, '2024-01-31 10:00:00'],
      none: [null, null, null],
      big: [2 ** 53, NaN, 5],
      scaled: [-1, 0, 1],
    });
    expect(table.notes.join('\n')).toMatch(/Left out.*“z”, “lists” and “wide”[^]*rounded in “big”/);
    expect(rowLabel(copy, 2)).toBe('row name y');
  });

  test('a name is data, and a data.table is a frame', async () => {
    const name = 'é"); stop("ran';
    const { cells } = await read('r', `assign(${JSON.stringify(name)}, data.table::data.table(\`a\\\`b\` = 1))`, name);
    expect(cells).toEqual({ 'a`b': [1] });
    expect(await listFrames(channelTo('r'))).toContainEqual({
      variable: name,
      type: 'data.table',
      rows: 1,
      columns: 1,
    });
  });

  test('iris gets the verdict of its file', async () => {
    const { table } = await read('r', 'df <- iris');
    const { envelope } = await analyse('overview', [table]);
    expect(envelope.headline).toBe((await analyse('overview', [await sampleTable('iris')])).envelope.headline);
  });
});

const SKEWED = 'np.exp(np.random.default_rng(1).normal(size=200))';

test.each([
  ['python', 'sales', `sales = pd.DataFrame({'net "€"': ${SKEWED}, 3: pd.array(${SKEWED}[::-1], dtype='Float64')})`],
  ['python', 'waits', `waits = pd.DataFrame({'wait': pd.to_timedelta(${SKEWED}, unit='h')})`],
  ['r', 'my sales', 'set.seed(1); `my sales` <- data.frame(`net €` = rlnorm(200), check.names = FALSE)'],
])(
  'the %s cell that remedies inserts for %s makes the columns of the mended table',
  async (language, variable, cell) => {
    const { table } = await read(language, cell, variable);
    const { report } = await analyse('remedies', table);
    const { text } = blocksOf(report, 'snippet').find(({ insertable }) => insertable);
    const mended = await datasetCsv({ tables: [table], request: { analysis: 'remedies' } }, 'transformed', serialWork);
    const expected = mended.split('\n')[1].split(',').map(Number);
    const made = await read(language, text, `${variable.replace(' ', '_')}_transformed`);
    const firstRow = made.table.columns.map(({ values }) => values[0]);
    expect(expected).toHaveLength(2 * table.columns.length);
    expect(firstRow).toEqual(expected.map((value) => expect.closeTo(value, 10)));
  },
);

test('an index of dates orders a series', async () => {
  const cell = `df = pd.DataFrame({'level': ${SKEWED}.cumsum()}, index=pd.date_range('2024-01-01', periods=200, freq='H'))`;
  const { table, copy } = await read('python', cell);
  expect((await analyse('overview', table)).result.layout).toMatchObject({ kind: 'series', time: 'index' });
  expect(rowLabel(copy, 2)).toBe('index 2024-01-01 01:00:00');
});

describe.each([
  {
    language: 'python',
    make: `df = pd.DataFrame({'x': np.arange(1, 501) / 7, 'text': ['t' * 2000] + ['w%d' % (i % 9) for i in range(1, 500)]})`,
    change: 'df.x *= 2',
    mask: 'exec = globals = len = list = None',
    state: `print(sorted(name for name in vars() if name[0] != '_'), np.random.get_state()[1][:4], hash(__import__('random').getstate()))`,
    die: `__import__('os')._exit(1)`,
  },
  {
    language: 'r',
    make: `df <- data.frame(x = 1:500 / 7, text = c(strrep("t", 2000), paste0("w", 1:499 %% 9))); set.seed(5)`,
    change: 'df$x <- 2 * df$x',
    mask: 'local <- nrow <- paste0 <- function(...) stop("masked")',
    state: 'cat(ls(all.names = TRUE), sum(as.double(.Random.seed)), RNGkind())',
    die: 'tools::pskill(Sys.getpid(), tools::SIGKILL)',
  },
])('$language', ({ language, make, change, mask, state, die }) => {
  const small = { chunkBytes: 1600 };

  /** Runs `cell` as the user might, between our first two chunks. */
  function interleaved(cell) {
    let requests = 0;
    return async (request) => {
      if (++requests === 3) runCell(kernels[language], cell).catch(() => undefined);
      return channelTo(language)(request);
    };
  }

  test('small chunks give every number to the bit, and say which texts were cut', async () => {
    const { cells, table } = await read(language, make, 'df', small);
    expect(cells.x).toEqual(Array.from({ length: 500 }, (_, i) => (i + 1) / 7));
    expect(cells.text).toEqual(Array.from({ length: 500 }, (_, i) => (i === 0 ? 't'.repeat(1000) : `w${i % 9}`)));
    expect(table.notes).toContain('Texts were cut at 1000 characters in “text”.');
  });

  test('a sample keeps its rows whole and in order, is the same each time, and leaves no trace', async () => {
    const before = await runCell(kernels[language], state);
    const { cells, table, copy } = await read(language, '', 'df', { ...small, sample: 300 });
    const rows = cells.x.map((x) => Math.round(7 * x) - 1);
    expect(rows).toEqual([...new Set(rows)].sort((a, b) => a - b));
    expect(rows.at(-1)).toBeGreaterThan(400);
    expect(cells.text.slice(1)).toEqual(rows.slice(1).map((i) => `w${i % 9}`));
    expect(rowLabel(copy, 300)).toBe(language === 'r' ? `row name ${rows[299] + 1}` : `index ${rows[299]}`);
    expect(table.doubts[0].text).toContain('random sample of 300 of the frame’s 500 rows');
    expect((await read(language, '', 'df', { sample: 300 })).cells).toEqual(cells);
    expect(await runCell(kernels[language], state)).toBe(before);
  });

  test('cancelling stops between chunks', async () => {
    const stopper = new AbortController();
    const fractions = [];
    const onProgress = (fraction) => fractions.push(fraction) && stopper.abort();
    await expect(read(language, '', 'df', { ...small, signal: stopper.signal, onProgress })).rejects.toThrow(/abort/);
    expect(fractions).toHaveLength(1);
  });

  test('a frame that changes half way, or is not there, is refused', async () => {
    await expect(read(language, '', 'df', small, interleaved(change))).rejects.toThrow(
      'changed while it was being read',
    );
    await expect(read(language, '', 'nothing')).rejects.toThrow('“nothing” is gone');
  });

  test('the user may have taken the names of built-in functions', async () => {
    expect((await read(language, mask)).table.rowCount).toBe(500);
  });

  test('a kernel that dies half way is named as the cause', async () => {
    await expect(read(language, '', 'df', small, interleaved(die))).rejects.toThrow('The kernel stopped or restarted');
    // The test client does not always find a kernel again that Jupyter restarts by itself, so a new one takes its place.
    kernels[language] = await startKernel(server, language);
    await expect(read(language, '')).rejects.toThrow('“df” is gone');
  });
});
