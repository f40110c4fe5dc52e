/** The generated SQL, run in real databases, must give the new columns of the exported CSV. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startMariadb, startPostgres } from './servers';
import { CASES, EVERY_FAMILY, expectRows, laterZero, quote, run } from './support';

const sqlite = {
  query: (input) => JSON.parse(run('sqlite3', ['-json', '-bail', ':memory:'], { input })).map(Object.values),
  stop: () => undefined,
};
const backticks = (name) => `\`${name.replaceAll('`', '``')}\``;

describe.each([
  ['SQLite', () => sqlite, undefined, quote, ''],
  ['PostgreSQL', startPostgres, undefined, quote, ''],
  [
    'MariaDB',
    startMariadb,
    'mariadb',
    backticks,
    'CREATE DATABASE IF NOT EXISTS test CHARACTER SET utf8mb4; USE test;',
  ],
])('in %s', (_, start, dialect, identifier, opening) => {
  let server;
  beforeAll(async () => ((server = await start()), undefined), 180_000);
  afterAll(() => server?.stop(), 60_000);

  /** Whole numbers get an integer type, and the others a decimal one, since those are the types that lose digits. */
  function selected(code, { file = 'data.csv', names, rows }, count) {
    const table = identifier(file.replace('.csv', ''));
    const isText = (i) => rows.every((row) => typeof row[i] === 'string');
    const type = (i) => (isText(i) ? 'TEXT' : rows.some((row) => row[i] % 1) ? 'DECIMAL(20, 3)' : 'BIGINT');
    const literal = (cell, i) =>
      isText(i) ? `'${cell.replaceAll("'", "''")}'` : typeof cell === 'number' ? cell : 'NULL';
    const values = rows.map((row) => `(${row.map(literal)})`);
    const columns = names.map((name, i) => `${identifier(name)} ${type(i)}`);
    const create = `CREATE TEMPORARY TABLE ${table} (${columns}); INSERT INTO ${table} VALUES ${values};`;
    return server.query(`${opening}${create}\n${code}`).map((row) => row.slice(-count));
  }

  test.each(CASES)('%s', async (__, table) => {
    const { code, names, expected } = await table.prepare();
    expectRows(selected(await code('sql', dialect), table, names.length), expected);
  });

  test('a later value outside the domain gives NULL', async () => {
    const { code, rows, expected } = await laterZero();
    expectRows(selected(await code('sql', dialect), { names: ['a', 'b'], rows }, 2), expected);
  });

  test('the inverses in the comments give the file’s values again', async () => {
    const code = await (await EVERY_FAMILY.prepare()).code('sql', dialect);
    const inverses = [...code.matchAll(/^-- Inverse: (.*)$/gm)].map(([, inverse], i) => `${inverse} AS back${i}`);
    const query = `SELECT ${inverses} FROM (${code.replace(/;\n$/, '')}) AS mended;`;
    expectRows(selected(query, EVERY_FAMILY, inverses.length), EVERY_FAMILY.rows, 9);
  });
});

test('SQLite gives the same for a CSV that it imported as text', async () => {
  const { path, code, names, expected } = await EVERY_FAMILY.prepare();
  const rows = sqlite.query(`.import --csv ${path} data\n${await code('sql')}`);
  expectRows(
    rows.map((row) => row.slice(-names.length)),
    expected,
  );
});

/** Neither can be run here, so these check what their manuals ask for. */
describe('the dialects that are not run', () => {
  const awkward = async (dialect) => (await CASES[1][1].prepare()).code('sql', dialect);

  test('BigQuery has backticks, with backslashes as escapes', async () => {
    const code = await awkward('bigquery');
    for (const text of [
      '-- Dialect: BigQuery.',
      'FROM dataset.`my "data"`;',
      'LN(CAST(`weight (kg)` AS FLOAT64))',
      '`x[0]\\`y\\``',
      '`back\\\\slash\\\\`',
    ])
      expect(code).toContain(text);
  });

  test('SQL Server has brackets, no LN or ASINH, and no column that is not cast', async () => {
    expect(await awkward('sqlserver')).toContain('LOG(CAST([x[0]]`y`] AS FLOAT))');
    const code = await (await EVERY_FAMILY.prepare()).code('sql', 'sqlserver');
    expect(code).toContain('POWER(CAST([c9] AS FLOAT), 3.0)');
    expect(code).not.toMatch(/LN\(|SINH|(?<!CAST\()\[c\d+\]/);
  });
});
