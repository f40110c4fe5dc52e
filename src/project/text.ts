/** The name, the size and the encoding of the project's file. The extension host needs no more than this to find one. */
import { InputError } from '../shared/errors';
import { formatCount } from '../shared/format';

export const PROJECT_FILE = 'symmetry-lens.json';

export const MOST_PROJECT_BYTES = 1_000_000;

/** A project's file, and the way from its folder to a data file. */
export interface ProjectText {
  readonly text: string;
  /** With slashes, such as `data/trial.csv`. */
  readonly dataPath: string;
}

/** The way from the data file to the project's file, such as `../symmetry-lens.json`. Messages call it by this. */
export function projectPath(dataPath: string): string {
  return '../'.repeat(dataPath.split('/').length - 1) + PROJECT_FILE;
}

export function checkProjectSize(bytes: number, dataPath: string): void {
  if (bytes <= MOST_PROJECT_BYTES) return;
  throw new InputError(
    `${projectPath(dataPath)} has ${formatCount(bytes)} bytes, and may have at most ${formatCount(MOST_PROJECT_BYTES)}.`,
  );
}

/** UTF-8, or the UTF-16 that Windows PowerShell writes. */
export function decodeProject(bytes: Uint8Array, dataPath: string): string {
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new InputError(`${projectPath(dataPath)} is not in UTF-8. Save it in that encoding.`);
  }
}
