/** The getting-started walkthrough, and the bundled samples that its buttons open. */
import { commands, type Disposable, type Extension, Uri, ViewColumn, window } from 'vscode';
import { PREFIX, views } from './views';

const SAMPLES = [
  { label: 'deliveries.csv', detail: '240 made-up grocery deliveries, with the faults that real tables have' },
  { label: 'iris.csv', detail: 'Sepal and petal sizes of 150 irises of three species (Anderson; Fisher 1936)' },
  { label: 'faithful.csv', detail: 'Duration and waiting time of 272 eruptions of Old Faithful (Härdle 1991)' },
  { label: 'vpd.csv', detail: 'Vapour pressure deficit residuals from two cotton fields (Terry; Blough 1989)' },
];

export function registerWalkthrough({ id, extensionUri }: Extension<unknown>): Disposable[] {
  return [
    commands.registerCommand(`${PREFIX}getStarted`, () =>
      commands.executeCommand('workbench.action.openWalkthrough', `${id}#getStarted`),
    ),
    commands.registerCommand(`${PREFIX}openSample`, (name: unknown, view: unknown) =>
      openSample(extensionUri, name, view),
    ),
  ];
}

/** Opens a view of a sample or, with no view named, its text. From a button, the walkthrough stays in sight. */
async function openSample(extensionUri: Uri, name: unknown, view: unknown): Promise<void> {
  const named = SAMPLES.find(({ label }) => label === name);
  const sample = named ?? (await window.showQuickPick(SAMPLES, { placeHolder: 'Choose a sample' }));
  if (!sample) return;
  const uri = Uri.joinPath(extensionUri, 'media', 'samples', sample.label);
  const wanted = views.find(({ id }) => id === view);
  // Ticks the step off: a walkthrough does not see the commands that an extension runs itself.
  await commands.executeCommand('setContext', `${PREFIX}sampleShown`, wanted?.id ?? 'text');
  if (wanted) await commands.executeCommand(PREFIX + wanted.id, uri);
  else await window.showTextDocument(uri, { viewColumn: named ? ViewColumn.Beside : ViewColumn.Active });
}
