// A redirect hides the new comment's id, so the reader's own is found by what it says.
import type { Batch, Entry } from '../markup/batch.js';
import { COMMENT_TEXT } from '../markup/items.js';
import { authorOf, partOf } from '../markup/parts.js';
import { parse } from '../markup/sanitize.js';

/** One sending of one text. */
export interface Attempt {
  text: string;
  author: string;
  parent: string;
  /** The highest comment id in the list at the time. The reader's own has a higher one. */
  after: number;
  /** The ids in the list at the time, for servers whose ids do not count up. Not kept across a reload. */
  known?: Set<string>;
}

/** Spaces, punctuation, symbols and emoji. Unicode properties would say it better, but take a frame to compile. */
const MARKS = /[\s!-/:-@[-`{-\xbf\u2000-\u2bff\ud800-\udfff]|\ufe0f/g;

/** Only letters and digits survive a server's rewriting of quotes, dashes, smilies and spaces. */
function letters(text: string): string {
  const plain = text
    .replace(/:[a-z]+:|(?<!\S)([:;]-?[DPxo]|8-?[)O])(?!\S)|\(tm\)|™/g, '')
    .replaceAll('×', 'x');
  return plain.toLowerCase().normalize('NFKC').replace(MARKS, '');
}

/** A server may escape tags, strip them, or take anything in angle brackets for one. */
function readingsOf(typed: string): string[] {
  return [typed, typed.replace(/<[^<>]*>/g, '')]
    .flatMap((text) => [text, parse(`<body>${text}`).body.textContent])
    .map(letters);
}

/** The letters of each text node that is the comment's own. */
function textsOf(element: Element, skip: Set<Node | undefined>): string[] {
  return [...element.childNodes].flatMap((node) => {
    if (node instanceof Text) return letters(node.data) || [];
    return node instanceof Element && !skip.has(node) && !node.matches('form,.comment-awaiting-moderation')
      ? textsOf(node, skip)
      : [];
  });
}

/** Whether `wanted` is exactly some run of whole text nodes. */
function hasRun(texts: string[], wanted: string): boolean {
  return texts.some((_, start) => {
    let run = '';
    for (let index = start; index < texts.length && run.length < wanted.length; index++) run += texts[index];
    return run === wanted;
  });
}

/** The share of the three-letter runs of `part` that `whole` has too. */
function overlap(part: string, whole: string): number {
  const runs = part.slice(0, 3000).match(/.{1,3}/g) ?? [];
  return runs.filter((run) => whole.includes(run)).length / runs.length || 0;
}

/**
 * The reader's comment among those of a batch. A wrong match would lose their words,
 * so the rules ease only if the server is `sure` to have the comment, and `loosely` is the last resort.
 */
export function findOwn(
  { entries }: Batch,
  attempt: Attempt,
  sure: boolean,
  loosely: boolean,
): Entry | undefined {
  const readings = readingsOf(attempt.text);
  const authors = readingsOf(attempt.author);
  const originals = new Set(entries.map(({ original }) => original));
  let best: Entry | undefined;
  let bestScore = 0;
  for (const entry of entries) {
    const isOld =
      attempt.known?.has(entry.id) || ((!sure || loosely || !attempt.known) && +entry.id <= attempt.after);
    if (isOld || (!attempt.parent && entry.parent)) continue;
    const element = entry.original ?? entry.create(1);
    const item = {
      element,
      children: entries.flatMap(({ parent, original }) =>
        parent === entry.id && original ? { element: original } : [],
      ),
    };
    const body = partOf(item, COMMENT_TEXT);
    const texts = textsOf(body ?? element, originals);
    const stored = texts.join('');
    const name = letters(authorOf(item) ?? '');
    if (name && authors[0] && !authors.some((author) => name.includes(author))) continue;

    // A text without letters has only its emoji to go by.
    const hasEmoji = [...attempt.text].every((mark) => mark < '\ud800' || body?.textContent.includes(mark));
    const isExact = readings.some((typed) =>
      typed ? hasRun(texts, typed) : body && !stored && (sure || hasEmoji),
    );
    const likeness = Math.max(
      ...readings.map((typed) => Math.min(overlap(typed, stored), body ? overlap(stored, typed) + 0.2 : 1)),
    );
    if (!isExact && !(loosely && likeness > 0.6)) continue;
    const isAuthor = authors[0]
      ? authors.some((author) => name === author || hasRun(textsOf(element, originals), author))
      : element.matches('.byuser');
    // Others write "Thanks!" too.
    if (!sure && !isAuthor && (authors[0] || document.querySelector('.logged-in-as'))) continue;
    const score =
      (isExact ? 4 : likeness) +
      2 * +isAuthor +
      +(entry.parent === attempt.parent) +
      +readings.includes(stored);
    if (score > bestScore || (score === bestScore && +entry.id > Number(best?.id)))
      [best, bestScore] = [entry, score];
  }
  return best;
}
