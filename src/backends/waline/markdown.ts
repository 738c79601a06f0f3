// Waline's Markdown, as its server's default settings render it, but with formulas as their source and code uncoloured.
import createParser, { type MarkdownIt } from 'markdown-it';
import { full as emoji } from 'markdown-it-emoji';
import sub from 'markdown-it-sub';
import sup from 'markdown-it-sup';
import { formulas, linking, rendererOf } from '../../support/markdown-rules.js';

export function createWalineParser(): MarkdownIt {
  return createParser({ html: true, breaks: true, linkify: true, typographer: true })
    .use(emoji)
    .use(sub)
    .use(sup)
    .use(formulas)
    .use(linking, true);
}

/** The HTML is not sanitized. */
export function toHtml(text: string): string {
  return rendererOf(createWalineParser())(text);
}
