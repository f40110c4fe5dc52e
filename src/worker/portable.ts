/** Text and bytes in shared memory, so that no message to or from the extension host takes long to copy. */
import { sharedBytes } from '../shared/arrays';
import type { Source } from '../table/table';

/** An editor's text travels as pieces of UTF-8, since joining a large document would hold the host up. */
export type PortableSource = Source | { readonly name: string; readonly pieces: readonly Uint8Array[] };

export function sharedUtf8(text: string): Uint8Array {
  const bytes = sharedBytes(Buffer.byteLength(text));
  Buffer.from(bytes.buffer, 0, bytes.length).write(text);
  return bytes;
}

export function textOf({ buffer, byteOffset, byteLength }: Uint8Array): string {
  return Buffer.from(buffer, byteOffset, byteLength).toString();
}

export function sourceFrom(source: PortableSource): Source {
  return 'pieces' in source ? { name: source.name, text: source.pieces.map(textOf).join('') } : source;
}
