// The peer: prints the rows of one query as JSON. Usage: duckdb.mjs FOLDER SQL, where FOLDER holds @duckdb/node-api.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { argv, stdout } from 'node:process';

const [folder, sql] = argv.slice(2);
const { DuckDBInstance } = createRequire(join(folder, 'package.json'))('@duckdb/node-api');
const connection = await (await DuckDBInstance.create()).connect();
stdout.write(JSON.stringify((await connection.runAndReadAll(sql)).getRowObjectsJson()));
