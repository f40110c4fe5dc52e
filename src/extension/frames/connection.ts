import type { Disposable } from 'vscode';
import type { Channel } from '../../frames/wire';

/** The way to a running program that holds frames. */
export interface Connection {
  readonly channel: Channel;
  /** Where the frames are, to follow "in": a notebook's name, or "the debugger". */
  readonly place: string;
  /** Tells when the program has lost its variables, with the cause as a clause. */
  readonly onEnd: (listener: (cause: string) => void) => Disposable;
}
