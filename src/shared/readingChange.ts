import { joinList, splitList } from './lists';
import { optionText, type RawOptions } from './options';

/** A change to the overrides of how a file is read, by the options' keys. */
export interface ReadingChange {
  /** Replaces options. An empty value goes back to detection. */
  readonly set?: Readonly<Record<string, string>>;
  /** Adds one item or several to the end of options that are lists. */
  readonly add?: Readonly<Record<string, string | readonly string[]>>;
}

/** The options that the change touches, with their new values. */
export function changedReading(current: RawOptions, { set = {}, add = {} }: ReadingChange): Record<string, string> {
  const lists = Object.entries(add).map(([key, added]) => {
    const items = [added].flat();
    const others = splitList(optionText(current[key])).filter((each) => each !== '' && !items.includes(each));
    return [key, joinList([...others, ...items])] as const;
  });
  return { ...set, ...Object.fromEntries(lists) };
}
