/**
 * A job that splits into numbered pieces, any of which any thread may run.
 *
 * `prepare` runs once on each thread that takes part (the place for scratch space) and returns the function
 * that runs one piece. Inputs and outputs cross threads by structured clone: keep them plain data, with large
 * arrays in shared memory. A piece's output may depend on the input and its index alone, never on which pieces
 * ran before it, so that results are the same on any number of threads.
 */
export interface Task<Input, Output> {
  readonly name: string;
  readonly prepare: (input: Input) => (index: number) => Output;
}

/** What long computations get from whoever runs them. They need not check for cancellation. */
export interface Work {
  /** Runs pieces 0 to count − 1 and gives their outputs in order. A `label` shows them as progress. */
  map<Input, Output>(task: Task<Input, Output>, input: Input, count: number, label?: string): Promise<Output[]>;
  /** Tells the user what is going on, and how far along it is (0 to 1) where that is known. */
  progress(label: string, fraction?: number): void;
}

const tasks = new Map<string, Task<never, unknown>>();

/** Call at the top level of a module: every thread loads the same modules, and finds the task by its name. */
export function defineTask<Input, Output>(name: string, prepare: Task<Input, Output>['prepare']): Task<Input, Output> {
  if (tasks.has(name)) throw new Error(`Two tasks are named ${name}.`);
  const task = { name, prepare };
  tasks.set(name, task);
  return task;
}

export function taskNamed(name: string): Task<never, unknown> {
  const task = tasks.get(name);
  if (!task) throw new Error(`No task is named ${name}.`);
  return task;
}

/** Runs everything on the calling thread and reports no progress. */
export const serialWork: Work = {
  map(task, input, count) {
    const run = task.prepare(input);
    return Promise.resolve(Array.from({ length: count }, (_, index) => run(index)));
  },
  progress: () => undefined,
};

const ROWS_PER_PIECE = 32_768;

/** How many pieces a pass over `size` rows has. It depends on the data alone, so sums round alike everywhere. */
export function rowPieces(size: number): number {
  return Math.ceil(size / ROWS_PER_PIECE);
}

/** The first row of a piece, and the row after its last. */
export function rowsOfPiece(index: number, size: number): [start: number, end: number] {
  return [index * ROWS_PER_PIECE, Math.min(size, (index + 1) * ROWS_PER_PIECE)];
}
