/** `npm run bench:editor`: how the extension behaves in a real VS Code, first inside its host, then on screen. */
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { main } from '../../scripts/commands';
import { root, samples } from '../../scripts/paths';
import { inScratchFolder } from '../../scripts/scratch';
import { runHostSuite } from '../../scripts/vscode/host';
import { openWorkbench } from '../../scripts/vscode/workbench';
import { views } from '../../src/extension/views';
import { Panel, titleOf } from '../e2e/panel';
import { benchmarkFile } from './files';
import { printTable, spread } from './tables';

const ROUNDS = 5;

/** Runs in the webview: the time from the next `event` to the frame after the body takes that `state`. */
function startClock(body, [event, state]) {
  globalThis.clock = new Promise((resolve) => {
    const start = ({ timeStamp }) => {
      const observer = new MutationObserver(() => {
        if (body.dataset.state !== state) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
      });
      observer.observe(body, { attributeFilter: ['data-state'] });
    };
    addEventListener(event, start, { capture: true, once: true });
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
    rows.push([`\`${id}\``, ...spread(times, 500)]);
  }
  printTable(
    'From a change of the filter to the drawn view with its p-values, on iris',
    ['View', 'Median', 'Longest'],
    rows,
  );

  await panel.openTab('Arrow plot');
  await vscode.drawnView('normal-qq');
  const [cancels, replacements] = [[], []];
  while (cancels.length < ROUNDS) {
    await startLongRun(panel);
    cancels.push(await timed(panel, 'click', 'cancelled', () => panel.button('Cancel').click()));
    await panel.button('Run again').click();
    await panel.find('body[data-state="working"] progress[value]').waitFor();
    replacements.push(await timed(panel, 'keydown', 'done', () => panel.type('replicates', '999')));
  }
  printTable(
    'During a long run of `normal-qq` on iris',
    ['From', 'Median', 'Longest'],
    [
      ['Cancel to the panel saying so', ...spread(cancels, 200)],
      ['A new number of replicates to the drawn view', ...spread(replacements, 500)],
    ],
  );
}

main(() =>
  inScratchFolder(async (folder) => {
    copyFileSync(join(samples, 'iris.csv'), join(folder, 'iris.csv'));
    copyFileSync(benchmarkFile({ rows: 1_000_000, columns: 10 }), join(folder, 'million.csv'));
    copyFileSync(benchmarkFile({ rows: 400_000, columns: 10 }), join(folder, 'hovered.csv'));
    await runHostSuite(join(root, 'test', 'bench', 'editorHost.ts'), folder);
    const vscode = await openWorkbench(folder);
    try {
      await onIris(vscode, new Panel(vscode));
    } finally {
      await vscode.close();
    }
  }),
);
