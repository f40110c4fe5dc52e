/** What a view is asked to do, and the record of that in its JSON and its command line. */
import { choiceFlags, type Choices, recordedChoices } from '../report/choices';
import { optionFlags } from '../report/commandLine';
import type { Envelope, Request } from '../report/request';
import type { RawOptions } from '../shared/options';
import { readOptions } from '../table/readOptions';
import type { Table } from '../table/table';
import type { Chosen } from './selection/sample';

export interface Job {
  /** One table, or the two being compared. */
  readonly tables: readonly Table[];
  readonly request: Request;
  /** The user's own overrides that the tables were read with, for the record. */
  readonly reading?: RawOptions;
  /** The user has asked that no project's file be read. */
  readonly withoutProject?: boolean;
}

/** The request, with the factors that were used: a view may pick one itself, or have no use for any. */
function choicesUsed({ request }: Job, { grouping }: Chosen): Choices {
  return { ...request, group: grouping?.factors.at(0), within: grouping?.factors.at(1) };
}

/** An option at its default needs no flag, unless that default beats the project's file. */
function readingFlags({ tables }: Job, reading: RawOptions): string[] {
  return optionFlags(readOptions, reading, tables[0].project?.beaten);
}

/** The flags that repeat a job. `viewFlags` are those of the view's own options. */
export function flagsOf(job: Job, selection: Chosen, viewFlags: readonly string[]): string[] {
  return [
    ...choiceFlags(choicesUsed(job, selection)),
    ...viewFlags,
    ...readingFlags(job, job.reading ?? {}),
    ...(job.withoutProject ? ['--no-config'] : []),
  ];
}

export function inputOf(job: Job, selection: Chosen, notes: readonly string[]): Envelope['input'] {
  const { tables, reading = {} } = job;
  const [{ project }] = tables;
  return {
    files: tables.map((table) => table.name),
    rows: tables.reduce((sum, table) => sum + table.rowCount, 0),
    rowsUsed: selection.size,
    ...recordedChoices({ ...choicesUsed(job, selection), columns: selection.names }),
    derived: selection.derived ?? [],
    reading: Object.fromEntries(
      Object.entries(reading).filter(([key, value]) => readingFlags(job, { [key]: value }).length > 0),
    ),
    project: project ? { path: project.path, choices: project.choices } : null,
    notes,
  };
}
