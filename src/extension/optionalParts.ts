import { type Disposable, type OutputChannel, window } from 'vscode';
import { messageOf } from '../shared/errors';

/**
 * Starts each part, by its name. An older editor, or one forked from VS Code, may refuse what a part needs. The others
 * then start all the same. The cause goes to the Output view: a notification would come at every start of the editor.
 */
export function startOptionalParts(parts: Readonly<Record<string, () => Disposable | Disposable[]>>): Disposable[] {
  let log: OutputChannel | undefined;
  const started = Object.entries(parts).flatMap(([name, start]) => {
    try {
      return start();
    } catch (error) {
      log ??= window.createOutputChannel('Symmetry Lens');
      log.appendLine(`This editor did not let ${name} start. ${messageOf(error)}`);
      return [];
    }
  });
  return log ? [...started, log] : started;
}
