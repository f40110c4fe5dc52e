/** The files that `--output` and `--html` write, which must never be ones that hold the user's own work. */
import { type BigIntStats, fstatSync, statSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { projectPathFor } from '../project/onDisk';
import { PROJECT_FILE } from '../project/text';
import { InputError } from '../shared/errors';
import type { Invocation } from './arguments';

const STANDARD_INPUT = 0;

/** Identifies a regular file, whatever path or link leads to it. */
function identityOf(file: string | number | undefined): string | undefined {
  if (file === undefined) return undefined;
  try {
    const stats: BigIntStats =
      typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    // Reading or writing it will say why.
    return undefined;
  }
}

function isAmong(path: string, files: readonly (string | number | undefined)[]): boolean {
  const identity = identityOf(path);
  return identity !== undefined && files.some((file) => identityOf(file) === identity);
}

/** Refuses before any work is done. The project's file is kept safe under `--no-config` too. */
export function checkOutputFiles({ paths, output, html }: Invocation): void {
  const data = paths.map((path) => (path === '-' ? STANDARD_INPUT : path));
  for (const [flag, target] of Object.entries({ '--output': output, '--html': html })) {
    if (target === undefined) continue;
    if (isAmong(target, data))
      throw new InputError(`${flag} names the data file ${target}, which is never written to. Name another file.`);
    if (basename(target).toLowerCase() === PROJECT_FILE || isAmong(target, paths.map(projectPathFor)))
      throw new InputError(`${flag} names ${target}, which is a project’s ${PROJECT_FILE}. Name another file.`);
  }
  if (output !== undefined && html !== undefined && (resolve(output) === resolve(html) || isAmong(output, [html])))
    throw new InputError(`--output and --html both name ${output}. Give each a file of its own.`);
}

export function writeOutputFile(path: string, content: string | Uint8Array): void {
  try {
    writeFileSync(path, content);
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${(error as Error).message}`);
  }
}
