/** A column of a few values, with a pile at one end or in separate clusters makes a pair lean, but no transform would mend it. */
import { isPeaks, isPile } from '../../findings/traits';
import { quoted } from '../../shared/format';
import { clustersOf } from '../../stats/column/clusters';
import { frequenciesOf, massOf } from '../../stats/column/frequencies';
import { probesOf } from '../figures/bulk';
import { MOST_DISCRETE_VALUES } from '../../findings/profile';
import { detectedIn } from '../judgeTable';
import type { Sample } from '../selection/sample';

export interface OddColumn {
  readonly name: string;
  readonly kind: 'few values' | 'pile' | 'clusters';
}

/** With fewer rows than this for each value, the values are few because the rows are. */
const LEAST_ROWS_A_VALUE = 3;

/** A pile holds at least this many rows, and this share of them. */
const [LEAST_PILE, PILE_SHARE] = [5, 0.25];

/** The first such column, if there is one. */
export function oddColumnOf(sample: Sample, alpha: number): OddColumn | null {
  const { names, columns } = sample;
  for (const [axis, name] of names.entries()) {
    const probes = probesOf(columns[axis]);
    const frequencies = frequenciesOf(probes);
    const most = Math.min(MOST_DISCRETE_VALUES, probes.length / LEAST_ROWS_A_VALUE);
    if (frequencies.values.length <= most) return { name, kind: 'few values' };
    const last = frequencies.values.length - 1;
    const pile = Math.max(massOf(frequencies, 0, 1), massOf(frequencies, last));
    const large = pile >= Math.max(LEAST_PILE, PILE_SHARE * probes.length);
    if (large && detectedIn(probes, sample, alpha).some(isPile)) return { name, kind: 'pile' };
    if (clustersOf(frequencies, alpha / names.length) && detectedIn(probes, sample, alpha).some(isPeaks))
      return { name, kind: 'clusters' };
  }
  return null;
}

/** To follow "it": "falls into separate clusters along “a”". */
export function oddColumnWords({ name, kind }: OddColumn): string {
  const words = {
    'few values': 'has only a few values of',
    pile: 'piles up at one end of',
    clusters: 'falls into separate clusters along',
  };
  return `${words[kind]} ${quoted(name)}`;
}

export const ODD_COLUMN_ADVICE: Record<OddColumn['kind'], string> = {
  clusters: 'Look for the groups behind them, since no transform will join them.',
  pile: 'No transform spreads a pile, so judge the other rows apart.',
  'few values': 'Treat those as groups, or choose another column.',
};
