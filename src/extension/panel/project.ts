/** What a panel says of the project's file, and its "Keep for the project". */
import type { Uri, ViewColumn } from 'vscode';
import { InputError } from '../../shared/errors';
import { listOf } from '../../shared/format';
import { optionText } from '../../shared/options';
import { READ_OPTION_LIST } from '../../table/readOptions';
import { canKeep, projectFileFor } from '../files/projects';
import { columnFor, showText } from '../files/show';
import { nameOf } from '../files/uris';
import type { ProjectNotice } from '../protocol';
import type { Services } from '../services';

export async function projectNotice({ overrides, projects }: Services, data: Uri): Promise<ProjectNotice> {
  // A file with a fault counts as read, so that the user can open it to mend that.
  const read = await projects.keptFor(data).then(
    (kept) => Boolean(kept?.choices.length),
    () => true,
  );
  const own = overrides.of(data);
  const choices = READ_OPTION_LIST.flatMap(([key, { label }]) => (own[key] ? `${label}: ${optionText(own[key])}` : []));
  return { read, unkept: canKeep(data) && choices.length > 0 ? listOf(choices) : undefined };
}

export async function showProjectFile(data: Uri, panelColumn: ViewColumn | undefined): Promise<void> {
  const file = await projectFileFor(data);
  if (file) await showText(file.uri, columnFor(file.uri, panelColumn));
}

/** Moves the file's overrides into the project's file. Left where they were, they would beat its later edits. */
export async function keepOverrides({ overrides, projects, tables, lane }: Services, data: Uri): Promise<Uri> {
  const own = overrides.of(data);
  if (Object.keys(own).length === 0)
    throw new InputError(`You have made no choices for ${nameOf(data)}, such as a role or a missing marker, to keep.`);
  // Choices by which the file cannot be read are refused here, before they reach anyone else.
  const { table } = await tables.get(data, lane);
  const names = table.columns.map(({ name }) => name);
  const file = await projects.keep(data, own, names);
  const now = overrides.of(data);
  overrides.change(
    data,
    Object.fromEntries(Object.keys(own).flatMap((key) => (now[key] === own[key] ? [[key, '']] : []))),
  );
  return file;
}
