import { formatValue, listOf, plural, quoted, shorten } from '../../shared/format';
import { optionText } from '../../shared/options';
import { type Power, powerFor, type LowEnd } from '../../stats/quantiles/powers';
import { obstacleWords } from './obstacles';
import type { Sample } from '../selection/sample';
import type { CellFailure, PowerPair } from './powerSearch';

/** "1/2", "log". */
export function powerLabel(power: number): string {
  if (power === 0) return 'log';
  const inverse = 1 / power;
  return (Number.isInteger(inverse) && inverse > 1 ? `1/${inverse}` : optionText(power)).replace('-', '−');
}

/** The transformed column's name, which is also the formula that makes it: "log(a + 0.5)". */
export function powerFormula(
  name: string,
  { power, shift }: Power,
  numberText: (value: number) => string = formatValue,
): string {
  if (power === 1) return name;
  const shifted = shift === 0 ? name : `${name} + ${numberText(shift)}`;
  const named = new Map([
    [0, 'log'],
    [1 / 2, 'sqrt'],
    [1 / 3, 'cbrt'],
  ]).get(power);
  if (named) return `${named}(${shifted})`;
  const bracketed = (text: string): string => (/^[\w.]+$/.test(text) ? text : `(${text})`);
  const raised = `${bracketed(shifted)}^${bracketed(optionText(Math.abs(power)))}`;
  return power > 0 ? raised : `(-1)/${raised}`;
}

/** "the cube root of a and the logarithm of b"; empty where neither column changes. */
export function powersWords(powers: PowerPair, names: readonly string[]): string {
  const words = new Map([
    [0, 'logarithm'],
    [1 / 2, 'square root'],
    [1 / 3, 'cube root'],
    [2, 'square'],
    [-1, 'reciprocal'],
  ]);
  const wordFor = (power: number): string => `the ${words.get(power) ?? `power ${powerLabel(power)}`}`;
  const [first, second] = powers;
  if (first.power !== 1 && first.power === second.power && first.shift === 0 && second.shift === 0) {
    return `${wordFor(first.power)} of both columns`;
  }
  return listOf(
    powers.flatMap(({ power, shift }, axis) => {
      const column = shift === 0 ? shorten(names[axis]) : `(${shorten(names[axis])} + ${formatValue(shift)})`;
      return power === 1 ? [] : `${wordFor(power)} of ${column}`;
    }),
  );
}

export function failureWords(failure: CellFailure, sample: Sample): string {
  return failure === 'overflow' ? 'the powers give numbers too large to work with' : obstacleWords(failure, sample);
}

/** How a column's zeros and negative values are treated under these powers, if it matters. */
export function treatmentNote(name: string, support: LowEnd, powers: readonly number[]): string | undefined {
  const shiftFor = (test: (power: number) => boolean): number => powerFor(powers.find(test) ?? 1, support).shift;
  const [forRoots, forLog] = [shiftFor((power) => power > 0 && power !== 1), shiftFor((power) => power <= 0)];
  const additions = [
    ...(forRoots > 0
      ? [`${formatValue(forRoots)} is added before a root or positive power, so that it starts at 0`]
      : []),
    ...(forLog > 0
      ? [`${formatValue(forLog)} is added before a logarithm or negative power, so that it starts just above 0`]
      : []),
  ];
  if (additions.length === 0) return undefined;
  const { negatives, zeros } = support;
  const has = listOf([
    ...(negatives ? [plural(negatives, 'negative value')] : []),
    ...(zeros ? [plural(zeros, 'zero')] : []),
  ]);
  return `${quoted(name)} has ${has}. No row is dropped: ${additions.join('; ')}.`;
}
