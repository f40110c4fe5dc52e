import type { Point } from '../../shared/figures';
import { defineTask, type Work } from '../../shared/work';
import type { Random } from '../basic/random';
import { normalStretch } from './normalQuantile';
import { norm, type Points } from '../linear/points';
import { QuantileSolver } from './quantileSolver';
import { type IndexedPoints, indexPoints, ownRanks, rankField, ranksOfEach } from './ranks';
import type { RankField } from './derivatives';
import { type Flatness, robustScaling, scalePoints, type Scaling } from './scaling';

/** An arrow for each of a field's points, in the field's order. */
export interface NormalArrows {
  readonly scaling: Scaling;
  /** Of the scaled points. Less the median, they are the arrows' tips. */
  readonly field: RankField;
  readonly median: Point;
  readonly tails: Points;
  readonly lengths: Float64Array;
  /** The statistic of the mean-arrow test, in robust standard deviations. */
  readonly meanLength: number;
}

interface Scaled {
  readonly scaling: Scaling;
  readonly indexed: IndexedPoints;
}

function scaled(points: Points): Scaled | Flatness {
  const scaling = robustScaling(points);
  return typeof scaling === 'string' ? scaling : { scaling, indexed: indexPoints(scalePoints(points, scaling)) };
}

/** Marden's section 3: arrows from the standard normal's quantile at each row's rank to the robustly scaled row. */
export function normalArrows(points: Points): NormalArrows | Flatness {
  const sample = scaled(points);
  if (typeof sample === 'string') return sample;
  const field = rankField(sample.indexed);
  return arrowsAt(ownRanks(field), field, sample.scaling);
}

const scalings = defineTask('robust scalings', (samples: readonly Points[]) => (index) => scaled(samples[index]));

/** `normalArrows` of each sample, spread over the threads. */
export async function normalArrowsOfEach(samples: readonly Points[], work: Work): Promise<(NormalArrows | Flatness)[]> {
  work.progress('Scaling the rows');
  const found = await work.map(scalings, samples, samples.length);
  const usable = found.filter((sample) => typeof sample !== 'string');
  const ranks = await ranksOfEach(
    usable.map((sample) => sample.indexed),
    work,
  );
  return found.map((sample) =>
    typeof sample === 'string'
      ? sample
      : arrowsAt(ranks[usable.indexOf(sample)], rankField(sample.indexed), sample.scaling),
  );
}

/** Turns the ranks, in place, into the arrows' tails. */
function arrowsAt(tails: Points, field: RankField, scaling: Scaling): NormalArrows {
  const median = new QuantileSolver(field).quantile(0, 0);
  const [medianX, medianY] = median;
  const { x, y } = field.points;
  const lengths = new Float64Array(x.length);
  let sum = 0;
  for (let i = 0; i < x.length; i++) {
    const stretch = normalStretch(norm(tails.x[i], tails.y[i]));
    tails.x[i] *= stretch;
    tails.y[i] *= stretch;
    sum += lengths[i] = norm(x[i] - medianX - tails.x[i], y[i] - medianY - tails.y[i]);
  }
  return { scaling, field, median, tails, lengths, meanLength: sum / x.length };
}

/** The arrows of a sample that really is normal. */
export function normalSampleArrows(size: number, random: Random): NormalArrows {
  for (;;) {
    const arrows = normalArrows({ x: random.normals(size), y: random.normals(size) });
    if (typeof arrows !== 'string') return arrows;
  }
}
