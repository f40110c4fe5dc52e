import { basename } from 'node:path';
import { InputError } from '../../shared/errors';
import { checkLimit } from '../limits';
import type { Source } from '../table';
import { fileStore, memoryStore, type Store } from './store';

const STANDARD_INPUT = 'standard input';

/** What a path on the command line names: `-` is standard input. */
export async function sourceAt(path: string): Promise<Source> {
  if (path !== '-') return { name: basename(path), path };
  const { stdin } = process;
  if (stdin.readableEnded) throw new InputError('Standard input (-) can stand for only one of the files.');
  if (stdin.isTTY) throw new InputError('Nothing is piped to standard input (-). Pipe data in, or name a file.');
  const parts: Buffer[] = [];
  let size = 0;
  for await (const part of stdin as AsyncIterable<Buffer>) {
    checkLimit(STANDARD_INPUT, 'bytes', (size += part.length));
    parts.push(part);
  }
  return { name: STANDARD_INPUT, bytes: Buffer.concat(parts) };
}

export function openStore(source: Source): Store {
  if ('path' in source) return fileStore(source.name, source.path);
  if ('bytes' in source) return memoryStore(source.name, [source.bytes]);
  return memoryStore(source.name, typeof source.text === 'string' ? [Buffer.from(source.text)] : source.text);
}
