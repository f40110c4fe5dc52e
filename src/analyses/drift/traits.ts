/** What the later rows in a tail or a pile that has grown have in common. */
import type { Trait } from '../../findings/result';
import type { Change } from '../../stats/drift/changes';
import type { Sample } from '../selection/sample';
import type { Side } from '../selection/sides';
import { traitsAmong } from '../traits/run';

interface NewRows extends Pick<Trait, 'side'> {
  readonly includes: (value: number) => boolean;
}

/** Undefined where the change leaves no rows that stand out, as where a tail has shrunk. */
function newRows({ what, measure, at, before, after, border = NaN }: Change): NewRows | undefined {
  if (what === 'pile')
    return after > before && after < 0.5 ? { side: 'middle', includes: (value) => value === at } : undefined;
  if (what === 'upper-tail' && after > before) return { side: 'high', includes: (value) => value > border };
  const lowerGrew = what === 'lower-tail' && (measure === 'percentile' ? after < before : after > before);
  return lowerGrew ? { side: 'low', includes: (value) => value <= border } : undefined;
}

/** `sample` is one column of the later side, or one group of that. */
export function traitsOfChange(side: Side, sample: Sample, changes: readonly Change[], alpha: number): Trait[] {
  const rows = changes.map(newRows).find((each) => each !== undefined);
  if (!rows) return [];
  return traitsAmong(side, sample, { of: rows.side === 'middle' ? 'piled-up' : 'tail', ...rows }, alpha);
}
