/** The only importer of the toolkit, which is no longer maintained upstream: replacing it means rewriting this file. */
import {
  Button,
  Checkbox,
  Dropdown,
  Option,
  provideVSCodeDesignSystem,
  TextField,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodeTextField,
} from '@vscode/webview-ui-toolkit';
import type { Choice } from '../src/shared/options';

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodeTextField(),
);

export function button(text: string, onClick: () => void): HTMLElement {
  const control = document.createElement('vscode-button') as Button;
  control.appearance = 'secondary';
  control.textContent = text;
  control.addEventListener('click', onClick);
  return control;
}

export function checkbox(label: string, checked: boolean, onChange: (checked: boolean) => void): HTMLElement {
  const control = document.createElement('vscode-checkbox') as Checkbox;
  control.textContent = label;
  control.checked = checked;
  // The toolkit also fires this when the control is first connected.
  control.addEventListener('change', () => {
    if (control.checked !== checked) onChange((checked = control.checked));
  });
  return control;
}

export function dropdown(
  label: string,
  choices: readonly Choice[],
  value: string,
  onChange: (value: string) => void,
): HTMLElement {
  const control = document.createElement('vscode-dropdown') as Dropdown;
  control.setAttribute('aria-label', label);
  // A stored choice that the file no longer offers is shown as it is, not swapped for another.
  const shown = choices.some((choice) => choice.value === value) ? choices : [{ value, label: value }, ...choices];
  for (const choice of shown) {
    const option = document.createElement('vscode-option') as Option;
    option.textContent = choice.label;
    option.toggleAttribute('selected', choice.value === value);
    control.append(option);
  }
  control.addEventListener('change', () => {
    const chosen = shown[control.selectedIndex].value;
    if (chosen !== value) onChange((value = chosen));
  });
  return control;
}

export interface TextFieldOptions {
  readonly placeholder?: string;
  /** Reports every keystroke, not only Enter and leaving the field. */
  readonly live?: boolean;
}

export function textField(
  label: string,
  value: string,
  onChange: (value: string) => void,
  { placeholder = '', live }: TextFieldOptions = {},
): HTMLElement {
  const control = document.createElement('vscode-text-field') as TextField;
  // The toolkit names the field by its text, whatever its aria-label says. The style sheet hides that text.
  control.textContent = label;
  control.placeholder = placeholder;
  control.value = value;
  control.addEventListener(live ? 'input' : 'change', () => {
    if (control.value !== value) onChange((value = control.value));
  });
  return control;
}
