/** The jobs that the editor hands to its threads. */
import { columnAnswers } from '../analyses/hover/columnAnswers';
import { columnFacts } from '../analyses/hover/columnFacts';
import { metricFacts, metricIndex } from '../analyses/hover/metricFacts';
import { outlyingRows } from '../analyses/hover/outlyingRows';
import { type Job, runView } from '../analyses/run';
import { datasetBytes } from '../analyses/datasets';
import { controlsFor } from '../analyses/controls';
import { faultyCells, type FaultyCells } from '../analyses/faultyCells';
import { judgeTable } from '../analyses/judgeTable';
import { frameTable } from '../frames/frameTable';
import type { FrameCopy } from '../frames/transfer';
import { textKeeping } from '../project/keep';
import { type Kept, keptFor } from '../project/parse';
import { readingOptions, readInProject } from '../project/reading';
import type { Controls, Envelope, Request } from '../report/request';
import type { RawOptions } from '../shared/options';
import type { Work } from '../shared/work';
import type { Source, Table } from '../table/table';
import type { Progress } from './messages';
import { threadedWork } from './threads';

/** What a view says before it is done, in the words of the panel's protocol. */
export type ViewNews =
  | { readonly type: 'controls'; readonly controls: Controls }
  | ({ readonly type: 'progress' } & Progress)
  | { readonly type: 'outcome'; readonly json: string; readonly final: false };

export interface PackedView {
  readonly envelope: Envelope;
  /** The whole `Outcome`. It passes through the extension host as text, since copying its many objects would block that. */
  readonly json: string;
  /** Of an overview that was run `withFaults`. */
  readonly faults?: FaultyCells;
}

let listener: (progress: Progress) => void;
let work: Work | undefined;

/** A thread's jobs take turns, so they share one `Work` and its helper threads. */
function workTelling(tell: (progress: Progress) => void): Work {
  listener = tell;
  return (work ??= threadedWork((label, fraction) => listener({ label, fraction })));
}

export const jobs = {
  read(input: { source: Source; reading: RawOptions; kept?: Kept }, tell: (news: Progress) => void): Promise<Table> {
    return readInProject(input.source, input.reading, input.kept, workTelling(tell));
  },

  frame(input: { copy: FrameCopy; notebook: boolean; reading: RawOptions }): Table {
    return frameTable(input.copy, input.notebook, readingOptions(input.reading));
  },

  async view(job: Job & { readonly withFaults?: boolean }, tell: (news: ViewNews) => void): Promise<PackedView> {
    tell({ type: 'controls', controls: controlsFor(job.tables, job.request) });
    const { outcome, faults } = await runView(
      job,
      workTelling((progress) => tell({ type: 'progress', ...progress })),
      (preview) => tell({ type: 'outcome', json: JSON.stringify(preview), final: false }),
    );
    return { envelope: outcome.envelope, json: JSON.stringify(outcome), faults: job.withFaults ? faults() : undefined };
  },

  /** The CSV as UTF-8. */
  dataset({ job, id }: { job: Job; id: string }, tell: (news: Progress) => void): Promise<Uint8Array> {
    return datasetBytes(job, id, workTelling(tell));
  },

  /** For a version of a file that has no overview. */
  async faults(
    { table, choices, alpha }: { table: Table; choices: Omit<Request, 'analysis'>; alpha: number },
    tell: (news: Progress) => void,
  ): Promise<FaultyCells> {
    return faultyCells(table, await judgeTable([table], choices, alpha, workTelling(tell)));
  },

  keptFor,
  textKeeping,
  columnAnswers,
  columnFacts,
  metricIndex,
  metricFacts,
  outlyingRows,
};

export type EditorJobs = typeof jobs;
