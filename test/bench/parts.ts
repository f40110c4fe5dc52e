/** Runs the parts of a benchmark, each of which gives Markdown for its place in docs/performance.md. */
import { availableParallelism, cpus } from 'node:os';
import { format } from 'prettier';
import { rewritePage } from '../support/pages';
import { MISSED } from './tables';

export type Parts = Readonly<Record<string, () => string | Promise<string>>>;

/** Parts that have no table in the docs. */
const PRINTED_ONLY = ['growth'];

const machine = () => `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${process.platform}`;

/** Without `names`, all of them. A missed target is a finding, and no failure of the benchmark. */
export async function runParts(parts: Parts, names: readonly string[], publish = false) {
  const unknown = names.find((name) => !Object.hasOwn(parts, name));
  if (unknown) throw new Error(`The parts are ${Object.keys(parts).join(', ')}, not ${unknown}.`);
  console.log(`${machine()}, Node.js ${process.version}`);
  const misses: string[] = [];
  for (const name of names.length > 0 ? names : Object.keys(parts)) {
    const markdown = await parts[name]();
    console.log(`\n## ${name}\n\n${await format(markdown, { parser: 'markdown' })}`);
    const missed = markdown.split('\n').filter((line) => line.includes(MISSED));
    misses.push(...missed.map((line) => `MISSED in ${name}: ${line.split('|')[1].trim()}`));
    if (publish && !PRINTED_ONLY.includes(name))
      await rewritePage('performance.md', { [name]: () => `${markdown}\n\nMeasured on ${machine()}.` });
  }
  console.log(misses.length > 0 ? misses.join('\n') : 'Every target was met.');
}
