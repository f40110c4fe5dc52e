import { version } from '../../package.json';
import { optionFlags } from '../report/commandLine';
import { optionControls } from '../report/controls';
import type { Controls, Envelope, Outcome, Request } from '../report/request';
import { InputError } from '../shared/errors';
import { listOf, quoted } from '../shared/format';
import { joinList } from '../shared/lists';
import { parseOptions, type RawOptions } from '../shared/options';
import type { Work } from '../shared/work';
import { readOptions } from '../table/readOptions';
import type { Table } from '../table/table';
import { analyses } from './registry';
import { chosenGroup, defaultColumns, numberColumns } from './selection/choices';
import { fewValues, groupableColumns } from './selection/groups';
import { select } from './selection/select';
import { alignedCsv } from './support/alignedCsv';
import type { Analysis } from './support/analysis';

export interface Job {
  /** One table, or the two being compared. */
  readonly tables: readonly Table[];
  readonly request: Request;
  /** The overrides that the tables were read with, for the record. */
  readonly reading?: RawOptions;
}

function analysisNamed(id: string): Analysis {
  const analysis = analyses.find((each) => each.id === id);
  if (analysis) return analysis;
  throw new InputError(
    `There is no view ${quoted(id)}. The views are ${listOf(
      analyses.map((each) => each.id),
      Infinity,
    )}.`,
  );
}

/** What the panel's controls offer and hold. Bad choices are shown as they are, so that the user can mend them. */
export function controlsFor(tables: readonly Table[], request: Request): Controls {
  const { needs, options } = analysisNamed(request.analysis);
  const group = chosenGroup(tables, needs, request);
  const pair = needs.columns === 'pair';
  const chosen = request.columns ?? defaultColumns(tables, needs, group).names.slice(0, pair ? 2 : undefined);
  const groups = (): string[] => [...new Set([...groupableColumns(tables[0]), ...(group ? [group] : [])])];
  return {
    columns:
      needs.columns === 'table' ? undefined : { pair, chosen, offered: numberColumns(tables).map(({ name }) => name) },
    group:
      needs.group === 'none' || tables.length > 1
        ? undefined
        : { required: needs.group === 'required', offered: groups(), chosen: group ?? '' },
    filters: tables[0].columns.map((column) => ({
      name: column.name,
      values: column.kind === 'number' ? undefined : fewValues(column),
    })),
    options: optionControls(options, request.options),
    pairViews: analyses.filter((each) => each.needs.columns === 'pair').map((each) => each.id),
  };
}

function withoutFigures(result: object): object {
  return JSON.parse(JSON.stringify(result, (key, value: unknown) => (key === 'figures' ? undefined : value))) as object;
}

function choiceFlags({ request }: Job, { input }: Envelope): string[] {
  return [
    ...(request.columns ? ['--columns', joinList(request.columns)] : []),
    ...(input.group === null ? [] : ['--group', input.group]),
    ...input.where.flatMap((condition) => ['--where', condition]),
  ];
}

/** Runs a view. `preview` gets it once before that, without its p-values, where those take a simulation. */
export async function runAnalysis(job: Job, work: Work, preview?: (outcome: Outcome) => void): Promise<Outcome> {
  const { tables, request, reading = {} } = job;
  const analysis = analysisNamed(request.analysis);
  const options = parseOptions(analysis.options, request.options ?? {});
  const { selection, notes: selectionNotes } = await select(tables, analysis.needs, request, work);
  const noted = new Set(selectionNotes);

  const outcomeOf = (result: object): Outcome => {
    const notes = [...noted];
    const input = {
      files: tables.map((table) => table.name),
      rows: tables.reduce((sum, table) => sum + table.rowCount, 0),
      rowsUsed: selection.size,
      columns: selection.names,
      group: tables.length === 1 ? (selection.grouping?.name ?? null) : null,
      where: request.where ?? [],
      reading: Object.fromEntries(
        Object.entries(reading).filter(([key]) => optionFlags(readOptions, { [key]: reading[key] }).length > 0),
      ),
      notes,
    };
    const envelope: Envelope = {
      formatVersion: 1,
      version,
      analysis: analysis.id,
      input,
      options,
      result: withoutFigures(result),
    };
    const flags = [
      ...choiceFlags(job, envelope),
      ...optionFlags(analysis.options, options),
      ...optionFlags(readOptions, reading),
    ];
    return {
      title: analysis.title,
      envelope,
      flags,
      report: { ...analysis.report(result, selection, options), notes },
    };
  };

  const result = await analysis.run(selection, options, {
    work,
    note: (text) => noted.add(text),
    preview: (partial) => (options.replicates === 0 ? undefined : preview?.(outcomeOf(partial))),
  });
  return outcomeOf(result);
}

/** One of a view's data sets, such as its scores, as the text of a CSV with a line for each row of the file. */
export async function datasetCsv({ tables, request }: Job, id: string, work: Work): Promise<string> {
  const { datasets = {}, needs, options, title } = analysisNamed(request.analysis);
  if (!Object.hasOwn(datasets, id)) throw new InputError(`${title} has no data set ${quoted(id)}.`);
  const { selection } = await select(tables, needs, request, work);
  return alignedCsv(selection, await datasets[id].build(selection, parseOptions(options, request.options ?? {}), work));
}
