/** What the later rows in a tail or a pile that has grown have in common. */
import type { Trait } from '../../findings/result';
import { above, type RowSet } from '../../findings/singledOut';
import type { Change } from '../../stats/drift/changes';
import type { Sample } from '../selection/sample';
import type { Side } from '../selection/sides';
import { traitsAmong } from '../traits/run';

/** Undefined where the change leaves no rows that stand out, as where a tail has shrunk. */
function newRows({ what, measure, at = NaN, before, after, border = NaN }: Change): RowSet | undefined {
  if (what === 'pile')
    return after > before && after < 0.5 ? { of: 'piled-up', side: 'middle', values: [at, at] } : undefined;
  if (what === 'upper-tail' && after > before) return { of: 'tail', side: 'high', values: above(border) };
  const lowerGrew = what === 'lower-tail' && (measure === 'percentile' ? after < before : after > before);
  return lowerGrew ? { of: 'tail', side: 'low', values: [-Infinity, border] } : undefined;
}

/** `sample` is one column of the later side, or one group of that. */
export function traitsOfChange(side: Side, sample: Sample, changes: readonly Change[], alpha: number): Trait[] {
  const rows = changes.map(newRows).find((each) => each !== undefined);
  return rows ? traitsAmong(side, sample, rows, alpha) : [];
}
