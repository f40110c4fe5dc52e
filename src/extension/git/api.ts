/** The part that we use of the API of VS Code's Git extension, which is the same from VS Code 1.90 on. */
import { Disposable, type Event, extensions, type Uri } from 'vscode';

export interface Change {
  readonly uri: Uri;
  /** Where a renamed file was. */
  readonly originalUri: Uri;
}

export interface Repository {
  readonly rootUri: Uri;
  readonly state: {
    /** Absent until the first `status`. A branch without commits has no `commit`. */
    readonly HEAD?: { readonly commit?: string };
    readonly mergeChanges: readonly Change[];
    readonly indexChanges: readonly Change[];
    readonly workingTreeChanges: readonly Change[];
    readonly onDidChange: Event<void>;
  };
  /** Brings `state` up to date. */
  status(): Promise<void>;
  getObjectDetails(commit: string, path: string): Promise<{ mode: string; object: string; size: number }>;
  buffer(commit: string, path: string): Promise<Uint8Array>;
}

export interface Git {
  /** Whether the workspace has been searched for repositories. */
  readonly state: 'uninitialized' | 'initialized';
  readonly onDidChangeState: Event<unknown>;
  readonly git: { readonly path: string };
  readonly repositories: readonly Repository[];
  readonly onDidOpenRepository: Event<Repository>;
  readonly onDidCloseRepository: Event<Repository>;
  getRepository(uri: Uri): Repository | null;
  openRepository(root: Uri): Promise<Repository | null>;
}

interface GitExtension {
  readonly enabled: boolean;
  readonly onDidChangeEnablement: Event<boolean>;
  getAPI(version: 1): Git;
}

async function gitExtension(): Promise<GitExtension | undefined> {
  try {
    return await extensions.getExtension<GitExtension>('vscode.git')?.activate();
  } catch {
    // One that fails to start is as good as none, and VS Code reports it.
    return undefined;
  }
}

/** Undefined where the extension is absent, is turned off or has found no Git. */
export async function gitApi(): Promise<Git | undefined> {
  const extension = await gitExtension();
  if (!extension?.enabled) return undefined;
  const git = extension.getAPI(1);
  if (git.state === 'uninitialized') {
    await new Promise<void>((resolve) => {
      const waiting = git.onDidChangeState(() => {
        waiting.dispose();
        resolve();
      });
    });
  }
  return git;
}

/** Calls `changed` when Git becomes available, and when any repository opens, closes or has looked at its files again. */
export function watchGit(changed: () => void): Disposable {
  let listeners: Disposable[] = [];
  let disposed = false;
  const stopListening = (): void => listeners.splice(0).forEach((each) => void each.dispose());

  async function listen(): Promise<void> {
    const extension = await gitExtension();
    if (disposed) return;
    stopListening();
    const again = (): void => void listen();
    const git = extension?.enabled ? extension.getAPI(1) : undefined;
    listeners = [
      // Trusting the workspace brings the Git extension in.
      extension ? extension.onDidChangeEnablement(again) : extensions.onDidChange(again),
      ...(git ? [git.onDidOpenRepository(again), git.onDidCloseRepository(again)] : []),
      ...(git?.repositories.flatMap(({ state }) => state.onDidChange(changed)) ?? []),
    ];
    changed();
  }

  void listen();
  return new Disposable(() => {
    disposed = true;
    stopListening();
  });
}
