// What a line break does to the marks around the caret.
import { replace, wholeLines, type Edit, type Selected } from './edit.js';
import type { Offer } from './offer.js';
import { isAtEndOf, leave, spanAround, textAround, type Span } from './spans.js';
import type { Syntax } from './syntax.js';

/** The bold or italic words that the caret is at the end of. */
export function emphasisEndingAt(caret: Selected, { bold, italic }: Syntax): Span | undefined {
  const spans = [bold, italic].map(({ pattern }) => spanAround(caret, pattern));
  return spans.find((span) => span && /[^*\s]/.test(span.inner) && isAtEndOf(span, caret));
}

/** Inline code that gets `lines`, which are escaped already, becomes a block. */
export function growCode(
  selected: Selected,
  lines: string,
  { syntax, keepsBlocks }: Offer,
): Edit | undefined {
  const span = keepsBlocks && lines.includes('\n') ? syntax.inlineCodeAt(selected) : undefined;
  const [before, after] = (span && textAround(span, selected)) ?? [];
  if (!span || before === undefined) return undefined;
  const [open, close] = syntax.codeBlockFor(span, selected.text, before + lines + after);
  return replace(span, open + before + lines, '', after + close);
}

/** What Enter does, unless it only breaks the line. */
export function breakLine(caret: Selected, offer: Offer): Edit | undefined {
  const { syntax, formats } = offer;
  if (caret.start !== caret.end) return undefined;
  const code = syntax.inlineCodeAt(caret);
  const block = code?.start === wholeLines(caret).start ? growCode(caret, '\n', offer) : undefined;
  const list = formats.includes('list') ? syntax.continueList(caret) : undefined;
  // Where blocks are not kept, several lines of code stay in one span.
  const inline = code ? offer.keepsBlocks && isAtEndOf(code, caret) && code : emphasisEndingAt(caret, syntax);
  return block ?? list ?? syntax.continueBlock(caret) ?? (inline ? leave(inline, '\n') : undefined);
}
