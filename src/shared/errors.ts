import { withoutFlags } from './flags';

/** A fault in the user's file or choices. Its message names the cause and the place, and is shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

/** What V8 and Node.js say when they cannot have a buffer, a WebAssembly memory, a string, a heap or a thread. */
const NO_MEMORY =
  /allocation failed|(failed to|could not) allocate|out of memory|unable to grow|maximum (memory )?size exceeded|invalid string length|cannot create a string longer|worker initialization failure/i;

/** Judged by the message, which is all that is left of an error from another thread. */
export function isOutOfMemory(error: unknown): boolean {
  return error instanceof Error && !(error instanceof InputError) && NO_MEMORY.test(error.message);
}

/** An error as plain data, since a clone loses its class. */
export interface Failure {
  readonly message: string;
  readonly badInput: boolean;
}

export function failureOf(error: unknown): Failure {
  return { message: error instanceof Error ? error.message : String(error), badInput: error instanceof InputError };
}

export function errorFrom({ message, badInput }: Failure): Error {
  return badInput ? new InputError(message) : new Error(message);
}

/** The text to show for anything thrown. Never a stack trace. */
export function messageOf(error: unknown): string {
  if (isOutOfMemory(error)) {
    return 'There is not enough memory for this. Choose fewer columns or rows, or close other large files and try again.';
  }
  const { message, badInput } = failureOf(error);
  return badInput ? message : `Symmetry Lens failed unexpectedly: ${message}`;
}

/** The same for the editor, which never names a flag. */
export function editorMessageOf(error: unknown): string {
  return withoutFlags(messageOf(error));
}
