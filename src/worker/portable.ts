/** Text and bytes in shared memory, so that no message to or from the extension host takes long to copy. */
import { sharedBytes } from '../shared/arrays';

export function sharedUtf8(text: string): Uint8Array {
  const bytes = sharedBytes(Buffer.byteLength(text));
  Buffer.from(bytes.buffer, 0, bytes.length).write(text);
  return bytes;
}

export function textFromUtf8({ buffer, byteOffset, byteLength }: Uint8Array): string {
  return Buffer.from(buffer, byteOffset, byteLength).toString();
}
