import type { Draft, Drafts } from './drafts.js';
import type { Attempt } from './own-comment.js';
import { keys, read, write, type Stored } from './storage.js';

function draftFrom({ text, parent, sent }: Stored = {}): Draft | undefined {
  if (typeof text !== 'string' || typeof parent !== 'string' || !text) return undefined;
  const attempt = sent as Partial<Attempt> | null | undefined;
  const isAttempt =
    typeof attempt?.after === 'number' &&
    [attempt.text, attempt.author, attempt.parent].every((part) => typeof part === 'string');
  return { text, parent, sent: isAttempt ? { ...(attempt as Attempt), known: undefined } : undefined };
}

/**
 * Takes over this tab's draft, or else the newest. A tab that still shows it will save it again.
 * With `text` in the box already, only a draft of that very text will do.
 */
export function takeDraft(drafts: Drafts, text?: string): Draft | undefined {
  const savedAt = (key: string): number => Number(read(key)?.savedAt);
  const own = read(drafts.prefix, 'sessionStorage')?.key;
  const candidates = keys(drafts.prefix).filter(
    (key) => draftFrom(read(key)) && (!text || read(key)?.text === text),
  );
  const key =
    candidates.find((candidate) => candidate === own) ??
    candidates.sort((a, b) => savedAt(b) - savedAt(a))[0];
  const draft = key ? draftFrom(read(key)) : undefined;
  if (key && draft && drafts.save(draft)) write(key);
  return draft;
}
