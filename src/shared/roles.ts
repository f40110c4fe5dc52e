/** What a numeric column is for. Measurements are judged, discrete columns described, and the rest set aside. */
export const ROLES = ['measurement', 'discrete', 'flag', 'code', 'time', 'id', 'weight', 'constant'] as const;
export type ColumnRole = (typeof ROLES)[number];
