/** A column of separate clusters or of a few values makes a pair lean, but no transform would mend it. */
import { quoted } from '../../shared/format';
import { clustersOf } from '../../stats/column/clusters';
import { frequenciesOf } from '../../stats/column/frequencies';
import { probesOf } from '../figures/bulk';
import { MOST_DISCRETE_VALUES } from '../findings/roles';
import type { Sample } from '../selection/sample';

export interface OddColumn {
  readonly name: string;
  readonly kind: 'few values' | 'clusters';
}

/** With fewer rows than this for each value, the values are few because the rows are. */
const LEAST_ROWS_A_VALUE = 3;

/** The first such column, if there is one. */
export function oddColumnOf({ names, columns }: Sample, alpha: number): OddColumn | null {
  for (const [axis, name] of names.entries()) {
    const probes = probesOf(columns[axis]);
    const frequencies = frequenciesOf(probes);
    const most = Math.min(MOST_DISCRETE_VALUES, probes.length / LEAST_ROWS_A_VALUE);
    if (frequencies.values.length <= most) return { name, kind: 'few values' };
    if (clustersOf(frequencies, alpha / names.length)) return { name, kind: 'clusters' };
  }
  return null;
}

/** To follow "it": "falls into separate clusters along “a”". */
export function oddColumnWords({ name, kind }: OddColumn): string {
  return kind === 'clusters'
    ? `falls into separate clusters along ${quoted(name)}`
    : `has only a few values of ${quoted(name)}`;
}

export const ODD_COLUMN_ADVICE: Record<OddColumn['kind'], string> = {
  clusters: 'Look for the groups behind them, since no transform will join them.',
  'few values': 'Treat those as groups, or choose another column.',
};
