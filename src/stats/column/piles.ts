import { binomialTail } from '../inference/tails';
import { type Frequencies, massOf } from './frequencies';

/** Many rows on the lowest or the highest value: zeros, a floor, a ceiling. */
export interface Pile {
  readonly end: 'lowest' | 'highest';
  readonly value: number;
  readonly share: number;
  /** It is 0 or 1, and the next whole number is nearly as common: the low end of a count, not a class of its own. */
  readonly ofCount: boolean;
}

/** No transform can spread this share of equal values into a tail. */
const LARGE_SHARE = 0.25;
/** A smaller share counts where it towers over its neighbours, as censored values do. */
const LEAST_SHARE = 0.1;
const TOWERING = 2.5;
const NEIGHBOURS = 3;

/** An end must also hold more rows than chance gives it at the level, were all the column's values equally likely. */
export function pilesOf(frequencies: Frequencies, level: number): Pile[] {
  const { values } = frequencies;
  const [size, distinct] = [massOf(frequencies), values.length];
  if (distinct < 3) return [];
  const near = Math.min(NEIGHBOURS, distinct - 1);
  const ends = [
    { end: 'lowest', index: 0, beside: massOf(frequencies, 1, 1 + near) },
    { end: 'highest', index: distinct - 1, beside: massOf(frequencies, distinct - 1 - near, distinct - 1) },
  ] as const;
  return ends.flatMap(({ end, index, beside }) => {
    const mass = massOf(frequencies, index, index + 1);
    const share = mass / size;
    const large =
      share >= LARGE_SHARE ? mass > beside / near : share >= LEAST_SHARE && mass >= (TOWERING * beside) / near;
    // One heavily weighted row is no pile.
    const rows = frequencies.squares ? mass ** 2 / (frequencies.squares[index + 1] - frequencies.squares[index]) : mass;
    const beyondChance = large && binomialTail(Math.min(mass, rows), size, 1 / distinct) <= level;
    const value = values[index];
    const ofCount =
      index === 0 &&
      (value === 0 || value === 1) &&
      values[1] === value + 1 &&
      mass <= TOWERING * massOf(frequencies, 1, 2);
    return beyondChance ? { end, value, share, ofCount } : [];
  });
}
