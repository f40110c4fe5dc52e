/** What scripts and key bindings can be written against, read from a build's folder. */
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function run(folder, ...args) {
  return execFileSync(process.execPath, [join(folder, 'dist/cli.js'), ...args], { encoding: 'utf8', maxBuffer: 1e8 });
}

export function manifestOf(folder) {
  const { commands, configuration } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).contributes;
  const settings = Object.entries(configuration.properties).map(([key, setting]) => [
    key,
    { type: setting.type, default: setting.default, minimum: setting.minimum, maximum: setting.maximum },
  ]);
  return { commands: commands.map(({ command }) => command), settings: Object.fromEntries(settings) };
}

/** A view's flags, each with a mark if it takes a value. */
export function flagsOf(folder, view) {
  const lines = run(folder, view, '--help').matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( <)?/gm);
  return [...lines].map(([, flag, valued]) => (valued ? `${flag} <>` : flag));
}

/** Every field that holds a value in a run's JSON, as `result.columns[].name: string`. The file is here or a sample. */
export function fieldsOf(folder, command) {
  const [view, sample, ...flags] = command.split(' ');
  const file = existsSync(join(__dirname, sample)) ? join(__dirname, sample) : join(folder, 'media/samples', sample);
  const fields = new Set();
  const visit = (value, path) => {
    if (Array.isArray(value)) value.forEach((item) => visit(item, `${path}[]`));
    else if (value === null) return;
    else if (typeof value !== 'object') fields.add(`${path.slice(1)}: ${typeof value}`);
    else for (const [key, item] of Object.entries(value)) visit(item, `${path}.${key}`);
  };
  visit(JSON.parse(run(folder, view, file, ...flags, '--json')), '');
  return [...fields];
}
