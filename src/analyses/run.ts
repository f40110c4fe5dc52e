import { version } from '../../package.json';
import { optionFlags } from '../report/commandLine';
import type { Block } from '../report/report';
import type { Envelope } from '../report/request';
import type { Outcome } from '../report/outcome';
import { parseOptions } from '../shared/options';
import type { Work } from '../shared/work';
import type { Doubt } from '../table/table';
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
    const notes = [...noted];
    const report = analysis.report(result, selection, options);
    const { decision, ...found } = result;
    const input = inputOf(job, selection, [...notes, ...method]);
    const envelope: Envelope = {
      formatVersion: 1,
      version,
      analysis: analysis.id,
      headline: report.headline,
      decision: decision ? { rejected: decision.rejected, p: decision.p } : null,
      input,
      options,
      result: withoutFigures({ ...found, ...analysis.json?.(result, selection) }),
    };
    const flags = flagsOf(job, selection, optionFlags(analysis.options, options));
    const sifted = doubtsFor(tables, selection);
    const untold = sifted.warnings.filter(({ aboutCodes }) => !(aboutCodes && report.tellsCodes));
    const blocks = [...doubtBlocks(untold), ...longTableBlocks(selection), ...report.blocks];
    const said = new Set([...sentencesOf(blocks), ...sifted.told]);
    return {
      title: analysis.title,
      envelope,
      flags,
      fileColumns: tables[0].columns.length,
      metrics: metricCounts(tables[0], selection.names),
      report: {
        ...report,
        blocks,
        method: [...method],
        notes: [...notes.filter((note) => !said.has(note)), ...sifted.notes],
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
