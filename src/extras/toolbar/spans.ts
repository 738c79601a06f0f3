// Finds, adds and removes the marks that stand around a piece of text.
import { caretAt, combine, linesIn, replace, trimmed } from './edit.js';
import type { Edit, Range, Selected, Splice } from './edit.js';

export interface Marks {
  open: string;
  close: string;
  /** Matches a marked piece as people may have typed it, with the groups `open`, `inner` and `close`. */
  pattern: RegExp;
}

/** A marked piece of a text, including its marks. */
export interface Span extends Range {
  open: string;
  inner: string;
  close: string;
}

/** What makes a line a list item or a quote, in either syntax. Inline marks go inside that. */
const BLOCK_MARKS = /^(?:\s*(?:>|[-*+] |\d+[.)] |<\/?(?:[uo]l|li|blockquote)>))*/;
const BLOCK_ENDS = /(?:<\/(?:[uo]l|li|blockquote)>\s*)*$/;

/** The span that holds the selection. A caret that only touches a span is not in it. */
export function spanAround({ text, start, end }: Selected, pattern: RegExp): Span | undefined {
  for (const { 0: whole, index, groups: { open = '', inner = '', close = '' } = {} } of text.matchAll(
    pattern,
  )) {
    const span = { start: index, end: index + whole.length, open, inner, close };
    if (span.start <= start && end <= span.end && start < span.end && end > span.start) return span;
  }
  return undefined;
}

export function withoutMarks({ start, end, open, close }: Span): Splice[] {
  return [
    { start, end: start + open.length, insert: '' },
    { start: end - close.length, end, insert: '' },
  ];
}

/** The selected words or, for a caret in the middle of a word, that word. */
export function wordsOf(selected: Selected): Selected {
  const { text, start, end } = selected;
  if (start < end) return trimmed(selected);
  const word =
    Intl.Segmenter && new Intl.Segmenter([], { granularity: 'word' }).segment(text).containing(start);
  const isWithin = word?.isWordLike && word.index < start;
  return isWithin ? { text, start: word.index, end: word.index + word.segment.length } : selected;
}

/** Inline marks cannot reach across paragraphs or list items, so each line gets its own. */
function piecesOf(selected: Selected): Selected[] {
  const { text } = selected;
  return linesIn(text, selected)
    .map(({ line, start, end }) => {
      const isWhole = start === 0 || text[start - 1] === '\n';
      const from = start + (isWhole ? (BLOCK_MARKS.exec(line)?.[0].length ?? 0) : 0);
      const to = end - (BLOCK_ENDS.exec(line)?.[0].length ?? 0);
      return trimmed({ text, start: from, end: Math.max(from, to) });
    })
    .filter(({ start, end }) => start < end);
}

/** Whether the caret stands after the last of a span's words. */
export function isAtEndOf({ end, close }: Span, caret: Selected): boolean {
  return caret.start === caret.end && caret.end === end - close.length;
}

/** Takes a caret from a span's end past its marks. Spaces go along, as Markdown does not take `**so **` for bold. */
export function leave({ end, inner, close }: Span, typed = ''): Edit {
  const spaces = inner.slice(inner.trimEnd().length);
  return replace({ start: end - close.length - spaces.length, end }, close + (typed || spaces));
}

/** Enter on an empty last line ends a quote or a block of code. */
export function leaveBlock(span: Span | undefined, caret: Selected): Edit | undefined {
  return span?.inner.endsWith('\n') && isAtEndOf(span, caret) ? leave(span, '\n\n') : undefined;
}

/** The text of a span before and after the selection, if that lies between its marks. */
export function textAround(span: Span, { text, start, end }: Selected): [string, string] | undefined {
  const [from, to] = [span.start + span.open.length, span.end - span.close.length];
  return from <= start && end <= to ? [text.slice(from, start), text.slice(end, to)] : undefined;
}

/** Marks the selection, or removes the marks that it has. At the end of marked words, the caret leaves them instead. */
export function toggleInline(selected: Selected, { open, close, pattern }: Marks): Edit {
  const around = selected.start === selected.end ? spanAround(selected, pattern) : undefined;
  if (around) {
    const hasTypedIn = /[^*\s]/.test(around.inner) && isAtEndOf(around, selected);
    return hasTypedIn ? leave(around) : combine(selected, withoutMarks(around));
  }
  const words = wordsOf(selected);
  const pieces = piecesOf(words);
  if (pieces.length === 0) return replace(caretAt(words.end), open, '', close);
  const plain = pieces.filter((piece) => !spanAround(piece, pattern));
  const spans = new Map(
    pieces.flatMap((piece) => spanAround(piece, pattern) ?? []).map((span) => [span.start, span]),
  );
  if (plain.length === 0) return combine(words, [...spans.values()].flatMap(withoutMarks));
  return combine(
    words,
    plain.flatMap(({ start, end }) => [
      { ...caretAt(start), insert: open },
      { ...caretAt(end), insert: close },
    ]),
  );
}
