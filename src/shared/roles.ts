/** What a numeric column is for. Measurements are judged, discrete columns described, and the rest set aside. */
export const ROLES = ['measurement', 'discrete', 'flag', 'code', 'time', 'id', 'weight', 'constant'] as const;
export type ColumnRole = (typeof ROLES)[number];

/** What a measurement or a discrete column measures. Its findings and its transforms follow from this. */
export const QUANTITIES = ['amount', 'count', 'proportion', 'score', 'signed', 'angle', 'p-value'] as const;
export type Quantity = (typeof QUANTITIES)[number];

export function hasQuantity(role: ColumnRole): boolean {
  return role === 'measurement' || role === 'discrete';
}

export interface ColumnKind {
  readonly role: ColumnRole;
  readonly quantity?: Quantity;
  /** The column that it is set aside as a copy of. */
  readonly copyOf?: string;
}

/** A column's role and quantity in a word or two: "count", "discrete score", "id". */
export function kindWords({ role, quantity, copyOf }: ColumnKind): string {
  if (copyOf !== undefined) return 'copy';
  if (!quantity) return role;
  return role === 'discrete' ? `discrete ${quantity}` : quantity;
}
