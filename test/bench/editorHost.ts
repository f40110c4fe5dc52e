/** The part of `npm run bench:editor` that times the extension host. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { extensions } from 'vscode';
import { name, publisher } from '../../package.json';
import { views } from '../../src/extension/views';
import { append, closeEverything, command, hoverAt, openEditor, stopAutoSave, uriOf, view } from '../host/support';
import { markdownTable } from '../support/markdown';
import { handBack, openTab, quiet } from './hostSupport';
import { milliseconds, spread } from './tables';

const QUIET_MS = 20;
const ENDLESS = { options: { replicates: 1_000_000 } };

async function timeOf(act) {
  const start = performance.now();
  await act();
  return performance.now() - start;
}

/** The milliseconds that this thread has spent on a processor, by Linux's count. */
const threadTime = () => Number(readFileSync('/proc/thread-self/schedstat', 'latin1').split(' ')[0]) / 1e6;

/**
 * A row of the table: how long `act` took, and between two turns of the host's event loop, the most work that its thread
 * did and the longest time that passed. The second includes waiting for a free core.
 */
async function watched(label, act) {
  await quiet(1000);
  let [clock, worked, longestGap, mostWork] = [performance.now(), threadTime(), 0, 0];
  const timer = setInterval(() => {
    const [now, total] = [performance.now(), threadTime()];
    [longestGap, mostWork] = [Math.max(longestGap, now - clock), Math.max(mostWork, total - worked)];
    [clock, worked] = [now, total];
  }, 2);
  const time = await timeOf(act);
  await pause(5);
  clearInterval(timer);
  return [label, milliseconds(time), milliseconds(mostWork, 50), milliseconds(longestGap, 50)];
}

async function largeFile() {
  const million = uriOf('million.csv');
  const rows = [
    await watched('`skewness` on 100 MB, as the explorer calls it', () => view('skewness', million, [million])),
  ];
  await closeEverything();
  await openTab('million.csv');
  rows.push(await watched('`skewness` on 100 MB, from its open tab', () => view('skewness')));
  const twoGroups = { compare: [million, uriOf('hovered.csv')], drift: [million, uriOf('hovered.csv')] };
  rows.push(
    await watched('Every view of it in turn', async () => {
      for (const { id } of views) await view(id, million, twoGroups[id]);
    }),
  );
  await closeEverything();
  return rows;
}

async function hoverTimes(document) {
  const times = [];
  for (let column = 0; column < 10; column++) {
    for (const line of [0, 1000 * (column + 1)]) {
      const character = document.lineAt(line).text.split(',', column).join(',').length + 2;
      times.push(await timeOf(async () => assert.ok(await hoverAt(document, line, character))));
    }
  }
  return times;
}

async function cancelTime(uri) {
  const running = command('degree', uri, ENDLESS);
  await pause(3000);
  const time = await timeOf(async () => {
    await command('cancel');
    assert.equal((await running).status, 'cancelled');
    await quiet(QUIET_MS);
  });
  return time - QUIET_MS;
}

export async function run() {
  const extension = extensions.getExtension(`${publisher}.${name}`);
  await extension.activate();
  // The editor may have activated it already, so its code is loaded once more.
  const bundle = join(extension.extensionPath, extension.packageJSON.main);
  const load = createRequire(bundle);
  Reflect.deleteProperty(load.cache, load.resolve(bundle));
  const blocks = [await watched('Loading the extension', () => load(bundle))];
  await stopAutoSave();
  blocks.push(...(await largeFile()));

  const document = await openEditor(uriOf('hovered.csv'));
  blocks.push(await watched('The first hover on 40 MB, which reads the file', () => hoverAt(document, 0, 1)));
  await quiet(1000);
  const answers = [['A hover on 40 MB, from the cached table', ...spread(await hoverTimes(document), 50)]];
  const running = command('degree', document.uri, ENDLESS);
  await pause(3000);
  answers.push(['The same during a long analysis', ...spread(await hoverTimes(document), 50)]);
  await command('cancel');
  assert.equal((await running).status, 'cancelled');
  const cancels = [];
  while (cancels.length < 5) cancels.push(await cancelTime(document.uri));
  answers.push(['Cancel, until the threads have stopped', ...spread(cancels, 200)]);

  await closeEverything();
  await append(await openEditor(uriOf('hovered.csv')), '1,2,3,4,5,6,7,8,9,10\n');
  blocks.push(await watched('`skewness` on 40 MB with unsaved edits', () => view('skewness')));
  await closeEverything();

  const tables = [
    markdownTable(['While', 'Time', 'Longest work', 'Longest stall'], blocks),
    markdownTable(['Through the editor and back', 'Median', 'Longest'], answers),
  ];
  handBack(tables.join('\n\n'));
}
