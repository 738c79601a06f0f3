// Each program's Markdown, as its default settings render it.
import createParser, { type MarkdownIt } from 'markdown-it';
import sub from 'markdown-it-sub';
import sup from 'markdown-it-sup';
import { escapeNonTags } from '../../../backends/rows/plain-tags.js';
import { createWalineParser } from '../../../backends/waline/markdown.js';
import { formulas, linking, renderAs, rendererOf } from '../../../support/markdown-rules.js';

/** HTML is sanitized when it is shown. What only looks like a tag would vanish then. */
function keptHtml(parser: MarkdownIt): void {
  for (const type of ['html_block', 'html_inline'])
    renderAs(parser, type, ({ content }) => escapeNonTags(content));
}

function htmlAsText(parser: MarkdownIt): void {
  const { escapeHtml } = parser.utils;
  renderAs(parser, 'html_inline', ({ content }) => escapeHtml(content));
  renderAs(parser, 'html_block', ({ content }) => `<p>${escapeHtml(content.trim())}</p>\n`);
}

function without(parser: MarkdownIt, ...types: string[]): void {
  for (const type of types) renderAs(parser, type, () => '');
}

export const fromWalineMarkdown = rendererOf(createWalineParser().use(keptHtml));

export const fromValineMarkdown = rendererOf(
  createParser({ html: true, breaks: true, linkify: true }).use(formulas).use(keptHtml).use(linking, false),
);

export const fromIssoMarkdown = rendererOf(
  createParser({ html: true, breaks: true })
    .disable('table')
    .use(sub)
    .use(sup)
    .use(htmlAsText)
    .use(without, 'image'),
);

export const fromCommentoMarkdown = rendererOf(
  createParser({ html: true, linkify: true })
    .disable(['table', 'html_block'])
    .use(without, 'image', 'html_inline')
    .use(linking, false),
);

/** Staticman leaves rendering to the theme, which calls Jekyll's or Hugo's `markdownify`. */
export const fromStaticmanMarkdown = rendererOf(
  createParser({ html: true, linkify: true, typographer: true })
    .disable('replacements')
    .use(formulas)
    .use(keptHtml)
    .use(linking, false),
);
