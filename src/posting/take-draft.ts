import { checksum, type Draft, type Drafts } from './drafts.js';
import type { Attempt } from './own-comment.js';
import { keys, read, write, type Stored } from './storage.js';

/** Stands in for an author who is not among those on the page, and matches nobody. */
const NOBODY = 'nobody on this page';

function attemptFrom(sent: unknown, authors: () => string[]): Attempt | undefined {
  const { text, parent, after, author } = (sent ?? {}) as Stored;
  if (typeof text !== 'string' || typeof parent !== 'string' || typeof after !== 'number') return undefined;
  return {
    text,
    parent,
    after,
    author: ['', ...authors()].find((name) => checksum(name) === author) ?? NOBODY,
  };
}

/**
 * Takes over this tab's draft, or else the newest. A tab that still shows it will save it again.
 * With `typed` in the box already, only a draft of that very text will do.
 */
export function takeDraft(drafts: Drafts, typed: string, authors: () => string[]): Draft | undefined {
  const own = read(drafts.prefix, 'sessionStorage')?.key;
  const candidates = keys(drafts.prefix).flatMap((key) => {
    const { text, parent, sent, savedAt } = read(key) ?? {};
    const fits = typeof text === 'string' && typeof parent === 'string' && text && (!typed || text === typed);
    return fits ? { key, text, parent, sent, rank: key === own ? Infinity : Number(savedAt) } : [];
  });
  const [best] = candidates.sort((a, b) => b.rank - a.rank);
  if (!best) return undefined;
  const draft = { text: best.text, parent: best.parent, sent: attemptFrom(best.sent, authors) };
  if (drafts.save(draft) && best.key !== drafts.key) write(best.key);
  return draft;
}
