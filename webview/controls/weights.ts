import type { Request } from '../../src/report/request';
import { shorten } from '../../src/shared/format';
import { element } from '../dom';
import { chip, field, nameControl } from './fields';

type OnChange = (changes: Partial<Request>) => void;

const KINDS = [
  { kind: 'counts', label: 'Counts', hint: 'Counts say how many cases each row stands for, as in a frequency table.' },
  { kind: 'weights', label: 'Survey weights', hint: 'Survey weights say how much each row matters, and add no cases.' },
] as const;

/** The counts or weights in force, with a button that removes them. */
export function weightChips(request: Request, onChange: OnChange): HTMLElement[] {
  return KINDS.flatMap(({ kind }) => {
    const name = request[kind];
    return name
      ? chip(`${kind}: ${shorten(name, 24)}`, `Remove the ${kind}`, () => onChange({ [kind]: undefined }))
      : [];
  });
}

/** Picking a column for one kind drops the other, and takes that column out of those to analyse. */
export function weightsEditor(numbers: readonly string[], request: Request, onChange: OnChange): HTMLElement {
  const fields = KINDS.map(({ kind, label }) => {
    const pick = (name: string): void => {
      const rest = request.columns?.filter((other) => other !== name);
      const columns = rest?.length ? rest : undefined;
      onChange({ counts: undefined, weights: undefined, [kind]: name || undefined, columns });
    };
    return field(`${kind}Column`, label, nameControl(label, numbers, request[kind] ?? '', pick, 'None'));
  });
  const hints = element('div', 'fields label', KINDS.map(({ hint }) => hint).join(' '));
  return element('div', '', element('div', 'fields', ...fields), hints);
}
