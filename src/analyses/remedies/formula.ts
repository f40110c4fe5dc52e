/** A transform and its inverse as text. One writer serves the page and every language, so that they cannot disagree. */
import { shorten } from '../../shared/format';
import { withoutFloatError } from '../../stats/transforms/candidates';
import { isRung, type Rung, type Transform } from '../../stats/transforms/transform';

/** How a language writes what transforms are made of. Arguments come without brackets of their own. */
export interface Notation {
  readonly minus: string;
  readonly number: (size: number) => string;
  readonly call: (name: 'log' | 'exp' | 'sqrt' | 'cbrt' | 'asinh' | 'sinh', argument: string) => string;
  /** `base` is bracketed where it needs to be. */
  readonly power: (base: string, exponent: string) => string;
  readonly times: (size: number, x: string) => string;
  /** The 1 of a fraction such as 1/0.3, where a plain 1 would make the quotient inexact. */
  readonly numerator?: string;
  /** The first where `x` is not negative, else the second. */
  readonly bySign: (x: string, notNegative: string, negative: string) => string;
}

function signed(value: number, { minus, number }: Notation): string {
  return `${value < 0 ? minus : ''}${number(Math.abs(value))}`;
}

function plus(x: string, value: number, { minus, number }: Notation): string {
  return value === 0 ? x : `${x} ${value < 0 ? minus : '+'} ${number(Math.abs(value))}`;
}

function factor(value: number, notation: Notation): string {
  return value < 0 ? `(${signed(value, notation)})` : notation.number(value);
}

function boxCox(base: string, lambda: number, notation: Notation, bracketed = base): string {
  if (lambda === 0) return notation.call('log', base);
  const exponent = factor(lambda, notation);
  return `(${notation.power(bracketed, exponent)} ${notation.minus} ${notation.number(1)}) / ${exponent}`;
}

/** `x` must need no brackets. */
export function expression({ family, constant, margin }: Transform, x: string, notation: Notation): string {
  const { minus, number, call, power } = notation;
  const shifted = plus(x, constant, notation);
  const base = constant === 0 ? x : `(${shifted})`;
  const reflected = constant === 0 ? `${minus}${x}` : `${signed(constant, notation)} ${minus} ${x}`;
  switch (family) {
    case 'reciprocal':
      return `${minus}${number(1)} / ${base}`;
    case 'reciprocal-sqrt':
      return `${minus}${number(1)} / ${call('sqrt', shifted)}`;
    case 'log':
    case 'cbrt':
    case 'sqrt':
      return call(family, shifted);
    case 'square':
    case 'cube':
      return power(base, number(family === 'square' ? 2 : 3));
    case 'reflected-sqrt':
      return minus + call('sqrt', reflected);
    case 'reflected-log':
      return minus + call('log', reflected);
    case 'logit':
      if (!margin) return call('log', `${x} / (${reflected})`);
      return call(
        'log',
        `(${plus(x, margin, notation)}) / (${number(withoutFloatError(constant + margin))} ${minus} ${x})`,
      );
    case 'asinh':
      return call('asinh', constant === 1 ? x : `${x} / ${number(constant)}`);
    case 'box-cox':
      return boxCox(x, constant, notation);
    case 'yeo-johnson': {
      const [above, below] = [plus(x, 1, notation), `${number(1)} ${minus} ${x}`];
      return notation.bySign(
        x,
        boxCox(above, constant, notation, `(${above})`),
        minus + boxCox(below, mirrored(constant), notation, `(${below})`),
      );
    }
  }
}

/** Yeo–Johnson's power for negative values. */
function mirrored(lambda: number): number {
  return Number((2 - lambda).toPrecision(14));
}

const PROSE: Notation = {
  minus: '−',
  number: String,
  call: (name, argument) => `${name}(${argument})`,
  power: (base, exponent) => base + (exponent === '2' ? '²' : exponent === '3' ? '³' : `^${exponent}`),
  times: (size, x) => (x === 'y' ? `${size}y` : `${size} × ${x}`),
  bySign: (x, notNegative, negative) => `${notNegative} where ${x} ≥ 0, else ${negative}`,
};

/** As in a paper: "log(age − 18)". */
export function formulaOf(transform: Transform, name: string): string {
  const { family, constant, margin } = transform;
  // A name such as "after - before" needs brackets wherever it is divided, or taken from something.
  const term = / [-+−] /.test(name) ? `(${name})` : name;
  if (family === 'yeo-johnson') return `Yeo–Johnson(${name}, λ = ${signed(constant, PROSE)})`;
  if (family === 'box-cox') return `Box–Cox(${name}, λ = ${signed(constant, PROSE)})`;
  if (margin) return `logit((${name} + ${margin}) / ${withoutFloatError(constant + 2 * margin)})`;
  if (family === 'logit') return constant === 1 ? `logit(${name})` : `logit(${term} / ${constant})`;
  const bare = constant === 0 && (family === 'square' || family === 'cube' || family === 'reciprocal');
  if (bare && !/^[\p{L}\p{N}_.]+$/u.test(name)) return expression(transform, `(${name})`, PROSE);
  const bound = /x \/|[−-] ?x\b|× x/.test(expression(transform, 'x', PROSE));
  return expression(transform, bound ? term : name, PROSE);
}

/** The formula with a long name cut short. */
export function shortFormula({ transform, name }: { transform: Transform; name: string }, most?: number): string {
  return formulaOf(transform, shorten(name, most));
}

/** `side` is −1 for the branch of Yeo–Johnson that takes −y. */
function boxCoxInverse(y: string, lambda: number, side: number, notation: Notation): string {
  const { minus, number, call, power, times, numerator = '1' } = notation;
  if (lambda === 0) return call('exp', side > 0 ? y : minus + y);
  const base = `(${number(1)} ${side * lambda > 0 ? '+' : minus} ${times(Math.abs(lambda), y)})`;
  return power(base, `(${lambda < 0 ? minus : ''}${numerator}/${number(Math.abs(lambda))})`);
}

function rungInverse(rung: Rung, y: string, { minus, number, call, power }: Notation): string {
  switch (rung) {
    case 'reciprocal':
      return `${minus}${number(1)} / ${y}`;
    case 'reciprocal-sqrt':
      return `${number(1)} / ${power(y, number(2))}`;
    case 'log':
      return call('exp', y);
    case 'cbrt':
    case 'sqrt':
      return power(y, number(rung === 'sqrt' ? 2 : 3));
    case 'square':
    case 'cube':
      return call(rung === 'square' ? 'sqrt' : 'cbrt', y);
  }
}

/** From a transformed value back to the column's own units. `y` must need no brackets. */
export function inverseExpression({ family, constant, margin = 0 }: Transform, y: string, notation: Notation): string {
  const { minus, number, call, power, times, bySign } = notation;
  if (isRung(family)) return plus(rungInverse(family, y, notation), -constant, notation);
  const decay = call('exp', minus + y);
  switch (family) {
    case 'reflected-sqrt':
    case 'reflected-log': {
      const shortfall = family === 'reflected-log' ? decay : power(y, number(2));
      return constant === 0 ? minus + shortfall : `${signed(constant, notation)} ${minus} ${shortfall}`;
    }
    case 'logit':
      return plus(`${number(withoutFloatError(constant + 2 * margin))} / (${number(1)} + ${decay})`, -margin, notation);
    case 'asinh':
      return constant === 1 ? call('sinh', y) : times(constant, call('sinh', y));
    case 'box-cox':
      return boxCoxInverse(y, constant, 1, notation);
    case 'yeo-johnson':
      return bySign(
        y,
        plus(boxCoxInverse(y, constant, 1, notation), -1, notation),
        `${number(1)} ${minus} ${boxCoxInverse(y, mirrored(constant), -1, notation)}`,
      );
  }
}

export function inverseOf(transform: Transform): string {
  return inverseExpression(transform, 'y', PROSE);
}
