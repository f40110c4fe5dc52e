/** The views as the manifest lists them. Reading them from there keeps the analyses out of the extension host. */
import { contributes } from '../../package.json';
import type { ViewTab } from './protocol';

export const PREFIX = 'symmetryLens.';

/** A view's command is `symmetryLens.<id>`, and its `shortTitle`, which no other command has, names its tab. */
export const views: readonly ViewTab[] = contributes.commands.flatMap(({ command, shortTitle }) =>
  shortTitle === undefined ? [] : [{ id: command.slice(PREFIX.length), title: shortTitle }],
);

/** The one view that takes two files. */
export const COMPARE = 'compare';
