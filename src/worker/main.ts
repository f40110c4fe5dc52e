/** The entry of every thread. */
import { workerData } from 'node:worker_threads';
import '../analyses/run';
import '../table/read';
import { HELPER_ROLE, serveTasks } from './threads';

if (workerData === HELPER_ROLE) serveTasks();
