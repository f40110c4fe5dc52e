import { visible } from '../shared/format';
import type { Envelope } from './request';

/** JSON escapes only some control characters by itself; the rest could still drive a terminal. */
export function envelopeJson(envelope: Envelope): string {
  return `${visible(JSON.stringify(envelope, undefined, 2), '\n')}\n`;
}
