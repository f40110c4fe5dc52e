/** A detector as a short table of named rules. The first that holds decides. */
export type Rules<Case, Verdict> = readonly (readonly [
  name: string,
  holds: (each: Case) => boolean,
  verdict: Verdict,
])[];

export function verdictOf<Case, Verdict>(rules: Rules<Case, Verdict>, each: Case): Verdict | undefined {
  return rules.find(([, holds]) => holds(each))?.[2];
}
