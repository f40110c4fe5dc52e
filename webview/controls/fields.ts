import type { OptionControl } from '../../src/report/request';
import { element, linkButton } from '../dom';
import { checkbox, dropdown, textField } from '../toolkit';

/** The toolkit's dropdown takes seconds to build from thousands of names. */
export const MOST_LISTED = 200;

/** A labelled control. `key` finds it again after a redraw, to give it back the focus. */
export function field(key: string, label: string, control: HTMLElement, help = ''): HTMLElement {
  control.dataset.key = key;
  const box = element('div', 'field', element('span', 'label', label), control);
  box.title = help;
  return box;
}

/** A choice in force, with a button that removes it. */
export function chip(text: string, removeLabel: string, remove: () => void): HTMLElement {
  return element('span', 'chip', text, linkButton('×', remove, removeLabel));
}

/** Picks one of some names from a list, or by typing where they are too many to list. `none` labels the empty choice. */
export function nameControl(
  label: string,
  names: readonly string[],
  chosen: string,
  onChange: (name: string) => void,
  none?: string,
): HTMLElement {
  if (names.length > MOST_LISTED) return textField(label, chosen, onChange, { placeholder: none ?? 'Column name' });
  const choices = names.map((name) => ({ value: name, label: name }));
  return dropdown(label, none === undefined ? choices : [{ value: '', label: none }, ...choices], chosen, onChange);
}

export function optionField(
  { key, label, help, widget, value }: OptionControl,
  onChange: (key: string, value: string) => void,
): HTMLElement {
  const change = (text: string): void => onChange(key, text);
  switch (widget.kind) {
    case 'toggle':
      return field(
        key,
        '',
        checkbox(label, value === 'true', (checked) => change(String(checked))),
        help,
      );
    case 'choice':
      return field(key, label, dropdown(label, widget.choices, value, change), help);
    case 'text':
      return field(key, label, textField(label, value, change, { placeholder: widget.placeholder }), help);
  }
}
