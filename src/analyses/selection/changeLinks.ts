/** The links from a series or a panel to its changes. */
import type { JudgedColumn } from '../../findings/result';
import type { Link } from '../../report/report';
import { shorten } from '../../shared/format';
import { isNamed } from '../../table/vocabulary';

/** An amount that spans this ratio likely moves by shares of itself, as a price does. */
const WIDE_RATIO = 3;

/** Log changes come first for a price, and second for any other amount that spans a wide ratio. */
export function changeLinks({ name, minimum, maximum }: Pick<JudgedColumn, 'name' | 'minimum' | 'maximum'>): Link[] {
  const view = { kind: 'view', analysis: 'distribution', columns: undefined } as const;
  const plain = { text: `Look at the changes in ${shorten(name)}`, action: { ...view, changes: [name] } };
  const logs = { text: `Look at the log changes in ${shorten(name)}`, action: { ...view, logChanges: [name] } };
  if (minimum === null || maximum === null || minimum <= 0) return [plain];
  if (isNamed(name, 'price')) return [{ ...logs, text: `${logs.text} (returns)` }, plain];
  return maximum >= WIDE_RATIO * minimum ? [plain, logs] : [plain];
}
