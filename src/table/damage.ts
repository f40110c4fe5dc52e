import { InputError, isOutOfMemory } from '../shared/errors';

/**
 * Turns a library's failure on a file into "the file is damaged". Our own input errors and a lack of memory pass
 * through unchanged.
 */
export function asDamagedFileError(error: unknown, name: string, kind: string, fault: string): unknown {
  if (error instanceof InputError || isOutOfMemory(error)) return error;
  return new InputError(`${name} is a damaged ${kind}: ${fault}.`);
}
