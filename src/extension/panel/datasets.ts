import { languages, ProgressLocation, type Uri, type WebviewPanel, window, workspace } from 'vscode';
import type { Request } from '../../report/request';
import type { Progress } from '../../worker/messages';
import { textFromUtf8 } from '../../worker/portable';
import { columnFor, showText } from '../files/show';
import { unlinked } from '../notify';
import type { Services } from '../services';
import { jobFor } from './run';
import { save } from './save';

/** An untitled document passes through the extension host whole, which past this size would hold the host up. */
const MOST_UNTITLED_BYTES = 4 * 2 ** 20;

interface Origin {
  readonly view: WebviewPanel;
  readonly files: readonly Uri[];
  readonly request: Request;
}

/** Opens a view's scores or transformed columns as a new CSV: untitled, or saved first where it is large. */
export async function openDataset(services: Services, origin: Origin, id: string): Promise<void> {
  const { files, view } = origin;
  const panelColumn = view.viewColumn;
  const content = await build(services, origin, id);
  const uri =
    content.length > MOST_UNTITLED_BYTES
      ? await save({ label: id, extension: 'csv', content }, files)
      : await untitled(content);
  if (uri) await showText(uri, columnFor(files[0], panelColumn));
}

function build(services: Services, { files, request }: Origin, id: string): Thenable<Uint8Array> {
  const about = { location: ProgressLocation.Notification, title: 'Making the CSV', cancellable: true };
  return window.withProgress(about, async (progress, token) => {
    const stopper = new AbortController();
    token.onCancellationRequested(() => stopper.abort());
    const options = {
      signal: stopper.signal,
      onNews: ({ label }: Progress) => progress.report({ message: unlinked(label) }),
    };
    return services.lane.run('dataset', { job: await jobFor(services, files, request, options), id }, options);
  });
}

async function untitled(content: Uint8Array): Promise<Uri> {
  const language = (await languages.getLanguages()).includes('csv') ? 'csv' : 'plaintext';
  return (await workspace.openTextDocument({ language, content: textFromUtf8(content) })).uri;
}
