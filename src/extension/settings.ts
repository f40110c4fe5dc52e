import { workspace } from 'vscode';

interface Settings {
  readonly 'hover.enabled': boolean;
  readonly 'problems.enabled': boolean;
  readonly replicates: number;
  readonly alpha: number;
  readonly cacheMegabytes: number;
}

export const SECTION = 'symmetryLens';

/** The manifest gives every setting a default. */
export function setting<Key extends keyof Settings>(key: Key): Settings[Key] {
  return workspace.getConfiguration(SECTION).get(key) as Settings[Key];
}
