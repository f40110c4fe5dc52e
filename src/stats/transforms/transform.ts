/** The transforms of one column. All of them keep the order of the values, so reciprocals and reflections are negated. */

/** Tukey's ladder of powers. The power 0 is the logarithm. */
export const LADDER = {
  reciprocal: -1,
  'reciprocal-sqrt': -1 / 2,
  log: 0,
  cbrt: 1 / 3,
  sqrt: 1 / 2,
  square: 2,
  cube: 3,
} as const;

export type Rung = keyof typeof LADDER;
export const RUNGS = Object.keys(LADDER) as Rung[];

export const FAMILIES = [
  ...RUNGS,
  'reflected-sqrt',
  'reflected-log',
  'logit',
  'asinh',
  'box-cox',
  'yeo-johnson',
] as const;
export type Family = (typeof FAMILIES)[number];

export interface Transform {
  readonly family: Family;
  /**
   * On the ladder, what is added first. For a reflection, the ceiling; for the logit, the whole (1 or 100); for asinh,
   * what the values are divided by; for Box–Cox and Yeo–Johnson, λ.
   */
  readonly constant: number;
  /** For the logit of values that reach 0 or the whole: what is added to both the part and the rest. */
  readonly margin?: number;
}

export function isRung(family: Family): family is Rung {
  return Object.hasOwn(LADDER, family);
}

/** Where a transform is defined and ascending. */
export interface Domain {
  readonly low: number;
  readonly high: number;
  /** Whether a finite bound belongs to it. */
  readonly closed: boolean;
}

export function domainOf({ family, constant, margin }: Transform): Domain {
  if (isRung(family)) return { low: 0 - constant, high: Infinity, closed: LADDER[family] > 0 };
  switch (family) {
    case 'reflected-sqrt':
    case 'reflected-log':
      return { low: -Infinity, high: constant, closed: family === 'reflected-sqrt' };
    case 'logit':
      return { low: 0, high: constant, closed: margin !== undefined };
    case 'box-cox':
      return { low: 0, high: Infinity, closed: false };
    case 'asinh':
    case 'yeo-johnson':
      return { low: -Infinity, high: Infinity, closed: false };
  }
}

export function isInDomain({ low, high, closed }: Domain, value: number): boolean {
  return closed ? value >= low && value <= high : value > low && value < high;
}

/** Box and Cox (1964), "An analysis of transformations", Journal of the Royal Statistical Society B 26, 211–252. */
function boxCox(logarithm: number, lambda: number): number {
  return lambda === 0 ? logarithm : Math.expm1(lambda * logarithm) / lambda;
}

function valueOf({ family, constant, margin = 0 }: Transform, x: number): number {
  switch (family) {
    case 'reciprocal':
      return -1 / (x + constant);
    case 'reciprocal-sqrt':
      return -1 / Math.sqrt(x + constant);
    case 'log':
      return Math.log(x + constant);
    case 'cbrt':
      return Math.cbrt(x + constant);
    case 'sqrt':
      return Math.sqrt(x + constant);
    case 'square':
      return (x + constant) ** 2;
    case 'cube':
      return (x + constant) ** 3;
    case 'reflected-sqrt':
      return 0 - Math.sqrt(constant - x);
    case 'reflected-log':
      return 0 - Math.log(constant - x);
    case 'logit':
      return Math.log((x + margin) / (constant - x + margin));
    case 'asinh':
      return Math.asinh(x / constant);
    case 'box-cox':
      return boxCox(Math.log(x), constant);
    // Yeo and Johnson (2000), "A new family of power transformations to improve normality or symmetry", Biometrika 87, 954–959.
    case 'yeo-johnson':
      return x >= 0 ? boxCox(Math.log1p(x), constant) : -boxCox(Math.log1p(-x), 2 - constant);
  }
}

/** NaN at a gap, outside the domain, and where the result is too large for a number. */
export function applied(
  transform: Transform,
  values: Float64Array,
  target: Float64Array = new Float64Array(values.length),
): Float64Array {
  const domain = domainOf(transform);
  for (let i = 0; i < values.length; i++) {
    const result = isInDomain(domain, values[i]) ? valueOf(transform, values[i]) : NaN;
    target[i] = Number.isFinite(result) ? result : NaN;
  }
  return target;
}

function boxCoxLogarithm(y: number, lambda: number): number {
  return lambda === 0 ? y : Math.log1p(lambda * y) / lambda;
}

/** The value that a transform turns into `y`. */
export function inverted({ family, constant, margin = 0 }: Transform, y: number): number {
  if (isRung(family)) return (family === 'log' ? Math.exp(y) : Math.abs(y) ** (1 / LADDER[family])) - constant;
  switch (family) {
    case 'reflected-sqrt':
      return constant - y * y;
    case 'reflected-log':
      return constant - Math.exp(-y);
    case 'logit':
      return (constant + 2 * margin) / (1 + Math.exp(-y)) - margin;
    case 'asinh':
      return constant * Math.sinh(y);
    case 'box-cox':
      return Math.exp(boxCoxLogarithm(y, constant));
    case 'yeo-johnson':
      return y >= 0 ? Math.expm1(boxCoxLogarithm(y, constant)) : -Math.expm1(boxCoxLogarithm(-y, 2 - constant));
  }
}
