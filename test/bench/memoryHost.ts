/** The part of `npm run bench:editor` that watches the resident memory of the extension host, threads included. */
import assert from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import { ConfigurationTarget, window, workspace } from 'vscode';
import { append, closeEverything, eventually, hoverAt, stopAutoSave, uriOf, view } from '../host/support';
import { markdownTable } from '../support/markdown';
import { handBack, openTab, quiet, settings } from './hostSupport';
import { judged, megabytes } from './tables';

const ROW = '50,51,52,53,54,55,56,57,58,59\n';
const QUICK = { options: { replicates: 0 } };
/** Memory is level if the last third of the changes peaks at most this much higher than the first. */
const MOST_GROWTH = 1.2;
/** It is given back if at most this share of the rise is left after closing. */
const MOST_LEFT = 1 / 3;

const resident = () => process.memoryUsage.rss() / 1e6;

async function settled() {
  await quiet(3000);
  return resident();
}

async function closePanelsFirst() {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  await window.tabGroups.close(tabs.filter(({ label }) => label.startsWith('Symmetry:')));
  await quiet(500);
  await closeEverything();
}

/** `open` opens the file's tab, and gives the function that makes one change and waits for its answer. */
async function series(label: string, open) {
  const { changes } = settings();
  const change = await open();
  const before = await settled();
  const levels: number[] = [];
  while (levels.length < changes) levels.push(await change(levels.length).then(resident));
  await closePanelsFirst();
  const after = await settled();
  const third = Math.ceil(changes / 3);
  const [early, late] = [levels.slice(0, third), levels.slice(-third)].map((part) => Math.max(...part));
  console.log(`${label}: ${levels.map(Math.round).join(' ')} MB`);
  return [
    `${changes} ${label}`,
    megabytes(before),
    megabytes(early),
    judged(megabytes(late), late <= MOST_GROWTH * early),
    judged(megabytes(after), after - before <= MOST_LEFT * (late - before)),
  ];
}

async function changesOnDisk() {
  const uri = uriOf('large.csv');
  await openTab('large.csv');
  return async (round: number) => {
    appendFileSync(uri.fsPath, ROW);
    assert.equal((await view('skewness', uri, QUICK)).input.rows, settings().rows['large.csv'] + round + 1);
  };
}

async function changesOfFilter() {
  await openTab('large.csv');
  return (round: number) => view('skewness', uriOf('large.csv'), { ...QUICK, where: [`c1<${75 + round}`] });
}

async function unsavedEdits() {
  // Opened as a user opens it. After `openTextDocument`, VS Code keeps its own copy for minutes once the tab is closed.
  await workspace.getConfiguration().update('workbench.editorLargeFileConfirmation', 30, ConfigurationTarget.Workspace);
  await openTab('edited.csv');
  await eventually(() => window.activeTextEditor !== undefined, true);
  return async () => {
    // Looked up each time, since a reference would keep the closed document's text alive.
    const document = workspace.textDocuments.find(({ uri }) => uri.path.endsWith('/edited.csv'));
    await append(document, ROW);
    assert.equal((await view('skewness', document.uri, QUICK)).input.rows, document.lineCount - 2);
    assert.ok(await hoverAt(document, 1, 1));
  };
}

export async function run() {
  await stopAutoSave();
  // What the extension and its first threads need is there from the start.
  await view('skewness', uriOf('iris.csv'));
  await closeEverything();
  const rows = [
    await series('changes on disk to 60 MB', changesOnDisk),
    await series('changes of filter on 60 MB', changesOfFilter),
    await series('unsaved edits to 20 MB, with hovers', unsavedEdits),
  ];
  handBack(markdownTable(['Series', 'File open', 'Highest in the first third', 'In the last third', 'Closed'], rows));
}
