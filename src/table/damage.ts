import { InputError, isOutOfMemory } from '../shared/errors';

/** What to throw when a library fails on a file: the file is to blame, unless the failure has a message of its own. */
export function asDamagedFileError(error: unknown, name: string, kind: string, fault: string): unknown {
  if (error instanceof InputError || isOutOfMemory(error)) return error;
  return new InputError(`${name} is a damaged ${kind}: ${fault}.`);
}
