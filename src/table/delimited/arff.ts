/** Weka's ARFF, which names the columns in a line each, above comma-separated rows. */
import type { Range } from '../places';

export interface Attributes {
  readonly names: readonly string[];
  readonly namePlaces: readonly Range[];
  /** The line after `@data`, counted from 0. */
  readonly dataLine: number;
}

export function arffAttributes(head: Buffer): Attributes | undefined {
  if (!/^\s*(?:%|@relation)/i.test(head.toString('latin1', 0, 200))) return undefined;
  const lines = head.toString().split(/\r\n|[\r\n]/);
  const dataLine = 1 + lines.findIndex((text) => /^\s*@data\s*$/i.test(text));
  const found = lines.slice(0, dataLine).flatMap((text, line) => {
    const [, before, name] = /^(\s*@attribute\s+)('[^']*'|"[^"]*"|[^\s{]+)/i.exec(text) ?? [];
    if (!name) return [];
    const place = { start: { line, character: before.length }, end: { line, character: before.length + name.length } };
    return { name: name.replace(/^(['"])(.*)\1$/, '$2'), place };
  });
  if (found.length === 0) return undefined;
  return { names: found.map(({ name }) => name), namePlaces: found.map(({ place }) => place), dataLine };
}
