import { commands, type Disposable } from 'vscode';
import { BINARY_NAME, fileFormatOf } from '../../table/formats';
import { nameOf } from '../files/uris';
import { type Change, gitApi, watchGit } from './api';

/** The ids of Source Control's groups, with the changes that each lists. */
const GROUPS = { merge: 'mergeChanges', index: 'indexChanges', workingTree: 'workingTreeChanges' } as const;

function isData({ uri }: Change): boolean {
  return fileFormatOf(nameOf(uri)) !== undefined || BINARY_NAME.test(nameOf(uri));
}

/**
 * A menu in Source Control cannot tell which file it is for, but only its group. This offers our item in the groups
 * that hold a data file.
 */
export function offerInSourceControl(): Disposable {
  async function update(): Promise<void> {
    const repositories = (await gitApi())?.repositories ?? [];
    const groups = Object.entries(GROUPS).flatMap(([id, changes]) =>
      repositories.some(({ state }) => state[changes].some(isData)) ? id : [],
    );
    await commands.executeCommand('setContext', 'symmetryLens.changedDataGroups', groups);
  }
  return watchGit(() => void update());
}
