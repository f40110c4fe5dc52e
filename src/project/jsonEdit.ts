/** Sets one value in a JSON text with comments, and leaves every other character where it is. */
import type { Node } from 'jsonc-parser';
import { propertiesOf, treeOf } from './parse';

export type JsonValue = string | number | readonly (string | number)[];

interface Style {
  readonly lineBreak: string;
  /** One level. */
  readonly indent: string;
}

function styleOf(text: string): Style {
  return { lineBreak: /\r\n|\n/.exec(text)?.[0] ?? '\n', indent: /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ' };
}

function inline(value: JsonValue): string {
  return typeof value === 'object' ? `[${value.map(inline).join(', ')}]` : JSON.stringify(value);
}

/** `"a": { "b": value }` on one line, or, with a `margin`, each level on lines of its own. */
function memberText([key, ...inner]: readonly string[], value: JsonValue, style: Style, margin?: string): string {
  if (inner.length === 0) return `${inline(key)}: ${inline(value)}`;
  if (margin === undefined) return `${inline(key)}: { ${memberText(inner, value, style)} }`;
  const deeper = margin + style.indent;
  return `${inline(key)}: {${style.lineBreak}${deeper}${memberText(inner, value, style, deeper)}${style.lineBreak}${margin}}`;
}

function marginAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))?.[0] ?? '';
}

function spliced(text: string, start: number, end: number, inserted: string): string {
  return text.slice(0, start) + inserted + text.slice(end);
}

/** Adds a last member to an object or a list, after any comments. `member` gets its margin if it has a line of its own. */
function appended(text: string, container: Node, member: (margin?: string) => string): string {
  const { lineBreak, indent } = styleOf(text);
  const closing = container.offset + container.length - 1;
  const end = text.slice(0, closing).trimEnd().length;
  const closesApart = text.slice(end, closing).includes('\n');
  const last = container.children?.at(-1);
  if (!last) {
    if (container.type === 'array' && !closesApart) return spliced(text, end, end, member());
    const outer = marginAt(text, container.offset);
    return spliced(text, end, closing, `${lineBreak}${outer}${indent}${member(outer + indent)}${lineBreak}${outer}`);
  }
  const lastEnd = last.offset + last.length;
  if (!closesApart) return spliced(text, lastEnd, lastEnd, `, ${member()}`);
  const trailingComma = text
    .slice(lastEnd, end)
    .replace(/\/\/.*|\/\*[^]*?\*\//g, '')
    .includes(',');
  const margin = marginAt(text, last.offset);
  const added = spliced(text, end, end, `${lineBreak}${margin}${member(margin)}${trailingComma ? ',' : ''}`);
  return trailingComma ? added : spliced(added, lastEnd, lastEnd, ',');
}

/** `path` holds the keys from the top. Objects that are not there yet are made. A list keeps its layout if it does not shrink. */
export function withValue(text: string, path: readonly string[], value: JsonValue): string {
  let node = treeOf(text) as Node;
  for (const [depth, key] of path.entries()) {
    const inner = propertiesOf(node).find(({ name }) => name === key)?.value;
    if (!inner) return appended(text, node, (margin) => memberText(path.slice(depth), value, styleOf(text), margin));
    node = inner;
  }
  const items = node.children ?? [];
  if (node.type !== 'array' || typeof value !== 'object' || value.length < items.length)
    return spliced(text, node.offset, node.offset + node.length, inline(value));
  const at = value.findIndex((item, i) => i >= items.length || String(items[i].value) !== String(item));
  if (at < 0) return text;
  const item = inline(value[at]);
  const old = items.at(at);
  return withValue(
    old ? spliced(text, old.offset, old.offset + old.length, item) : appended(text, node, () => item),
    path,
    value,
  );
}
