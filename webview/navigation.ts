import type { Action } from '../src/report/report';
import type { Request } from '../src/report/request';
import type { RawOptions } from '../src/shared/options';

/** The options that mean the same in every view. */
const CARRIED_OPTIONS = ['replicates', 'seed', 'alpha'];

/** Remembers choices while the user moves between views: each view's options, a pair, and a set of columns. */
export class Navigation {
  pairViews: readonly string[] = [];
  private readonly options = new Map<string, RawOptions | undefined>();
  private readonly columns = new Map<string, Request['columns']>();

  /** The request for another view, with what a link asks for on top of what is remembered. */
  follow(from: Request, to: Omit<Extract<Action, { kind: 'view' }>, 'kind'>): Request {
    this.options.set(from.analysis, from.options);
    this.columns.set(this.kindOf(from.analysis), from.columns);
    const carried = Object.entries(from.options ?? {}).filter(([key]) => CARRIED_OPTIONS.includes(key));
    return {
      analysis: to.analysis,
      columns: to.columns ?? this.columns.get(this.kindOf(to.analysis)),
      group: to.group ?? from.group,
      where: to.where ?? from.where,
      options: { ...this.options.get(to.analysis), ...Object.fromEntries(carried), ...to.options },
    };
  }

  private kindOf(view: string): string {
    if (view === 'columns') return 'table';
    return this.pairViews.includes(view) ? 'pair' : 'joint';
  }
}
