import { version } from '../../package.json';
import { optionFlags } from '../report/commandLine';
import type { Block, Report } from '../report/report';
import type { Outcome } from '../report/outcome';
import { parseOptions } from '../shared/options';
import type { Work } from '../shared/work';
import type { Doubt, Table } from '../table/table';
import type { ViewResult } from './analysis';
import { doubtsFor } from './doubts';
import { flagsOf, inputOf, type Job } from './job';
import type { FaultyCells } from './faultyCells';
import { analysisNamed } from './registry';
import { metricCounts } from './selection/metrics';
import { checkShapes } from './selection/each';
import type { ColumnSelection, Selection } from './selection/sample';
import { select, type Selected } from './selection/select';
import { selectSides } from './selection/sides';
import { longTableBlocks } from './wording/longTable';

export type { Job };

function withoutFigures(result: object): object {
  return JSON.parse(JSON.stringify(result, (key, value: unknown) => (key === 'figures' ? undefined : value))) as object;
}

/** What the reader doubts stands above every view, since it may change every number. */
function doubtBlocks(doubts: readonly Doubt[]): Block[] {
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

/** A view's own report, under what every view says of its tables, and with the notes that it has not told itself. */
function withNotes(
  report: Omit<Report, 'notes'>,
  notes: readonly string[],
  tables: readonly Table[],
  selection: Selection | ColumnSelection,
): Report {
  const doubts = doubtsFor(tables, selection);
  const untold = doubts.warnings.filter(({ aboutCodes }) => !(aboutCodes && report.tellsCodes));
  const blocks = [...doubtBlocks(untold), ...longTableBlocks(selection), ...report.blocks];
  const said = new Set([...sentencesOf(blocks), ...doubts.told]);
  return { ...report, blocks, notes: [...notes.filter((note) => !said.has(note)), ...doubts.notes] };
}

/** The rows and columns that a job's view analyses, with the notes on what was left out. */
export async function selectionFor(
  { tables, request }: Job,
  work: Work,
): Promise<Selected<Selection | ColumnSelection>> {
  const { needs } = analysisNamed(request.analysis);
  if (needs.sides) return selectSides(tables, needs, request, work);
  const selected = await select(tables, needs, request, work);
  if (needs.columns === 'each' && 'listed' in selected.selection) checkShapes(selected.selection);
  return selected;
}

export interface FinishedView {
  readonly outcome: Outcome;
  /** Lists the cells behind the view's findings, without judging again. Only the overview has them. */
  readonly faults: () => FaultyCells | undefined;
}

/** Runs a view. `preview` gets it once before that, without its p-values, where those take a simulation. */
export async function runView(job: Job, work: Work, preview?: (outcome: Outcome) => void): Promise<FinishedView> {
  const { tables, request } = job;
  const analysis = analysisNamed(request.analysis);
  const options = parseOptions(analysis.options, request.options ?? {});
  const { selection, notes: selectionNotes } = await selectionFor(job, work);
  const noted = new Set(selectionNotes);
  const method = new Set<string>();

  const outcomeOf = (result: ViewResult): Outcome => {
    const [notes, methodNotes] = [[...noted], [...method]];
    let worded: Report | undefined;
    const report = (): Report =>
      (worded ??= {
        ...withNotes(analysis.report(result, selection, options), notes, tables, selection),
        method: methodNotes,
      });
    const { decision, ...found } = result;
    return {
      title: analysis.title,
      envelope: {
        formatVersion: 1,
        version,
        analysis: analysis.id,
        headline: analysis.headline?.(result, selection) ?? report().headline,
        decision: decision ? { rejected: decision.rejected, p: decision.p } : null,
        input: inputOf(job, selection, [...notes, ...methodNotes]),
        options,
        result: withoutFigures({ ...found, ...analysis.json?.(result, selection) }),
      },
      flags: flagsOf(job, selection, optionFlags(analysis.options, options)),
      fileColumns: tables[0].columns.length,
      metrics: metricCounts(tables[0], selection.names),
      // Worded only if it is asked for, which the JSON does not do.
      get report(): Report {
        return report();
      },
    };
  };

  const result = await analysis.run(selection, options, {
    work,
    note: (text) => noted.add(text),
    methodNote: (text) => method.add(text),
    preview: (partial) => (options.replicates === 0 ? undefined : preview?.(outcomeOf(partial))),
  });
  return { outcome: outcomeOf(result), faults: () => analysis.faults?.(tables[0], result, selection) };
}

/** `runView`, for those who need only the outcome. */
export async function runAnalysis(job: Job, work: Work, preview?: (outcome: Outcome) => void): Promise<Outcome> {
  return (await runView(job, work, preview)).outcome;
}
