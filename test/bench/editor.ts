/**
 * `npm run bench:editor`: how the extension behaves in a real VS Code, first inside its host, then on screen.
 * The argument `panel` skips the first part.
 */
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { main } from '../../scripts/commands';
import { root, samples } from '../../scripts/paths';
import { inScratchFolder } from '../../scripts/scratch';
import { runHostSuite } from '../../scripts/vscode/host';
import { openWorkbench } from '../../scripts/vscode/workbench';
import { views } from '../../src/extension/views';
import { median } from '../../src/stats/order/order';
import { Panel, titleOf } from '../e2e/panel';
import { benchmarkFile } from './files';
import { milliseconds, printTable, spread } from './tables';

const ROUNDS = 5;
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

async function onIris(vscode, panel) {
  await vscode.openFile('iris.csv');
  await vscode.chooseFromMenu(vscode.explorerItem('iris.csv'), titleOf('overview'));
  const rows = [];
  for (const { id, title } of views) {
    await panel.openTab(title);
    await vscode.drawnView(id);
    const times = [];
    while (times.length < ROUNDS) times.push(await changeControl(panel));
    rows.push([
      `\`${id}\``,
      ...spread(
        times.map(({ first }) => first),
        500,
      ),
      milliseconds(median(times.map(({ last }) => last))),
    ]);
  }
  printTable(
    'From a change of the filter to the drawn view, on iris',
    ['View', 'Charts in sight: median', 'Longest', 'Whole page with p-values: median'],
    rows,
  );

  await panel.openTab('Arrow plot');
  await vscode.drawnView('normal-qq');
  const [cancels, replacements] = [[], []];
  while (cancels.length < ROUNDS) {
    await startLongRun(panel);
    cancels.push((await timed(panel, 'click', 'cancelled', () => panel.button('Cancel').click())).last);
    await panel.button('Run again').click();
    await panel.find('body[data-state="working"] progress[value]').waitFor();
    replacements.push((await timed(panel, 'keydown', 'done', () => panel.type('replicates', '999'))).last);
  }
  printTable(
    'During a long run of `normal-qq` on iris',
    ['From', 'Median', 'Longest'],
    [
      ['Cancel to the panel saying so', ...spread(cancels, 200)],
      ['A new number of replicates to the whole page with p-values', ...spread(replacements, 500)],
    ],
  );
}

main(() =>
  inScratchFolder(async (folder) => {
    copyFileSync(join(samples, 'iris.csv'), join(folder, 'iris.csv'));
    copyFileSync(benchmarkFile({ rows: 1_000_000, columns: 10 }), join(folder, 'million.csv'));
    copyFileSync(benchmarkFile({ rows: 400_000, columns: 10 }), join(folder, 'hovered.csv'));
    if (process.argv[2] !== 'panel') await runHostSuite(join(root, 'test', 'bench', 'editorHost.ts'), folder);
    const vscode = await openWorkbench(folder);
    try {
      await onIris(vscode, new Panel(vscode));
    } finally {
      await vscode.close();
    }
  }),
);
