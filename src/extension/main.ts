/** The extension host loads no statistics: they live in threads, which start when a file is first read. */
import type { ExtensionContext } from 'vscode';
import { Pool } from '../worker/pool';
import { registerCommands } from './commands';
import { Overrides } from './files/overrides';
import { Tables } from './files/tables';
import { Hovers } from './hover/hovers';
import { Panels } from './panel/panels';
import { Renames } from './panel/renames';
import type { Lane } from './services';
import { offerTitleButton } from './titleButton';
import { registerWalkthrough } from './walkthrough';

export function activate(context: ExtensionContext): void {
  const script = context.asAbsolutePath('dist/worker.js');
  const viewLane: Lane = new Pool(script, { spare: true });
  const hoverLane: Lane = new Pool(script);
  const overrides = new Overrides(context.workspaceState);
  const tables = new Tables(overrides, [viewLane, hoverLane]);
  const services = { extensionUri: context.extensionUri, lane: viewLane, tables, overrides };
  const panels = new Panels(services, new Renames(context.workspaceState));
  context.subscriptions.push(
    ...registerCommands(panels, services),
    ...registerWalkthrough(context.extension),
    new Hovers(tables, hoverLane),
    offerTitleButton(),
    panels,
    tables,
    overrides,
    viewLane,
    hoverLane,
  );
}
