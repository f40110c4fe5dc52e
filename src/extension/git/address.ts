/** A file as the last commit has it goes by the working file's URI, under a scheme of ours. */
import type { Uri } from 'vscode';

export const COMMITTED_SCHEME = 'symmetry-lens-commit';

export function isCommitted({ scheme }: Uri): boolean {
  return scheme === COMMITTED_SCHEME;
}

/** Git knows only files on disk, so `file` has the scheme `file`. */
export function committedVersionOf(file: Uri): Uri {
  return file.with({ scheme: COMMITTED_SCHEME });
}

/** The file whose overrides and project a version is read by. Any other file is its own. */
export function workingFileOf(uri: Uri): Uri {
  return isCommitted(uri) ? uri.with({ scheme: 'file' }) : uri;
}

export function committedName(name: string): string {
  return `${name} (last commit)`;
}
