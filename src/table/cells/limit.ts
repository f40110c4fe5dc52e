/** Cells that say only that a value lies beyond a limit of detection or reporting: "<0.5", "BDL", "100+". */

const BELOW =
  /^(?:[<≤＜]=?\s*(?:\p{Sc}?[-−]?[.,]?\d.{0,24}|[a-z]{2,4})|n\.?d\.?|bdl|b?lo[dq]|blq|bql|not detected|non-?detect|t|tr|trace|[\d.,]+ UJ?)$/iu;
const ABOVE = /^(?:[>≥＞]=?\s*(?:\p{Sc}?[-−]?[.,]?\d.{0,24}|[a-z]{2,4})|\p{Sc}?\d[\d.,]*[km]? ?\+|tntc|aloq|alq)$/iu;

export function limitSide(cell: string): 'below' | 'above' | undefined {
  // Laboratories write "0.5 U" for undetected, but a lower-case "0.5 u" only flags the number as unreliable.
  if (BELOW.test(cell) && !/\d u$/.test(cell)) return 'below';
  return ABOVE.test(cell) ? 'above' : undefined;
}
