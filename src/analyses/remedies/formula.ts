/** A transform and its inverse as text. One writer serves the page and every language, so that they cannot disagree. */
import { shorten } from '../../shared/format';
import { tidy } from '../../stats/transforms/candidates';
import { type Family, isRung, type Transform } from '../../stats/transforms/transform';

/** How a language writes what transforms are made of. Arguments come without brackets of their own. */
export interface Notation {
  readonly minus: string;
  readonly number: (size: number) => string;
  readonly call: (name: 'log' | 'sqrt' | 'cbrt' | 'asinh', argument: string) => string;
  /** `base` is bracketed where it needs to be. */
  readonly power: (base: string, exponent: string) => string;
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
      return call('log', `(${plus(x, margin, notation)}) / (${number(tidy(constant + margin))} ${minus} ${x})`);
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
  bySign: (x, notNegative, negative) => `${notNegative} where ${x} ≥ 0, else ${negative}`,
};

/** As in a paper: "log(age − 18)". */
export function formulaOf(transform: Transform, name: string): string {
  const { family, constant, margin } = transform;
  if (family === 'yeo-johnson') return `Yeo–Johnson(${name}, λ = ${signed(constant, PROSE)})`;
  if (family === 'box-cox') return `Box–Cox(${name}, λ = ${signed(constant, PROSE)})`;
  if (margin) return `logit((${name} + ${margin}) / ${tidy(constant + 2 * margin)})`;
  if (family === 'logit') return `logit(${name}${constant === 1 ? '' : ` / ${constant}`})`;
  const bare = constant === 0 && (family === 'square' || family === 'cube' || family === 'reciprocal');
  return expression(transform, bare && !/^[\p{L}\p{N}_.]+$/u.test(name) ? `(${name})` : name, PROSE);
}

/** The formula with a long name cut short. */
export function shortFormula({ transform, name }: { transform: Transform; name: string }, most?: number): string {
  return formulaOf(transform, shorten(name, most));
}

function boxCoxInverse(lambda: number, sign: '+' | '−'): string {
  if (lambda === 0) return `exp(${sign === '+' ? '' : '−'}y)`;
  const term = `${(sign === '+') === lambda > 0 ? '+' : '−'} ${Math.abs(lambda)}y`;
  return `(1 ${term})^(${lambda < 0 ? '−' : ''}1/${Math.abs(lambda)})`;
}

const INVERSES: Partial<Record<Family, string>> = {
  reciprocal: '−1 / y',
  'reciprocal-sqrt': '1 / y²',
  log: 'exp(y)',
  cbrt: 'y³',
  sqrt: 'y²',
  square: 'sqrt(y)',
  cube: 'cbrt(y)',
  'reflected-sqrt': 'y²',
  'reflected-log': 'exp(−y)',
  asinh: 'sinh(y)',
};

/** From a transformed value y back to the column's own units. */
export function inverseOf({ family, constant, margin = 0 }: Transform): string {
  const core = INVERSES[family] ?? '';
  if (isRung(family)) return plus(core, -constant, PROSE);
  switch (family) {
    case 'reflected-sqrt':
    case 'reflected-log':
      return constant === 0 ? `−${core}` : `${signed(constant, PROSE)} − ${core}`;
    case 'logit':
      return plus(`${tidy(constant + 2 * margin)} / (1 + exp(−y))`, -margin, PROSE);
    case 'asinh':
      return constant === 1 ? core : `${constant} × ${core}`;
    case 'box-cox':
      return boxCoxInverse(constant, '+');
    case 'yeo-johnson':
      return PROSE.bySign('y', `${boxCoxInverse(constant, '+')} − 1`, `1 − ${boxCoxInverse(mirrored(constant), '−')}`);
  }
}
