import type { Uri } from 'vscode';
import type { Overrides } from './files/overrides';
import type { Projects } from './files/projects';
import type { Tables } from './files/tables';
import type { Frames } from './frames/frames';
import type { Lane } from './lane';
import type { Problems } from './problems/problems';

export type { Lane };

/** What all panels share. */
export interface Services {
  readonly extensionUri: Uri;
  readonly lane: Lane;
  readonly tables: Tables;
  readonly overrides: Overrides;
  readonly projects: Projects;
  readonly frames: Frames;
  readonly problems: Problems;
}
