import * as v from 'valibot';
import { type Memento, Uri } from 'vscode';
import { afterRename } from '../files/uris';

const KEY = 'renames';
const MOST_KEPT = 1000;

const storedSchema = v.object({
  formatVersion: v.literal(1),
  renames: v.array(v.object({ from: v.string(), to: v.string(), at: v.number() })),
});

type Stored = v.InferOutput<typeof storedSchema>;

export interface Rename {
  readonly oldUri: Uri;
  readonly newUri: Uri;
}

/** A hidden webview cannot store its file's new name, so renames are kept with the workspace until it is restored. */
export class Renames {
  private renames: Stored['renames'];

  constructor(private readonly storage: Memento) {
    const stored = v.safeParse(storedSchema, storage.get(KEY));
    this.renames = stored.success ? stored.output.renames : [];
  }

  add(renames: readonly Rename[]): void {
    const added = renames.map(({ oldUri, newUri }) => ({ from: String(oldUri), to: String(newUri), at: Date.now() }));
    this.store([...this.renames, ...added].slice(-MOST_KEPT));
  }

  clear(): void {
    if (this.renames.length > 0) this.store([]);
  }

  /** Where the file is that was at `uri` at a given time. An earlier rename was of another file by that name. */
  since(time: number, uri: Uri): Uri {
    return this.renames.filter(({ at }) => at > time).reduce((file, { from, to }) => moved(file, from, to), uri);
  }

  /** The files as they are, and as they were before each rename. */
  history(files: readonly Uri[]): (readonly Uri[])[] {
    const history = [files];
    for (const { from, to } of this.renames.toReversed())
      history.unshift(history[0].map((file) => moved(file, to, from)));
    return history;
  }

  private store(renames: Stored['renames']): void {
    this.renames = renames;
    void this.storage.update(KEY, { formatVersion: 1, renames } satisfies Stored);
  }
}

function moved(file: Uri, from: string, to: string): Uri {
  return afterRename(file, { oldUri: Uri.parse(from), newUri: Uri.parse(to) });
}
