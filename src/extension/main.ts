/** The extension host loads no statistics: they live in threads, which start when a file is first read. */
import { type ExtensionContext, Uri } from 'vscode';
import { Pool } from '../worker/pool';
import { registerChatTool } from './chatTool';
import { registerCommands } from './commands';
import { Overrides } from './files/overrides';
import { Projects } from './files/projects';
import { Tables } from './files/tables';
import { registerFrameCommand } from './frames/commands';
import { Frames } from './frames/frames';
import { registerCommittedFiles } from './git/committedFiles';
import { offerInSourceControl } from './git/sourceControlMenu';
import { Hovers } from './hover/hovers';
import { startOptionalParts } from './optionalParts';
import { Panels } from './panel/panels';
import { Renames } from './panel/renames';
import { Problems } from './problems/problems';
import type { Lane } from './services';
import { offerTitleButton } from './titleButton';
import { registerWalkthrough } from './walkthrough';

export function activate(context: ExtensionContext): void {
  const script = context.asAbsolutePath('dist/worker.js');
  const codeFolder = Uri.joinPath(context.globalStorageUri, 'code').fsPath;
  const viewLane: Lane = new Pool(script, { spare: true, codeFolder });
  const hoverLane: Lane = new Pool(script, { codeFolder });
  const overrides = new Overrides(context.workspaceState);
  const frames = new Frames(context.extensionPath);
  const projects = new Projects(hoverLane);
  const tables = new Tables(overrides, projects, frames, [viewLane, hoverLane]);
  const problems = new Problems(tables, overrides, projects, hoverLane);
  const services = {
    extensionUri: context.extensionUri,
    lane: viewLane,
    tables,
    overrides,
    projects,
    frames,
    problems,
  };
  const panels = new Panels(services, new Renames(context.workspaceState));
  context.subscriptions.push(
    ...registerCommands(panels, services),
    ...startOptionalParts({
      hovers: () => new Hovers(tables, hoverLane),
      'the title button': offerTitleButton,
      'the walkthrough': () => registerWalkthrough(context.extension),
      'data frames': () => registerFrameCommand(panels, frames),
      'the text of committed files': registerCommittedFiles,
      'the item in Source Control': offerInSourceControl,
      'the tool for chat': () => registerChatTool(services),
    }),
    panels,
    problems,
    frames,
    tables,
    overrides,
    viewLane,
    hoverLane,
  );
}
