/** Runs the command line for each entry of runs.json, in the Node.js that runs this script, and writes results.json. */
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { sep } from 'node:path';
import process from 'node:process';
import { fileURLToPath, URL } from 'node:url';

const cli = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const runs = {};
for (const [name, { args, input, written }] of Object.entries(JSON.parse(readFileSync('runs.json', 'utf8')))) {
  const options = { input: input && readFileSync(input), encoding: 'utf8', maxBuffer: 1e8 };
  const words = args.map((word) => word.replaceAll('/', sep));
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...words], options);
  runs[name] = { status, stdout, stderr, written: written && readFileSync(written, 'latin1') };
}
writeFileSync('results.json', JSON.stringify({ platform: process.platform, runs }));
