/** The entry of every thread: one that runs the editor's jobs, or a helper that shares another thread's work. */
import { workerData } from 'node:worker_threads';
import { jobs } from './jobs';
import { serveJobs } from './serve';
import { HELPER_ROLE, serveTasks } from './threads';

if (workerData === HELPER_ROLE) serveTasks();
else serveJobs(jobs);
