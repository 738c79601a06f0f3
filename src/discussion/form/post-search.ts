import type { ServerAdapter } from '../../backends/adapter.js';
import { asFailure } from '../../backends/failure.js';
import type { Batch } from '../../markup/reading/batch.js';
import { findText } from '../../markup/reading/likeness.js';
import { findOwn, type Certainty } from './find-own-comment.js';
import type { Attempt, Clues, Posted, Search } from './post-result.js';

/** Searches for the comment in the response, and then on the server, bypassing caches. */
export async function searchFor(
  attempt: Attempt,
  server: Pick<ServerAdapter, 'lookUp'>,
  clues: Clues,
): Promise<Search> {
  const { isStored, batch: response, id, keepsCaptcha } = clues;
  const seek = (batch: Batch, certainty: Certainty): Posted | undefined => {
    const entry = id ? batch.entries.find((each) => each.id === id) : findOwn(batch, attempt, certainty);
    return entry && { state: 'posted', attempt, batch, entry };
  };
  const certainty = isStored ? 'sure' : 'unsure';
  const inResponse = response && seek(response, certainty);
  if (inResponse) return { found: inResponse };

  const seen = response ? [response] : [];
  let failure: unknown;
  try {
    const { parent, after } = attempt;
    for await (const batch of server.lookUp({
      parent,
      after,
      keepsCaptcha,
      page: isStored ? response?.page : undefined,
    })) {
      const found = seek(batch, certainty);
      if (found) return { found };
      seen.unshift(batch);
    }
  } catch (error) {
    failure = asFailure(error);
  }
  if (!isStored) return { failure };
  const found = seen.map((batch) => seek(batch, 'lastResort')).find(Boolean);
  // A refusal may quote the text, so an unconfirmed response proves nothing by containing it.
  const proof = clues.isUnconfirmed ? seen.findLast((batch) => batch !== response) : response;
  return found ? { found } : { failure, shownAt: unreadablePageOf(attempt, proof) };
}

function unreadablePageOf({ text }: Attempt, response?: Batch): string | undefined {
  const page = response?.page;
  if (!page || !findText(page.document, text)) return undefined;
  // The list may have been misread, not just missed. But a text that was already on this page proves nothing.
  const wasHere = findText(document, text, '.comment-pending,.comment-preview');
  return page.list && wasHere ? undefined : page.url;
}
