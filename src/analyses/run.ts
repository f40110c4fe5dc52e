import { version } from '../../package.json';
import { optionFlags } from '../report/commandLine';
import type { Block } from '../report/report';
import type { Envelope, Request } from '../report/request';
import type { Outcome } from '../report/outcome';
import { joinList } from '../shared/lists';
import { parseOptions, type RawOptions } from '../shared/options';
import type { Work } from '../shared/work';
import { readOptions } from '../table/readOptions';
import type { Table } from '../table/table';
import type { ViewResult } from './analysis';
import { analysisNamed } from './registry';
import { checkShapes } from './selection/each';
import type { ColumnSelection, Selection } from './selection/sample';
import { select, type Selected } from './selection/select';

export interface Job {
  /** One table, or the two being compared. */
  readonly tables: readonly Table[];
  readonly request: Request;
  /** The overrides that the tables were read with, for the record. */
  readonly reading?: RawOptions;
}

function withoutFigures(result: object): object {
  return JSON.parse(JSON.stringify(result, (key, value: unknown) => (key === 'figures' ? undefined : value))) as object;
}

/** What the reader doubts stands above every view, since it may change every number. */
function doubtBlocks([{ doubts = [] }]: readonly Table[]): Block[] {
  return doubts.map(({ text, fixes }) => ({
    kind: 'warning',
    text,
    links: fixes.map(({ text, change }) => ({ text, action: { kind: 'reading', ...change } })),
  }));
}

/** What the page says in plain sight, which its notes need not repeat. */
function sentencesOf(blocks: readonly Block[]): string[] {
  return blocks.flatMap((block) => {
    if (block.kind === 'section') return block.folded ? [] : sentencesOf(block.blocks);
    return block.kind === 'text' || block.kind === 'warning' ? block.text : [];
  });
}

function choiceFlags({ request }: Job, { input }: Envelope): string[] {
  const { difference = [], changes = [], residuals, predictors = [], counts, weights } = request;
  return [
    ...(request.columns ? ['--columns', joinList(request.columns)] : []),
    ...(input.group === null ? [] : ['--group', input.group]),
    ...input.where.flatMap((condition) => ['--where', condition]),
    ...difference.flatMap((pair) => ['--difference', joinList(pair)]),
    ...changes.flatMap((name) => ['--changes', name]),
    ...(residuals ? ['--residuals', residuals, '--predictors', joinList(predictors)] : []),
    ...(counts ? ['--counts', counts] : []),
    ...(weights ? ['--weights', weights] : []),
  ];
}

/** The rows and columns that a job's view analyses, with the notes on what was left out. */
export async function selectionFor(
  { tables, request }: Job,
  work: Work,
): Promise<Selected<Selection | ColumnSelection>> {
  const { needs } = analysisNamed(request.analysis);
  const selected = await select(tables, needs, request, work);
  if (needs.columns === 'each' && 'listed' in selected.selection) checkShapes(selected.selection);
  return selected;
}

/** Runs a view. `preview` gets it once before that, without its p-values, where those take a simulation. */
export async function runAnalysis(job: Job, work: Work, preview?: (outcome: Outcome) => void): Promise<Outcome> {
  const { tables, request, reading = {} } = job;
  const analysis = analysisNamed(request.analysis);
  const options = parseOptions(analysis.options, request.options ?? {});
  const { selection, notes: selectionNotes } = await selectionFor(job, work);
  const noted = new Set(selectionNotes);

  const outcomeOf = (result: ViewResult): Outcome => {
    const notes = [...noted];
    const report = analysis.report(result, selection, options);
    const { decision, ...found } = result;
    const input = {
      files: tables.map((table) => table.name),
      rows: tables.reduce((sum, table) => sum + table.rowCount, 0),
      rowsUsed: selection.size,
      columns: selection.names,
      group: tables.length === 1 ? (selection.grouping?.name ?? null) : null,
      where: request.where ?? [],
      derived: selection.derived ?? [],
      counts: request.counts || null,
      weights: request.weights || null,
      reading: Object.fromEntries(
        Object.entries(reading).filter(([key]) => optionFlags(readOptions, { [key]: reading[key] }).length > 0),
      ),
      notes,
    };
    const envelope: Envelope = {
      formatVersion: 1,
      version,
      analysis: analysis.id,
      headline: report.headline,
      decision: decision ? { rejected: decision.rejected, p: decision.p } : null,
      input,
      options,
      result: withoutFigures(found),
    };
    const flags = [
      ...choiceFlags(job, envelope),
      ...optionFlags(analysis.options, options),
      ...optionFlags(readOptions, reading),
    ];
    const blocks = [...doubtBlocks(tables), ...report.blocks];
    const said = new Set(sentencesOf(blocks));
    return {
      title: analysis.title,
      envelope,
      flags,
      report: { ...report, blocks, notes: notes.filter((note) => !said.has(note)) },
    };
  };

  const result = await analysis.run(selection, options, {
    work,
    note: (text) => noted.add(text),
    preview: (partial) => (options.replicates === 0 ? undefined : preview?.(outcomeOf(partial))),
  });
  return outcomeOf(result);
}
