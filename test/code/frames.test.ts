/** The code for a data frame runs among the user's own variables, and must leave them as they are. */
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { analyse, blocksOf, tableOf } from '../support/views';
import { read } from '../unit/table/support';
import { EVERY_FAMILY, expectRows, METRICS, positive, PYTHON, python, r } from './support';

const literal = JSON.stringify;
const [a, b] = [positive('a'), positive('b')];
const LOGS = a.map((value, i) => [Math.log(value), Math.log(b[i])]);
const hasPolars = spawnSync(PYTHON, ['-c', 'import polars']).status === 0;

async function snippetFor(
  frame,
  { table = tableOf({ a, b }), options = { transforms: 'log' }, change = (column) => column } = {},
) {
  const plain = await table;
  const whole = {
    notebook: true,
    single: false,
    unnamed: plain.columns.map(() => false),
    positions: plain.columns.map((_, i) => i),
  };
  const framed = { ...plain, columns: plain.columns.map(change), placement: undefined, frame: { ...whole, ...frame } };
  const { report } = await analyse('remedies', framed, { options: { ...options, replicates: 0 } });
  const [first] = blocksOf(report, 'section').find(({ title }) => title === 'Take it with you').blocks;
  expect(first.kind).toBe('snippet');
  expect(first.insertable ?? false).toBe(framed.frame.notebook);
  return first.text;
}

const printed = (name, ...columns) =>
  `for row in zip(${columns.map((column) => `${name}["${column}"]`)}): print(*row, sep=",")`;
const inSeconds = (column) => (column.name === 'b' ? { ...column, notation: ['durations, in seconds'] } : column);

describe('pandas', () => {
  test('adds three names, and changes no other', async () => {
    const code = await snippetFor({ library: 'pandas', variable: 'np' });
    const found = python(
      'import pandas',
      `np = pandas.DataFrame({"a": ${literal(a)}, "b": ${literal(b)}}).astype("Float64")`,
      'x = df = transform = 1',
      'before = set(dir())',
      code,
      'assert set(dir()) - before == {"before", "transform_np", "inverse_np", "np_transformed"}',
      'assert (x, df, transform, list(np.columns)) == (1, 1, 1, ["a", "b"])',
      'assert abs(inverse_np("log_a", np_transformed["log_a"]) - np["a"]).max() < 1e-12',
      printed('np_transformed', 'log_a', 'log_b'),
    );
    expectRows(found, LOGS);
  });

  test('finds a code for missing among floats of 32 bits', async () => {
    const values = [-999.9, ...a.map((value) => Number(value.toPrecision(5)))];
    const table = read(`a\n${values.join('\n')}`, { missing: '-999.9' });
    const change = (column) => ({ ...column, floatBits: 32 });
    const options = { transforms: 'asinh' };
    const found = python(
      'import pandas as pd',
      `sales = pd.DataFrame({"a": ${literal(values)}}, dtype="float32")`,
      await snippetFor({ library: 'pandas', variable: 'sales' }, { table, options, change }),
      'for gap in sales_transformed.iloc[:, 1].isna(): print(int(gap))',
    );
    expectRows(
      found,
      values.map((value) => [Number(value === -999.9)]),
    );
  });

  test('takes the index, a label that is a number, durations, and an expression from the debugger', async () => {
    const frame = {
      library: 'pandas',
      variable: "d['k']",
      notebook: false,
      unnamed: [false, true],
      positions: [null, 0],
    };
    const made = `d = {"k": pd.DataFrame({7: pd.to_timedelta(${literal(b)}, unit="s")}, index=pd.Index(${literal(a)}, name="a"))}`;
    const code = await snippetFor(frame, { change: inSeconds });
    expectRows(python('import pandas as pd', made, code, printed('d_k_transformed', 'log_a', 'log_b')), LOGS, 7);
  });

  test('takes a series', async () => {
    const code = await snippetFor({ library: 'pandas', variable: 's', single: true }, { table: tableOf({ a }) });
    const found = python(
      'import pandas as pd',
      `s = pd.Series(${literal(a)})`,
      code,
      printed('s_transformed', 'log_a'),
    );
    expectRows(
      found,
      LOGS.map(([log]) => [log]),
    );
  });

  test('never calls what is not a plain variable', async () => {
    expect(await snippetFor({ library: 'pandas', variable: 'load()\nprint(1)' })).toMatch(/\(\.\.\.\)\n$/);
  });
});

test('NumPy takes columns by their place', async () => {
  const code = await snippetFor({ library: 'numpy', variable: 'm', unnamed: [true, true] });
  const made = `m = numpy.array([${literal(a)}, ${literal(b)}]).T`;
  expectRows(python('import numpy', made, code, printed('m_transformed', 'log_a', 'log_b')), LOGS);
});

test.each([
  [
    'named, in a record array',
    METRICS.named,
    false,
    (rows) => `numpy.array([tuple(row) for row in ${rows}], dtype=[("metric", "U20"), ("value", float)])`,
  ],
  ['named, in an array of objects', METRICS.named, true, (rows) => `numpy.array(${rows}, dtype=object)`],
  ['numbered', METRICS.numbered, true, (rows) => `numpy.array(${rows})`],
])('NumPy transforms only the rows of metrics that are %s', async (_, long, byPlace, array) => {
  const { table, options, names, expected } = await long.prepare();
  const code = await snippetFor({ library: 'numpy', variable: 'm', unnamed: [byPlace, byPlace] }, { table, options });
  const made = `m = ${array(literal(long.rows).replaceAll('""', 'numpy.nan'))}`;
  expect(expected.filter(([first]) => !Number.isNaN(first))).toHaveLength(19);
  expectRows(python('import numpy', made, code, printed('m_transformed', ...names)), expected);
});

// Debian has no package of polars.
test.skipIf(!hasPolars)('polars gives every family, and takes it back', async () => {
  const { path, table, names, expected, options } = await EVERY_FAMILY.prepare();
  const code = await snippetFor({ library: 'polars', variable: 'sales' }, { table, options });
  const opening = ['import polars as pl', `sales = pl.read_csv(${literal(path)})`, code];
  expectRows(python(...opening, printed('sales_transformed', ...names)), expected);
  const back = `back = sales_transformed.select([inverse_sales(name, pl.col(name)).alias(name) for name in ${literal(names)}])`;
  expectRows(python(...opening, back, printed('back', ...names)), EVERY_FAMILY.rows);
});

test.each([
  [
    'a name with a space, and durations',
    'my data',
    `data.frame(a = c(${a}), b = as.difftime(c(${b}) / 60, units = "mins"))`,
    inSeconds,
  ],
  ['a matrix', 'my.data', `cbind(a = c(${a}), b = c(${b}))`, undefined],
])('R takes %s, and hides no function', async (_, variable, made, change) => {
  const found = r(
    `\`${variable}\` <- ${made}`,
    await snippetFor({ library: 'r', variable }, { change }),
    'stopifnot(identical(transform, base::transform))',
    'write.table(my_data_transformed[3:4], sep = ",", row.names = FALSE, col.names = FALSE)',
  );
  expectRows(found, LOGS);
});
