/** What passes between a pool and its threads. A thread runs one job at a time, so messages need no ids. */
import type { Failure } from '../shared/errors';

export interface Progress {
  readonly label: string;
  /** From 0 to 1, where it is known. */
  readonly fraction?: number;
}

/** A thread's jobs by name. Each takes its input and a function that sends news ahead of its output. */
export type Jobs = Readonly<Record<string, (input: never, tell: (news: unknown) => void) => unknown>>;

export type InputOf<Job extends Jobs[string]> = Parameters<Job>[0];
export type OutputOf<Job extends Jobs[string]> = Awaited<ReturnType<Job>>;
export type NewsOf<Job extends Jobs[string]> = Job extends (input: never, tell: (news: infer News) => void) => unknown
  ? News
  : never;

export interface ToThread {
  readonly job: string;
  readonly input: unknown;
  /** See `stopping.ts`. */
  readonly stop?: Int32Array;
}

/** `sharedBytes` is all that the thread and its helpers have allocated since it started. */
export type FromThread =
  | { readonly type: 'news'; readonly news: unknown }
  | { readonly type: 'done'; readonly output: unknown; readonly sharedBytes: number }
  | { readonly type: 'failed'; readonly failure: Failure; readonly sharedBytes: number };

/** A thread's `workerData`: it runs jobs with helpers, runs them alone, or helps. */
export type ThreadDuty = 'leader' | 'alone' | 'helper';

/** The environment variable that names the folder in which `launcher.ts` keeps compiled code. */
export const CODE_CACHE_VARIABLE = 'SYMMETRY_LENS_CODE_CACHE';
