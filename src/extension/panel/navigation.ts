import { allChoices, type Choices } from '../../report/choices';
import type { Controls, Envelope, Request } from '../../report/request';
import type { RawOptions } from '../../shared/options';
import { DRIFT } from '../views';
import {
  carriedTo,
  derivedCount,
  type Focus,
  afterResult,
  leftBehind,
  afterChange,
  withoutDerived,
  withoutColumns,
} from './focus';

/** The options that mean the same in every view. */
const CARRIED_OPTIONS = ['replicates', 'seed', 'alpha'];

interface Stop {
  readonly request: Request;
  readonly focus: Focus;
}

/** A panel's way through the views, and back. It is kept outside the webview, which is destroyed whenever it is hidden. */
export class Navigation {
  private numbers: readonly string[] = [];
  private measurements: readonly string[] = [];
  private here: Stop;
  private readonly earlier: Stop[] = [];
  private readonly options = new Map<string, RawOptions | undefined>();

  constructor(
    request: Request,
    private readonly fileCount = 1,
  ) {
    this.here = { request, focus: afterChange({}, { analysis: request.analysis }, request, ofOneColumn(request)) };
  }

  get request(): Request {
    return this.here.request;
  }

  /** The views that Back leads through, the nearest last. */
  get trail(): string[] {
    return this.earlier.map(({ request }) => request.analysis);
  }

  get leftBehind(): string[] {
    return leftBehind(this.here.focus, this.request);
  }

  /** A change made with the controls. */
  change(request: Request): void {
    this.here = { request, focus: afterChange(this.here.focus, this.request, request, false) };
  }

  /** A command, which gets just what it asks for. */
  open(request: Request): void {
    this.goTo(request, this.requestFor(request.analysis), ofOneColumn(request));
  }

  /** A tab or a link: what it does not give is carried along. */
  follow(link: Request): void {
    // A link that names a group means that group alone, unless it names a second factor too.
    const factors = link.group === undefined ? undefined : allChoices(link, 'factor');
    const carried = this.requestFor(link.analysis, factors);
    const kept = derivedCount(link) > 0 ? withoutDerived(carried) : carried;
    // To `compare`, two files are the groups.
    const ungrouped = this.fileCount > 1 && link.analysis !== DRIFT ? allChoices({}, 'factor') : undefined;
    const options = { ...kept.options, ...link.options };
    this.goTo({ ...kept, ...factors, ...link, ...ungrouped, options }, carried, true);
  }

  back(): void {
    this.options.set(this.request.analysis, this.request.options);
    this.here = this.earlier.pop() ?? this.here;
  }

  /** Takes note of the file's columns, which an edit or another sheet may have changed. Not all views tell measurements. */
  offer({ numbers, measurements }: Pick<Controls, 'numbers' | 'measurements'>): void {
    const present = new Set(numbers);
    const gone = new Set(this.numbers.filter((name) => !present.has(name)));
    this.here = { ...this.here, focus: withoutColumns(this.here.focus, gone) };
    this.numbers = numbers;
    this.measurements = measurements.length > 0 ? measurements : this.measurements.filter((name) => present.has(name));
  }

  /** Takes note of what the current view found. */
  learn(envelope: Envelope): void {
    this.here = { ...this.here, focus: afterResult(this.here.focus, envelope) };
  }

  private requestFor(analysis: string, factors: Choices = this.request): Request {
    if (analysis === this.request.analysis) return this.request;
    const { options = {} } = this.request;
    const common = Object.entries(options).filter(([key]) => CARRIED_OPTIONS.includes(key));
    return {
      analysis,
      ...carriedTo(analysis, this.here.focus, factors, this.measurements),
      ...allChoices(factors, 'factor'),
      ...allChoices(this.request, 'filter'),
      options: { ...this.options.get(analysis), ...Object.fromEntries(common) },
    };
  }

  /** Other options, such as a transform picked in a table, make no new stop. */
  private goTo(request: Request, carried: Request, forThisView: boolean): void {
    if (subjectOf(request) !== subjectOf(this.request)) this.earlier.push(this.here);
    this.options.set(this.request.analysis, this.request.options);
    this.here = { request, focus: afterChange(this.here.focus, carried, request, forThisView) };
  }
}

/** Such as a hover's link, which is no reason to leave the other columns out of the next view. */
function ofOneColumn({ columns }: Request): boolean {
  return columns?.length === 1;
}

function subjectOf(request: Request): string {
  const choices = Object.entries(request).filter(([key, value]) => key !== 'options' && value !== undefined);
  return JSON.stringify(choices.sort());
}
