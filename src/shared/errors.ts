/** A fault in the user's file or choices. Its message names the cause and the place, and is shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

/** The text to show for anything thrown. Never a stack trace. */
export function messageOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  return `Symmetry Lens failed unexpectedly: ${error instanceof Error ? error.message : String(error)}`;
}
