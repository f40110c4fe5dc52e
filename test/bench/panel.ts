/** The part of `npm run bench:editor` that times the panel on screen, on iris. */
import { setTimeout as pause } from 'node:timers/promises';
import { openWorkbench } from '../../scripts/vscode/workbench';
import { views } from '../../src/extension/views';
import { median } from '../../src/stats/order/order';
import { Panel, titleOf } from '../e2e/panel';
import { markdownTable } from '../support/markdown';
import { milliseconds, spread } from './tables';

/** Lets the last change finish painting. */
const SETTLE_MS = 400;

/** Runs in the webview: the times from the next `event` to the frames after the first drawing and after that `state`. */
function startClock(body, [event, state]) {
  globalThis.clock = new Promise((resolve) => {
    addEventListener(
      event,
      ({ timeStamp }) => {
        let first;
        addEventListener(
          'drawn',
          () => requestAnimationFrame(() => setTimeout(() => (first = performance.now() - timeStamp))),
          { once: true },
        );
        const observer = new MutationObserver(() => {
          if (body.dataset.state !== state) return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve({ first, last: performance.now() - timeStamp })));
        });
        observer.observe(body, { attributeFilter: ['data-state'] });
      },
      { capture: true, once: true },
    );
  });
}

async function timed(panel, event, state, act) {
  await panel.find('body').evaluate(startClock, [event, state]);
  await act();
  return panel.find('body').evaluate(() => globalThis.clock);
}

/** Removing a filter changes every chart, so nothing drawn before can be kept. */
async function changeControl(panel) {
  await panel.openDrawer('filter');
  await timed(panel, 'click', 'working', () => panel.button('Add filter').click());
  await panel.find('body:not([data-state="working"])').waitFor();
  await pause(SETTLE_MS);
  return timed(panel, 'click', 'done', () => panel.button(/^Remove the filter/).click());
}

async function startLongRun(panel) {
  await panel.openDrawer('options');
  await panel.type('replicates', '1000000');
  await panel.find('body[data-state="working"] progress[value]').waitFor();
}

async function redrawing(vscode, panel, rounds) {
  await vscode.openFile('iris.csv');
  await vscode.chooseFromMenu(vscode.explorerItem('iris.csv'), titleOf('overview'));
  const rows = [];
  for (const { id, question, title } of views) {
    await panel.openTab(...new Set([question, title]));
    await vscode.drawnView(id);
    const times = [];
    while (times.length < rounds) times.push(await changeControl(panel));
    rows.push([
      `\`${id}\``,
      ...spread(
        times.map(({ first }) => first),
        500,
      ),
      milliseconds(median(times.map(({ last }) => last))),
    ]);
  }
  return markdownTable(['View', 'Charts in sight: median', 'Longest', 'Whole page with p-values: median'], rows);
}

async function interruptions(vscode, panel, rounds) {
  await panel.openTab('A pair', 'Arrow plot');
  await vscode.drawnView('normal-qq');
  const [cancels, replacements] = [[], []];
  while (cancels.length < rounds) {
    await startLongRun(panel);
    cancels.push((await timed(panel, 'click', 'cancelled', () => panel.button('Cancel').click())).last);
    await panel.button('Run again').click();
    await panel.find('body[data-state="working"] progress[value]').waitFor();
    replacements.push((await timed(panel, 'keydown', 'done', () => panel.type('replicates', '999'))).last);
  }
  return markdownTable(
    ['During a long run of `normal-qq`, from', 'Median', 'Longest'],
    [
      ['Cancel to the panel saying so', ...spread(cancels, 200)],
      ['A new number of replicates to the whole page with p-values', ...spread(replacements, 500)],
    ],
  );
}

export async function timePanel(folder: string, rounds: number) {
  const vscode = await openWorkbench(folder);
  try {
    const panel = new Panel(vscode);
    return `${await redrawing(vscode, panel, rounds)}\n\n${await interruptions(vscode, panel, rounds)}`;
  } finally {
    await vscode.close();
  }
}
