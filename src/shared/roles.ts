/** What a numeric column is for. Measurements are judged, discrete columns described, and the rest set aside. */
export const ROLES = ['measurement', 'discrete', 'flag', 'code', 'time', 'id', 'weight', 'constant'] as const;
export type ColumnRole = (typeof ROLES)[number];

/** What a measurement or a discrete column measures. Its findings and its transforms follow from this. */
export const QUANTITIES = ['amount', 'count', 'proportion', 'score', 'signed', 'angle', 'p-value'] as const;
export type Quantity = (typeof QUANTITIES)[number];
