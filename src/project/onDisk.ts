/** Finds the project's file for the command line. The editor has its own search, over any file system. */
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../shared/errors';
import { checkProjectSize, decodeProject, PROJECT_FILE, type ProjectText } from './text';

function sizeOfFile(path: string): number | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : undefined;
  } catch {
    return undefined;
  }
}

function bytesOf(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${(error as Error).message}`);
  }
}

/** The nearest at or above the data file. Standard input (`-`) has none. */
export function projectPathFor(dataFile: string): string | undefined {
  if (dataFile === '-') return undefined;
  for (let folder = dirname(resolve(dataFile)); ; folder = dirname(folder)) {
    if (sizeOfFile(join(folder, PROJECT_FILE)) !== undefined) return join(folder, PROJECT_FILE);
    if (dirname(folder) === folder) return undefined;
  }
}

export function projectOnDisk(dataFile: string): ProjectText | undefined {
  const path = projectPathFor(dataFile);
  if (path === undefined) return undefined;
  const dataPath = relative(dirname(path), dataFile).replaceAll(sep, '/');
  checkProjectSize(sizeOfFile(path) ?? 0, dataPath);
  return { dataPath, text: decodeProject(bytesOf(path), dataPath) };
}
