/** Two or more peaks with a valley between them. */
import { formatAmountWithin, listOf } from '../../shared/format';
import { clustersOf } from '../../stats/column/clusters';
import { massOf } from '../../stats/column/frequencies';
import { defineRule } from '../rule';
import { formatShare } from '../words';

/** Where piles hold most of the rows, bumps among the rest do not describe the column. */
const LEAST_BODY_SHARE = 0.5;
/** Peaks within this share of their level are one, beside outliers that spread the column further than that. */
const SAME_LEVEL = 0.05;

export const clusters = defineRule({
  id: 'clusters',
  field: 'peaks',
  label: 'clusters',
  kind: 'asymmetry',
  shape: 'peaks',
  priority: 60,
  share: 0.3,
  transform: 'hindered',

  detect({ all, body, tested, inflation, moments }, level) {
    if (massOf(body) < LEAST_BODY_SHARE * massOf(all)) return undefined;
    const peaks = clustersOf(body, level, massOf(body) / inflation);
    if (!peaks) return undefined;
    const spread = peaks[peaks.length - 1].at - peaks[0].at;
    if (spread < Math.min(SAME_LEVEL * Math.abs(peaks[0].at), moments(tested).deviation)) return undefined;
    return { seen: peaks.map((peak) => ({ ...peak, share: (peak.share * massOf(body)) / massOf(all) })) };
  },

  // Clusters hardly move the mean, but it may then describe no row at all. They weigh less beside far values that dwarf them.
  weigh(peaks, { body, whole }) {
    const largest = Math.max(0.5, ...peaks.map(({ share }) => share / body.share));
    return 2 * largest * (1 - largest) * Math.min(1, body.deviation / whole.deviation);
  },

  tell(peaks, { trait }) {
    const spread = peaks[peaks.length - 1].at - peaks[0].at;
    const places = listOf(peaks.map(({ at, share }) => `${formatAmountWithin(at, spread)} (${formatShare(share)})`));
    const brief = `falls into ${peaks.length === 2 ? 'two' : peaks.length} clusters`;
    return {
      chip: `${peaks.length} clusters`,
      ofSeveral: 'fall into clusters',
      brief,
      clause: `${brief}, around ${places}`,
      fact: `gathers around ${places}`,
      consequence: `They lie around ${places}.`,
      forResiduals: 'The fit likely lacks a predictor that tells them apart.',
      title: (names) => `Clusters in ${names}`,
      advice: trait
        ? `Most rows of one cluster ${trait}, so ask what that does to their values before you average or split them.`
        : 'If they are different kinds of row, one mean describes none of them.',
    };
  },
});
