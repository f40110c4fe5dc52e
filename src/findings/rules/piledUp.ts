/** Many rows on the lowest or the highest value: zeros, a floor, a ceiling. */
import { formatValue, listOf } from '../../shared/format';
import { type Frequencies, massOf } from '../../stats/column/frequencies';
import { spanWithout } from '../../stats/column/outliers';
import { binomialTail } from '../../stats/inference/tails';
import { defineRule } from '../rule';
import { formatShare } from '../words';

export interface Pile {
  readonly end: 'lowest' | 'highest';
  readonly value: number;
  readonly share: number;
  /** It is at 0, in a column of whole numbers that goes on with 1. */
  readonly ofCount: boolean;
}

const LEAST_SHARE = 0.1;
/** Among fewer different values, a common end is just the commonest category. */
const LEAST_VALUES = 5;
/** A pile holds this many times the rows that its neighbours predict. Tuned on the labelled tables. */
const TOWERING = 2;
/** The neighbours are at least so many values, and hold at least this share of the other rows. */
const NEIGHBOURS = { values: 3, share: 0.1 };
/** Added to two counts before they are divided, so that small ones show no decay by chance. */
const STEADYING_ROWS = 10;

/** The rows expected at an end: as many as its commonest neighbour has, or more where the counts decay from the end. */
function expectedAt(inward: (steps: number) => number, distinct: number, others: number): number {
  let [most, sum] = [0, 0];
  for (
    let steps = 1;
    steps < distinct - 1 && (steps <= NEIGHBOURS.values || sum < NEIGHBOURS.share * others);
    steps++
  ) {
    most = Math.max(most, inward(steps));
    sum += inward(steps);
  }
  return Math.max(most, (inward(1) * (inward(1) + STEADYING_ROWS)) / (Math.max(inward(2), inward(3)) + STEADYING_ROWS));
}

function pileAt(end: Pile['end'], body: Frequencies, level: number): Pile[] {
  const { values, squares } = body;
  const [size, distinct] = [massOf(body), values.length];
  const indexAt = (steps: number): number => (end === 'lowest' ? steps : distinct - 1 - steps);
  const inward = (steps: number): number => (steps < distinct ? massOf(body, indexAt(steps), indexAt(steps) + 1) : 0);
  const [index, mass] = [indexAt(0), inward(0)];
  if (mass < LEAST_SHARE * size || mass < TOWERING * expectedAt(inward, distinct, size - mass)) return [];
  // Under survey weights the pile counts as its effective number of rows, so one heavy row is no pile.
  const rows = squares ? Math.min(mass, mass ** 2 / (squares[index + 1] - squares[index])) : mass;
  if (binomialTail(rows, size, 1 / distinct) > level) return [];
  const ofCount = index === 0 && values[0] === 0 && values[1] === 1 && values.every(Number.isInteger);
  return [{ end, value: values[index], share: mass / size, ofCount }];
}

function pileWords({ end, value, share }: Pile): string {
  const place = value === 0 ? 'zero' : `its ${end === 'lowest' ? 'floor' : 'ceiling'} of ${formatValue(value)}`;
  return `${formatShare(share)} of its values at ${place}`;
}

function chipOf({ value, share }: Pile): string {
  return `${formatShare(share)} ${value === 0 ? 'zeros' : `at ${formatValue(value)}`}`;
}

function briefOf(piles: readonly Pile[]): string {
  const [{ value, share }] = piles;
  if (piles.length === 1 && value === 0) return `is ${formatShare(share)} zeros`;
  return `piles up at ${listOf(piles.map((pile) => `${formatValue(pile.value)} (${formatShare(pile.share)})`))}`;
}

export const piledUp = defineRule({
  id: 'piled-up',
  field: 'piles',
  label: 'piled up',
  kind: 'asymmetry',
  shape: 'pile',
  priority: 70,
  share: 0.4,
  discrete: true,
  transform: 'hindered',
  removes: 'the pile',

  detect({ body, discrete }, level) {
    if (body.values.length < LEAST_VALUES) return undefined;
    const seen = [...pileAt('lowest', body, level), ...pileAt('highest', body, level)];
    if (seen.length === 0) return undefined;
    const piled = seen.map(({ value }) => value);
    // A few values would have no shape left without their commonest one.
    return { seen, keep: discrete ? undefined : spanWithout(body, piled) };
  },

  values: (piles) => piles,

  tell(piles, { role }) {
    const zeros = piles.find(({ value }) => value === 0);
    return {
      chip: piles.map(chipOf).join(', '),
      ofSeveral: zeros ? 'have many zeros' : 'pile up at a limit',
      ofSeveralExactly: zeros && zeros.share > 0.5 ? 'are mostly zeros' : undefined,
      brief: briefOf(piles),
      clause: `has ${listOf(piles.map(pileWords))}`,
      consequence:
        role === 'discrete'
          ? 'Give the share at each of its few values, rather than a mean.'
          : 'Describe those rows and the others separately.',
      title: (names) => `Treat the pile in ${names} separately`,
      advice:
        'No transform spreads out a pile. Report its share and describe the rest apart, or use a two-part or censored model.',
    };
  },
});
