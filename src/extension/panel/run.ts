import type { Uri } from 'vscode';
import type { Job } from '../../analyses/run';
import type { Envelope, Request } from '../../report/request';
import type { Outcome } from '../../report/outcome';
import { editorMessageOf } from '../../shared/errors';
import { distinctNames } from '../../shared/fileNames';
import { optionText, type RawOptions } from '../../shared/options';
import { hasLines } from '../../table/rowCells';
import type { Progress } from '../../worker/messages';
import { Cancelled, type RunOptions } from '../../worker/pool';
import type { FileTable } from '../files/tables';
import { labelOf } from '../files/uris';
import type { ToWebview } from '../protocol';
import type { Services } from '../services';
import { setting } from '../settings';
import { DRIFT } from '../views';

/** What a view's command resolves to. */
export type RunResult =
  | { readonly status: 'done'; readonly envelope: Envelope }
  | { readonly status: 'failed'; readonly message: string }
  /** By the user, or by a newer request. */
  | { readonly status: 'cancelled' };

/** Long enough for a piece of a simulation to end. */
const GRACE_MILLISECONDS = 60;

type Unnumbered<Message> = Message extends unknown ? Omit<Message, 'run'> : never;
export type RunMessage = Unnumbered<ToWebview>;

/** On the command line an encoding overrides a byte-order mark, so the editor's is given only where it was followed. */
function repeatedReading({ table, reading }: FileTable): RawOptions {
  const { origin } = table.places;
  return origin && !origin.fromEditor ? { ...reading, encoding: origin.options.encoding } : reading;
}

/** What a view calls its files. */
export function namesIn({ analysis }: Request, files: readonly Uri[], names = files.map(labelOf)): readonly string[] {
  return analysis === DRIFT
    ? distinctNames(
        names,
        files.map(({ path }) => path),
      )
    : names;
}

/** The tables and the request of a view. The user's settings stand in for options left empty. */
export async function jobFor(
  { tables, lane }: Services,
  files: readonly Uri[],
  request: Request,
  reading: RunOptions<Progress>,
): Promise<Job> {
  const read = await Promise.all(files.map((file) => tables.get(file, lane, reading)));
  const given = Object.entries(request.options ?? {}).filter(([, value]) => optionText(value) !== '');
  const options = { replicates: setting('replicates'), alpha: setting('alpha'), ...Object.fromEntries(given) };
  const names = namesIn(
    request,
    files,
    read.map(({ table }) => table.name),
  );
  return {
    tables: read.map(({ table }, i) => (table.name === names[i] ? table : { ...table, name: names[i] })),
    request: { ...request, options },
    reading: repeatedReading(read[0]),
  };
}

/** One request, from reading its files to its last message. Once it is stopped it says nothing more. */
export class Run {
  private static last = 0;
  private readonly id = ++Run.last;
  private readonly stopper = new AbortController();
  /** The latest message of each type, in the order of their sending. */
  private readonly said = new Map<RunMessage['type'], ToWebview>();
  private over = false;
  /** The same request on files that changed meanwhile, whose result stands for this one's. */
  rerun?: Promise<RunResult>;

  constructor(private readonly post: (message: ToWebview) => void) {}

  /** The finished view. */
  get outcome(): Outcome | undefined {
    const last = this.said.get('outcome');
    return last?.type === 'outcome' && last.final ? (JSON.parse(last.json) as Outcome) : undefined;
  }

  /** `readSignal` outlives the run, so that a run that supersedes it takes over the reading of the files. */
  async perform(
    services: Services,
    files: readonly Uri[],
    request: Request,
    readSignal: AbortSignal,
  ): Promise<RunResult> {
    const { signal } = this.stopper;
    try {
      const onNews = (progress: Progress): void => this.say({ type: 'progress', ...progress });
      const job = await jobFor(services, files, request, { signal: readSignal, onNews });
      const withFaults = setting('problems.enabled') && hasLines(job.tables[0]);
      const { envelope, json, faults } = await services.lane.run(
        'view',
        { ...job, withFaults },
        {
          signal,
          graceMilliseconds: GRACE_MILLISECONDS,
          onNews: (news) => this.say(news),
        },
      );
      if (faults) services.problems.remember(job.tables[0], request, Number(envelope.options.alpha), faults);
      this.finish({ type: 'outcome', json, final: true });
      return { status: 'done', envelope };
    } catch (error) {
      if (error instanceof Cancelled || signal.aborted) return this.rerun ?? { status: 'cancelled' };
      const message = editorMessageOf(error);
      this.finish({ type: 'failed', message });
      return { status: 'failed', message };
    }
  }

  say(message: RunMessage): void {
    if (this.over) return;
    const numbered = { ...message, run: this.id };
    this.said.delete(message.type);
    this.said.set(message.type, numbered);
    this.post(numbered);
  }

  /** Brings a webview that has just loaded up to date. */
  repeat(): void {
    this.said.forEach(this.post);
  }

  cancel(): void {
    this.finish({ type: 'cancelled' });
    this.stop();
  }

  stop(): void {
    this.over = true;
    this.stopper.abort();
  }

  private finish(message: RunMessage): void {
    this.said.delete('progress');
    this.say(message);
    this.over = true;
  }
}
