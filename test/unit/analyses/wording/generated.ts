/** Seeded tables of every shape that a rule speaks of, at any strength and on any scale. */
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { tableWith } from '../../findings/support';

const poisson = (random, mean) => {
  let count = 0;
  for (let left = mean + Math.log(random.uniform()); left > 0; left += Math.log(random.uniform())) count++;
  return count;
};

/** Each has its quantity, and draws the value of row `i`. `strength` runs from 0 to 1, and `arm` is the row's group. */
const SHAPES = {
  even: ['amount', ({ z }) => 50 + 5 * z],
  right: ['amount', ({ z, strength }) => Math.exp(3 + (0.1 + 1.4 * strength) * z)],
  left: ['amount', ({ z, strength }) => 300 - Math.exp(3 + 0.7 * strength * z)],
  narrow: ['amount', ({ z }) => 60 + Math.exp(1 + 0.7 * z)],
  turned: ['signed', ({ z, i }) => (i % 60 === 7 ? -40 - 3 * (i % 47) - 20 * z * z : 10 * Math.exp(0.9 * z) - 8)],
  tails: ['signed', ({ z, random }) => z * Math.exp(0.7 * random.normal())],
  outliers: ['amount', ({ z, i, strength }) => (i < 1 + 3 * strength ? 400 + 50 * i : 50 + 5 * z)],
  skewAndOutlier: ['amount', ({ z, i }) => (i === 3 ? 1e7 : Math.exp(3 + 0.6 * z))],
  coded: ['amount', ({ z, i }) => (i % 25 === 3 ? -999 : 50 + 5 * z)],
  suspect: ['amount', ({ z, i }) => (i % 30 === 3 ? 0 : 70 + 8 * z)],
  zeros: ['amount', ({ z, u, strength }) => (u < 0.2 + 0.6 * strength ? 0 : Math.exp(3 + z))],
  balances: ['signed', ({ z, u }) => (u < 0.6 ? 0 : Math.exp(3 + z) - 8)],
  ceiling: ['amount', ({ z, strength }) => Math.min(50 + 5 * z, 50 + 5 * strength)],
  clusters: ['amount', ({ z, u, strength }) => 20 + z + (u < 0.3 + 0.4 * strength ? 9 : 0)],
  clustersAndZeros: ['amount', ({ z, u }) => (u < 0.25 ? 0 : 20 + z + (u < 0.6 ? 9 : 0))],
  grouped: ['amount', ({ z, arm, strength }) => 20 + z + (2.5 + 5 * strength) * arm],
  count: ['count', ({ z, random }) => poisson(random, 2 * Math.exp(0.7 * z))],
  score: ['score', ({ z }) => Math.max(1, Math.round(11 - Math.exp(1 + 0.55 * z)))],
  angle: ['angle', ({ z }) => (380 + 40 * z) % 360],
  pValues: ['p-value', ({ u }) => u ** 3],
};

export const SHAPE_NAMES = Object.keys(SHAPES);

/** Columns `a`, `b`… of these shapes beside the labels `arm`, as arrays and as a table. */
export function generated(shapes, size, seed) {
  const random = new Random(seed, 'generated', size);
  const arms = range(size).map(() => Number(random.uniform() < 0.3));
  const columns = Object.fromEntries(
    shapes.map((shape, at) => {
      const [quantity, draw] = SHAPES[shape];
      const strength = random.uniform();
      const scale = ['amount', 'signed'].includes(quantity) && shape !== 'coded' ? 10 ** (random.below(7) - 3) : 1;
      const value = (arm, i) => scale * draw({ z: random.normal(), u: random.uniform(), i, arm, strength, random });
      return ['abcdef'[at], arms.map(value)];
    }),
  );
  const arm = arms.map((each) => 'pq'[each]);
  const quantities = shapes.map((shape, at) => `${'abcdef'[at]}=${SHAPES[shape][0]}`).join(',');
  return { columns, arm, table: tableWith({ ...columns, arm }, { quantities }) };
}
