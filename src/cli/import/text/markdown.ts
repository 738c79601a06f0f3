// Each program's Markdown, as its default settings render it.
import createParser, { type MarkdownIt, type StateInline, type Token } from 'markdown-it';
import { full as emoji } from 'markdown-it-emoji';
import sub from 'markdown-it-sub';
import sup from 'markdown-it-sup';
import { escapeNonTags } from '../../../backends/rows/plain-tags.js';

/** markdown-it's default. */
const MAX_NESTING = 100;
const FORMULA = /\$\$[^$]+\$\$|\$[^\s$][^$\n]*(?<!\s)\$(?!\d)/y;

function renderAs(parser: MarkdownIt, type: string, render: (token: Token) => string): void {
  parser.renderer.rules[type] = (tokens, index) => (tokens[index] ? render(tokens[index]) : '');
}

/** Asterisks and backslashes in a TeX formula are not Markdown. */
function formulas(parser: MarkdownIt): void {
  parser.inline.ruler.after('escape', 'formula', (state: StateInline, isSilent: boolean): boolean => {
    FORMULA.lastIndex = state.pos;
    const formula = FORMULA.exec(state.src)?.[0];
    if (!formula || state.pos + formula.length > state.posMax) return false;
    if (!isSilent) state.push('formula', '', 0).content = formula;
    state.pos += formula.length;
    return true;
  });
  renderAs(parser, 'formula', ({ content }) => parser.utils.escapeHtml(content));
}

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

/** Links bare names such as `example.com`, or only URLs with a scheme. */
function linking(parser: MarkdownIt, fuzzyLink: boolean): void {
  parser.linkify.set({ fuzzyLink });
}

function rendererOf(parser: MarkdownIt): (text: string) => string {
  return (text) => {
    const tokens = parser.parse(text, {});
    // The parser drops what is nested beyond its limit.
    if (tokens.some(({ level }) => level >= MAX_NESTING - 1))
      return `<p>${parser.utils.escapeHtml(text).replaceAll('\n', '<br>')}</p>`;
    return parser.renderer.render(tokens, parser.options, {}).trim();
  };
}

export const fromWalineMarkdown = rendererOf(
  createParser({ html: true, breaks: true, linkify: true, typographer: true })
    .use(emoji)
    .use(sub)
    .use(sup)
    .use(formulas)
    .use(keptHtml)
    .use(linking, true),
);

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
