import type { Uri } from 'vscode';
import type { Overrides } from './files/overrides';
import type { Tables } from './files/tables';
import type { Lane } from './lane';

export type { Lane };

/** What all panels share. */
export interface Services {
  readonly extensionUri: Uri;
  readonly lane: Lane;
  readonly tables: Tables;
  readonly overrides: Overrides;
}
