/**
 * The calibrated tests of central symmetry. Were the data symmetric, a row would be as likely as its mirror image
 * through the centre, so flipping rows at random shows how large the measures get by chance, whatever the tails.
 *
 * Flipping a skewed sample gives it long tails on both sides, and so large measures by chance. Each measure is
 * therefore studentised: divided by an estimate of its own noise, made anew from every flip.
 */
import type { Work } from '../../shared/work';
import { defineBatchSimulation, simulate, type SimulationPlan } from '../inference/simulation';
import { type SimulatedTest, simulatedTest } from '../inference/test';
import { FlippedMoments, type Signs } from './flippedMoments';
import type { Flips } from './flips';
import { type Measure, measurer, type PerMeasure, perMeasure } from './measures';

interface FlipInput {
  readonly flips: Flips;
  /** Whether to search for the directional skewness, which is most of a replicate's cost. */
  readonly search: boolean;
}

/** A flip's measures, each with what studentises it. */
interface Measured {
  readonly measures: PerMeasure<number>;
  readonly divisors: PerMeasure<number>;
}

const UNSTUDENTISED = perMeasure(() => 1);

/** Gives the function from sets of signs to their measures. Signs that leave the data singular are drawn again. */
function flipper({ flips, search }: FlipInput): (sources: readonly Signs[]) => Measured[] {
  const moments = new FlippedMoments(flips);
  const measure = measurer(flips.dimension, search);
  const measureSet = (set: number): Measured | undefined => {
    const third = moments.third(set);
    return (
      third && { measures: measure(third), divisors: flips.rows ? moments.divisors(flips.rows, set) : UNSTUDENTISED }
    );
  };
  return (sources) => {
    moments.flip(sources);
    return sources
      .map((_, set) => measureSet(set))
      .map((measured, set) => {
        for (; !measured; measured = measureSet(0)) moments.flip([sources[set]]);
        return measured;
      });
  };
}

const flipping = defineBatchSimulation('sign flips', (input: FlipInput) => {
  const flip = flipper(input);
  return (streams) =>
    flip(streams).map(({ measures, divisors }) => perMeasure((name) => measures[name] / divisors[name]));
});

/** Each studentised replicate is multiplied by the data's divisor, which puts it on the scale of the data's measure. */
async function testsOf(input: FlipInput, plan: SimulationPlan, work: Work): Promise<(name: Measure) => SimulatedTest> {
  // The spatial median is at most √d from the mean, so the unflipped data is far from singular.
  const [{ measures, divisors }] = flipper(input)([{ sign: () => 1 }]);
  const ratios = await simulate(flipping, input, plan, work);
  return (name) =>
    simulatedTest(
      measures[name],
      ratios.map((ratio) => ratio[name] * divisors[name]),
    );
}

/** Tests all three measures on the same flips. The directional statistic is from the short search that each flip gets. */
export async function flipTests(flips: Flips, plan: SimulationPlan, work: Work): Promise<PerMeasure<SimulatedTest>> {
  return perMeasure(await testsOf({ flips, search: true }, plan, work));
}

/** The same test of Mardia's skewness as `flipTests` gives, at a fraction of the cost. */
export async function mardiaFlipTest(flips: Flips, plan: SimulationPlan, work: Work): Promise<SimulatedTest> {
  return (await testsOf({ flips, search: false }, plan, work))('mardia');
}

/** The null distribution of the plain Mardia's skewness, for flips whose blocks do not add up to the data. */
export async function mardiaReplicates(flips: Flips, plan: SimulationPlan, work: Work): Promise<number[]> {
  const input = { flips: { ...flips, rows: undefined }, search: false };
  return (await simulate(flipping, input, plan, work)).map(({ mardia }) => mardia);
}
