/** Links that open the remedies view again with other options. */
import type { Action, Link } from '../../report/report';
import type { RemediesOptions } from './options';

/** All the view's own options are given, so that a link means the same whatever the panel remembers. */
export function withOptions(options: RemediesOptions, changes: Partial<RemediesOptions>): Action {
  const { prefer, dialect, transforms = [], without = [] } = options;
  return { kind: 'view', analysis: 'remedies', options: { prefer, dialect, transforms, without, ...changes } };
}

export function withoutRowsLink(text: string, options: RemediesOptions, rows: readonly number[]): Link {
  return { text, action: withOptions(options, { without: [...new Set(rows)].sort((a, b) => a - b) }) };
}
