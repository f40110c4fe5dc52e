import { type Disposable, EventEmitter, type Memento, Uri } from 'vscode';
import * as v from 'valibot';
import { optionText, type RawOptions } from '../../shared/options';
import { workingFileOf } from '../git/address';
import { afterRename } from './uris';

const KEY = 'reading';

const storedSchema = v.object({
  formatVersion: v.literal(1),
  files: v.record(v.string(), v.record(v.string(), v.string())),
});

/** How the user said each file is to be read, kept with the workspace. A committed version shares its working file's. */
export class Overrides implements Disposable {
  private files: Map<string, Readonly<Record<string, string>>>;
  private readonly changed = new EventEmitter<Uri>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly storage: Memento) {
    const stored = v.safeParse(storedSchema, storage.get(KEY));
    this.files = new Map(stored.success ? Object.entries(stored.output.files) : []);
  }

  of(uri: Uri): RawOptions {
    return this.files.get(workingFileOf(uri).toString()) ?? {};
  }

  /** An empty value goes back to detection. */
  change(file: Uri, changes: RawOptions): void {
    const uri = workingFileOf(file);
    const merged = Object.entries({ ...this.of(uri), ...changes }).map(
      ([key, value]) => [key, optionText(value)] as const,
    );
    const kept = merged.filter(([, text]) => text !== '');
    if (kept.length > 0) this.files.set(uri.toString(), Object.fromEntries(kept));
    else this.files.delete(uri.toString());
    this.store();
    this.changed.fire(uri);
  }

  forget(uri: Uri): void {
    if (this.files.delete(uri.toString())) this.store();
  }

  rename(rename: { oldUri: Uri; newUri: Uri }): void {
    const renamed = (file: string): string => afterRename(Uri.parse(file), rename).toString();
    const moved = [...this.files].filter(([file]) => renamed(file) !== file);
    for (const [file, options] of moved) {
      this.files.delete(file);
      this.files.set(renamed(file), options);
    }
    if (moved.length > 0) this.store();
  }

  dispose(): void {
    this.changed.dispose();
  }

  private store(): void {
    const stored: v.InferOutput<typeof storedSchema> = { formatVersion: 1, files: Object.fromEntries(this.files) };
    void this.storage.update(KEY, stored);
  }
}
