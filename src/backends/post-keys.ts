import { spellingsOf } from '../support/page-key.js';
import type { Locator } from './backend.js';

/** Every key under which a server may have a post's comments. The first takes the new threads. */
export function keysOf({ post, formerPost }: Omit<Locator, 'src'>): string[] {
  return [...new Set([post, formerPost ?? post].flatMap(spellingsOf))];
}
