/** Einbeck and Meintanis's 5% critical values for a = 0.1, 0.2, … 1, which they simulated on normal data. */
const TABLES = {
  /** Table 2. */
  spherical: [2.3, 1.62, 1.32, 1.15, 1.04, 0.96, 0.9, 0.85, 0.81, 0.78],
  /** Table 4, which holds for one shape of cloud only. */
  line: [1.16, 0.78, 0.6, 0.49, 0.4, 0.36, 0.31, 0.25, 0.23, 0.22],
};

/** Interpolated on logarithmic scales, where the values lie almost straight. Null beyond the table. */
export function criticalValue(test: keyof typeof TABLES, weight: number): number | null {
  const table = TABLES[test];
  const tenths = 10 * weight;
  if (tenths < 1 || tenths > table.length) return null;
  const below = Math.floor(tenths);
  if (below === tenths) return table[below - 1];
  const share = Math.log(tenths / below) / Math.log((below + 1) / below);
  return table[below - 1] ** (1 - share) * table[below] ** share;
}
