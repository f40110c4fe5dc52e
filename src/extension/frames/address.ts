/** A frame goes by a URI, as a file does, so that panels, their stored state and reading overrides treat both alike. */
import * as v from 'valibot';
import { Uri } from 'vscode';

const SCHEME = 'symmetry-lens-frame';

const addressSchema = v.variant('source', [
  v.object({ source: v.literal('notebook'), variable: v.string(), notebook: v.string() }),
  /** `global`: it was listed under Globals. */
  v.object({ source: v.literal('debugger'), variable: v.string(), session: v.string(), global: v.boolean() }),
]);

export type FrameAddress = v.InferOutput<typeof addressSchema>;
export type NotebookAddress = Extract<FrameAddress, { source: 'notebook' }>;
export type DebuggerAddress = Extract<FrameAddress, { source: 'debugger' }>;

export function isFrame({ scheme }: Uri): boolean {
  return scheme === SCHEME;
}

/** The path is only what the panel is called by, and a slash would cut that short. */
export function frameUri(address: FrameAddress): Uri {
  const path = `/${address.variable.replaceAll('/', '∕')}`;
  return Uri.from({ scheme: SCHEME, path, query: JSON.stringify(v.parse(addressSchema, address)) });
}

export function addressOf({ query }: Uri): FrameAddress {
  return v.parse(addressSchema, JSON.parse(query));
}
