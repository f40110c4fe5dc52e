import { type Options, optionText, type RawOptions } from '../shared/options';
import type { OptionControl } from './request';

/** A control for each option, holding what the user gave, valid or not, else the default. */
export function optionControls(declared: Options, raw: RawOptions = {}): OptionControl[] {
  return Object.entries(declared).map(([key, { label, help, advanced = false, widget, default: fallback }]) => {
    return { key, label, help, advanced, widget, value: optionText(raw[key]) || optionText(fallback) };
  });
}
