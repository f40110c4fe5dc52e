/** The part of `npm run bench:editor` that races the first sight of a file's overview against a Markdown preview. */
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { root } from '../../scripts/paths';
import { openWorkbench } from '../../scripts/vscode/workbench';
import { median } from '../../src/stats/order/order';
import { titleOf } from '../e2e/panel';
import { markdownTable } from '../support/markdown';
import { judged, milliseconds } from './tables';

/** Lets closed editors be disposed of, and a new window finish starting. */
const SETTLE_MS = { panel: 1500, window: 5000 };

/** What each webview is watched for. */
const SIGHTS = {
  preview: '.markdown-body h1',
  table: '.column-table tbody tr',
  page: 'body[data-state="done"]',
};

const RACES = [
  { label: 'The table of columns, titanic.csv', file: 'titanic.csv', sight: 'table', most: 1.2 },
  { label: 'The table of columns, ames.csv', file: 'ames.csv', sight: 'table', most: 1.2 },
  { label: 'The whole page, ames.csv', file: 'ames.csv', sight: 'page', most: 1.8 },
];
const FILES = ['notes.md', ...new Set(RACES.map(({ file }) => file))];

/** Runs in every frame, and logs the time of each click and of the first frame that shows each sight. */
function watch(sights) {
  const log = (name) => console.debug('sight', name, performance.timeOrigin + performance.now());
  if (globalThis.parent === globalThis) return addEventListener('mouseup', () => log('click'), true);
  const left = new Map(Object.entries(sights));
  const timer = setInterval(() => {
    // VS Code builds a webview's page in a hidden frame, and renames that when it shows it.
    if (globalThis.frameElement?.id !== 'active-frame') return;
    for (const [name, selector] of left) {
      if (!document.querySelector(selector)) continue;
      left.delete(name);
      requestAnimationFrame(() => setTimeout(() => log(name)));
      if (name !== 'table') clearInterval(timer);
    }
  }, 10);
}

/** The milliseconds from the click in the explorer's menu to each sight. */
async function timeOpening(vscode, file) {
  const [last, item] = file.endsWith('.md') ? ['preview', 'Open Preview'] : ['page', titleOf('overview')];
  const times = {};
  const record = (message) => {
    const [word, name, time] = message.text().split(' ');
    if (word === 'sight') times[name] = Number(time);
  };
  vscode.page.on('console', record);
  await Promise.all([
    vscode.page.waitForEvent('console', { predicate: (message) => message.text().startsWith(`sight ${last} `) }),
    vscode.chooseFromMenu(vscode.explorerItem(file), item),
  ]);
  vscode.page.off('console', record);
  await pause(SETTLE_MS.panel);
  await vscode.runCommand('View: Close All Editors');
  return Object.fromEntries(Object.entries(times).map(([name, time]) => [name, time - times.click]));
}

/** The files take turns, so that a slow spell hits all alike. Gives each one's openings. */
async function inTurn(vscode, rounds, prepare) {
  const openings = Object.fromEntries(FILES.map((file) => [file, []]));
  for (let round = 0; round < rounds; round++) {
    for (const file of FILES) {
      await prepare();
      openings[file].push(await timeOpening(vscode, file));
    }
  }
  return openings;
}

function linesOf(when, openings) {
  const timeOf = (file, sight) => median(openings[file].map((times) => times[sight]));
  const peer = timeOf('notes.md', 'preview');
  return RACES.map(({ label, file, sight, most }) => {
    const mine = timeOf(file, sight);
    return [
      label,
      when,
      milliseconds(mine),
      milliseconds(peer),
      judged((mine / peer).toFixed(2), mine <= most * peer),
      String(most),
    ];
  });
}

/** `tables` is a folder with the public tables that race. */
export async function timeOpenings(folder: string, tables: string, rounds: number) {
  for (const file of FILES.slice(1)) copyFileSync(join(tables, file), join(folder, file));
  copyFileSync(join(root, 'docs', 'architecture.md'), join(folder, 'notes.md'));
  const vscode = await openWorkbench(folder);
  try {
    await vscode.page.addInitScript(`globalThis.__name = (f) => f; (${watch})(${JSON.stringify(SIGHTS)})`);
    const first = await inTurn(vscode, rounds, () => vscode.reload().then(() => pause(SETTLE_MS.window)));
    // The last window has opened only our panel so far.
    await timeOpening(vscode, 'notes.md');
    const later = await inTurn(vscode, rounds, () => pause(SETTLE_MS.panel));
    return markdownTable(
      ['From the click to', 'In', 'Ours', 'A Markdown preview', 'Ratio', 'At most'],
      [...linesOf('a new panel', later), ...linesOf('the first of a window', first)],
    );
  } finally {
    await vscode.close();
  }
}
