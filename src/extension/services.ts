import type { Uri } from 'vscode';
import type { EditorJobs } from '../worker/jobs';
import type { Pool } from '../worker/pool';
import type { Overrides } from './files/overrides';
import type { Tables } from './files/tables';

/** Threads for one kind of work. Views and hovers each have a lane, so neither takes the other's warm thread. */
export type Lane = Pool<EditorJobs>;

/** What all panels share. */
export interface Services {
  readonly extensionUri: Uri;
  readonly lane: Lane;
  readonly tables: Tables;
  readonly overrides: Overrides;
}
