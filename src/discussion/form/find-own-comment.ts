// Identifies the reader's own comment when the server has not returned its id.
import { anyServer as dialect } from '../../dialects/any-server.js';
import { checksum } from '../../markup/form/user.js';
import type { Batch, Entry } from '../../markup/reading/batch.js';
import { hasRun, letters, overlap, variantsOf, textsOf } from '../../markup/reading/likeness.js';
import { authorOf, partOf } from '../../markup/reading/parts.js';
import { REPLY_TO } from '../../render/reply-to.js';
import type { Attempt } from './post-result.js';

/**
 * A wrong match would lose the reader's text, so matching is only as lenient as the evidence allows:
 * `unsure` whether the server has the comment, `sure` that it has, and `lastResort` once every lookup has failed.
 */
export type Certainty = 'unsure' | 'sure' | 'lastResort';

/** How one comment compares with the attempt. */
interface Comparison {
  entry: Entry;
  /** The comment contains the typed text, possibly with more around it. */
  hasText: boolean;
  hasOnlyText: boolean;
  /** From 0 to 1. */
  likeness: number;
  hasAuthor: boolean;
  hasOtherAuthor: boolean;
  hasParent: boolean;
}

const LEAST_LIKENESS = 0.6;
/** Servers and plugins add text of their own to a comment. */
const ROOM_FOR_ADDITIONS = 0.2;

function compare(entry: Entry, { entries }: Batch, attempt: Attempt, certainty: Certainty): Comparison {
  const element = entry.original ?? entry.create(1);
  const replies = entries.flatMap(({ parent, original }) =>
    parent === entry.id && original ? original : [],
  );
  const item = { element, children: replies.map((reply) => ({ element: reply })) };
  const isSkipped = (part: Element): boolean =>
    replies.some((reply) => reply === part) || part.matches(`form,${dialect.heldNotice},.${REPLY_TO}`);
  const body = partOf(item, dialect.text);
  const texts = textsOf(body ?? element, isSkipped);
  const stored = texts.join('');
  const readings = variantsOf(attempt.text);

  // A text without letters can be matched only by its emoji.
  const emoji = [...attempt.text].filter((character) => character >= '\ud800');
  const hasSameEmoji =
    certainty !== 'unsure' || emoji.every((character) => body?.textContent.includes(character));
  const matches = (typed: string): boolean =>
    typed ? hasRun(texts, typed) : !!body && !stored && hasSameEmoji;
  const likenessTo = (typed: string): number =>
    Math.min(overlap(typed, stored), body ? overlap(stored, typed) + ROOM_FOR_ADDITIONS : 1);

  const shownName = authorOf(item, dialect) ?? '';
  const isRecalled = !!shownName && checksum(shownName) === attempt.authorChecksum;
  const names = variantsOf(isRecalled ? shownName : attempt.author).filter(Boolean);
  const name = letters(shownName);
  const allTexts = textsOf(element, isSkipped);
  // Without an author element, the name is part of a longer text, as in "Today - Sample reader".
  const isNamed = (author: string): boolean =>
    name ? name === author || hasRun(allTexts, author) : allTexts.some((text) => text.includes(author));
  return {
    entry,
    hasText: readings.some(matches),
    hasOnlyText: readings.includes(stored),
    likeness: Math.max(...readings.map(likenessTo)),
    hasAuthor: names.length > 0 ? names.some(isNamed) : element.matches(dialect.byUser),
    hasOtherAuthor: !!name && names.length > 0 && !names.some((author) => name.includes(author)),
    hasParent: (entry.answered?.id ?? entry.parent) === attempt.parent,
  };
}

/** Tried in order, until one of them tells two comments apart. */
const PREFERENCES: ((comparison: Comparison) => boolean | number)[] = [
  ({ hasText }) => hasText,
  ({ hasAuthor }) => hasAuthor,
  ({ hasParent }) => hasParent,
  ({ hasOnlyText }) => hasOnlyText,
  ({ likeness }) => likeness,
  ({ entry }) => Number(entry.id),
];

function bestFirst(a: Comparison, b: Comparison): number {
  return PREFERENCES.map((measure) => Number(measure(b)) - Number(measure(a))).find(Boolean) ?? 0;
}

/** Whether a comment matches well enough to count as the reader's. `isOnly` means that no other comment is new. */
function isEnough(comparison: Comparison, certainty: Certainty, attempt: Attempt, isOnly: boolean): boolean {
  const { entry, hasText, hasAuthor, hasOtherAuthor, hasParent, likeness } = comparison;
  if (certainty === 'unsure') {
    // Others write "Thanks!" too.
    const needsAuthor = !!letters(attempt.author) || !!document.querySelector(dialect.loggedIn);
    return hasText && !hasOtherAuthor && (hasAuthor || !needsAuthor);
  }
  if (hasText && !hasOtherAuthor) return true;
  if (Number(entry.id) <= attempt.after) return false;
  // The server stored the comment, but may have rewritten its text or the author's name.
  const isByUser = !!entry.original?.matches(dialect.byUser);
  if (isOnly && hasParent && (hasAuthor || (hasText && isByUser))) return true;
  if (certainty === 'sure') return false;
  return hasAuthor || (likeness > LEAST_LIKENESS && (!hasOtherAuthor || isByUser)) || (isOnly && hasText);
}

export function findOwn(batch: Batch, attempt: Attempt, certainty: Certainty): Entry | undefined {
  const trustsLowIds = certainty === 'sure' && !!attempt.known;
  const isNew = ({ id }: Entry): boolean =>
    !attempt.known?.has(id) && (trustsLowIds || !(Number(id) <= attempt.after));
  // A reply may end up at any depth. A top-level post becomes a reply only if the form sent a parent in an unrecognized way.
  const isInPlace = ({ parent }: Entry): boolean => !parent || !!attempt.parent || certainty === 'lastResort';
  const candidates = batch.entries.filter((entry) => isNew(entry) && isInPlace(entry));
  return candidates
    .map((entry) => compare(entry, batch, attempt, certainty))
    .filter((comparison) => isEnough(comparison, certainty, attempt, candidates.length === 1))
    .sort(bestFirst)[0]?.entry;
}
