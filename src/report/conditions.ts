/** The conditions of a row filter, as text: `Species=setosa`, `age>=18`. */

export const OPERATORS = ['=', '!=', '<', '<=', '>', '>='] as const;
export type Operator = (typeof OPERATORS)[number];

export interface Condition {
  readonly column: string;
  readonly operator: Operator;
  readonly value: string;
}

/** A name may itself hold an operator, so the split comes after the longest known name, else at the first operator. */
export function splitCondition(text: string, names: readonly string[]): Condition | undefined {
  const splits = [...text.matchAll(/!=|<=|>=|==|[=<>]/g)].map((match) => ({
    column: text.slice(0, match.index).trim(),
    operator: match[0].replace('==', '=') as Operator,
    value: text.slice(match.index + match[0].length).trim(),
  }));
  return splits.findLast((split) => names.includes(split.column)) ?? splits[0];
}

/** The space keeps a value that starts with = from joining the operator. */
export function joinCondition({ column, operator, value }: Condition): string {
  return `${column}${operator}${value.startsWith('=') ? ' ' : ''}${value}`;
}
