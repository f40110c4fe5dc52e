import type { EditorJobs } from '../worker/jobs';
import type { Pool } from '../worker/pool';

/** Threads for one kind of work. Views and hovers each have a lane, so neither takes the other's warm thread. */
export type Lane = Pool<EditorJobs>;
