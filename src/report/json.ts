import { visible } from '../shared/format';
import type { Envelope } from './request';

/** JSON escapes only some control characters by itself; the rest could still drive a terminal. */
export function envelopeJson(envelope: Envelope): string {
  const json = JSON.stringify(envelope, undefined, 2);
  return `${json.replace(/[\x7f-\x9f\u2028-\u2069]/g, (character) => visible(character))}\n`;
}
