// Links are finished without moving the caret, which is hard on a phone: it waits where the URL goes, and Enter goes on.
import { caretAt, combine, replace, select, trimmed, type Edit, type Range, type Selected } from './edit.js';
import { spanAround, withoutMarks, wordsOf, type Span } from './spans.js';
import type { Syntax } from './syntax.js';

const SCHEME = 'https://';
const WEB_URL = /^https?:\/\/\S+$/i;

export class Links {
  /** `placeholder` is the label of a link that is made without a selection. */
  constructor(
    readonly syntax: Syntax,
    readonly placeholder: string,
  ) {}

  toggle(selected: Selected): Edit {
    const { link } = this.syntax;
    const span = spanAround(trimmed(selected), link.pattern);
    if (span) {
      const isUntouched =
        selected.text.slice(span.start, span.end) === link.write(this.placeholder, SCHEME).join('');
      return isUntouched
        ? replace(span, '')
        : {
            ...combine(selected, withoutMarks(span)),
            selection: { start: span.start, end: span.start + span.inner.length },
          };
    }
    const words = wordsOf(selected);
    // A label cannot reach across lines.
    const [label = ''] = words.text.slice(words.start, words.end).split('\n');
    const range = { start: words.start, end: words.start + label.length };
    if (WEB_URL.test(label)) return replace(range, ...link.write(label, label));
    const written = link.write(label || this.placeholder, SCHEME).join('');
    const caret = (link.beforeUrl.exec(written)?.[0].length ?? 0) + SCHEME.length;
    return replace(range, written.slice(0, caret), '', written.slice(caret));
  }

  /** Links the selected words to a URL that is pasted over them. */
  paste(selected: Selected, pasted: string): Edit | undefined {
    const { syntax } = this;
    const words = trimmed(selected);
    const [label, url] = [words.text.slice(words.start, words.end), pasted.trim()];
    const isLabel =
      label && !/\n|:\/\//.test(label) && !/:\/\/\S*$/.test(words.text.slice(0, words.start).slice(-2000));
    if (!isLabel || !WEB_URL.test(url) || syntax.isLiteral(words) || spanAround(words, syntax.link.pattern))
      return undefined;
    return replace(words, syntax.link.write(label, url).join(''));
  }

  /** Removes the scheme that a link began with, once the reader has typed or pasted a URL with its own. */
  dropSecondScheme(caret: Selected): Edit | undefined {
    const url = this.#linkAt(caret)?.url;
    if (!url || !/^https:\/\/(https?:\/\/|mailto:)/i.test(caret.text.slice(url.start, url.end)))
      return undefined;
    return combine(caret, [{ start: url.start, end: url.start + SCHEME.length, insert: '' }]);
  }

  /** What Enter does in a link: it goes from the URL to a label that is still to be written, and then past the link. */
  advance(caret: Selected): Edit | undefined {
    const { span, url } = this.#linkAt(caret) ?? {};
    if (!span || !url) return undefined;
    const label = { start: span.start + span.open.length, end: span.end - span.close.length };
    const isInUrl = url.start <= caret.start && caret.end <= url.end;
    if (isInUrl && span.inner === this.placeholder) return select(label);
    return isInUrl || caret.end === label.end ? select(caretAt(span.end)) : undefined;
  }

  #linkAt(caret: Selected): { span: Span; url: Range } | undefined {
    const { pattern, beforeUrl } = this.syntax.link;
    const span = spanAround(caret, pattern);
    if (!span) return undefined;
    const source = caret.text.slice(span.start, span.end);
    const start = span.start + (beforeUrl.exec(source)?.[0].length ?? 0);
    const [match] = source.matchAll(pattern);
    return { span, url: { start, end: start + (match?.groups?.url?.length ?? 0) } };
  }
}
