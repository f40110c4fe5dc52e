/** The views as the manifest lists them. Reading them from there keeps the analyses out of the extension host. */
import { contributes } from '../../package.json';
import type { ViewTab } from './protocol';

export const PREFIX = 'symmetryLens.';

/** The views that share a submenu share a tab. */
const SHARED_TABS = [
  { question: 'Together', items: contributes.menus['symmetryLens.together'] },
  { question: 'A pair', items: contributes.menus['symmetryLens.pair'] },
];

/** A view's command is `symmetryLens.<id>`, and its `shortTitle`, which no other command has, names it in the panel. */
export const views: readonly ViewTab[] = contributes.commands.flatMap(({ command, shortTitle: title }) => {
  if (title === undefined) return [];
  const shared = SHARED_TABS.find(({ items }) => items.some((item) => item.command === command));
  return [{ id: command.slice(PREFIX.length), title, question: shared?.question ?? title }];
});

export const DRIFT = 'drift';

/** The views that take two files, in the order of their panel's tabs. */
export const OF_TWO_FILES: readonly string[] = [DRIFT, 'compare'];

/** What a view can take over from another. A unit test holds this to what the analyses need. */
export interface Takes {
  readonly columns: 'one' | 'pair' | 'several' | 'table';
  readonly least: number;
  /** Counts and survey weights. */
  readonly weights: boolean;
}

export function takenBy(view: string): Takes {
  const pair = contributes.menus['symmetryLens.pair'].some(({ command }) => command === PREFIX + view);
  const others: Partial<Record<string, Takes['columns']>> = { distribution: 'one', columns: 'table' };
  return {
    columns: pair ? 'pair' : (others[view] ?? 'several'),
    least: pair || view === 'projections' ? 2 : 1,
    weights: ['overview', 'distribution', 'remedies', DRIFT].includes(view),
  };
}
