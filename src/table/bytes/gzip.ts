import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { sharedBytes } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import type { Work } from '../../shared/work';
import { checkLimit } from '../limits';
import { copyOf, memoryStore, startOf, type Store } from './store';
import { BLOCK_BYTES } from './survey';

/**
 * A file that unpacks to more than this is first unpacked only to count its bytes, so that one past the limit costs
 * little memory.
 */
const MOST_KEPT_UNMEASURED = 1 << 28;

export function isGzip(store: Store): boolean {
  return startOf(store, 2) === '\x1f\x8b';
}

/** Gives the unpacked size. */
async function unpack(store: Store, work: Work, take: (part: Buffer, at: number) => void): Promise<number> {
  function* blocks(): Generator<Buffer> {
    for (let start = 0; start < store.size; start += BLOCK_BYTES) {
      work.progress(`Unpacking ${store.name}`, start / store.size);
      yield copyOf(store, start, start + BLOCK_BYTES);
    }
  }
  // A failure reaches the loop below through the stream that it reads.
  const parts = pipeline(Readable.from(blocks()), createGunzip({ chunkSize: BLOCK_BYTES }), () => undefined);
  let size = 0;
  try {
    for await (const part of parts as AsyncIterable<Buffer>) {
      checkLimit(`Unpacked, ${store.name}`, 'bytes', size + part.length);
      take(part, size);
      size += part.length;
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'Z_BUF_ERROR' && code !== 'Z_DATA_ERROR') throw error;
    const fault = code === 'Z_BUF_ERROR' ? 'it ends too early, as after a broken download' : 'its data is corrupt';
    throw new InputError(`${store.name} is a damaged gzip file: ${fault}.`);
  }
  return size;
}

/** The file inside, under its own name. */
export async function gunzipped(store: Store, work: Work): Promise<Store> {
  const name = store.name.replace(/\.gz$/i, '');
  const parts: Buffer[] = [];
  const size = await unpack(store, work, (part, at) => {
    if (at + part.length <= MOST_KEPT_UNMEASURED) parts.push(part);
    else parts.length = 0;
  });
  if (size <= MOST_KEPT_UNMEASURED) return memoryStore(name, parts);
  const bytes = sharedBytes(size);
  await unpack(store, work, (part, at) => bytes.set(part, at));
  return { name, size, bytes };
}
