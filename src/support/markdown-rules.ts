// Rules for markdown-it that several programs' Markdown has in common.
import type { MarkdownIt, StateInline, Token } from 'markdown-it';

/** markdown-it's default. */
const MAX_NESTING = 100;
const FORMULA = /\$\$[^$]+\$\$|\$[^\s$][^$\n]*(?<!\s)\$(?!\d)/y;

export function renderAs(parser: MarkdownIt, type: string, render: (token: Token) => string): void {
  parser.renderer.rules[type] = (tokens, index) => (tokens[index] ? render(tokens[index]) : '');
}

/** Asterisks and backslashes in a TeX formula are not Markdown. */
export function formulas(parser: MarkdownIt): void {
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

/** Links bare names such as `example.com`, or only URLs with a scheme. */
export function linking(parser: MarkdownIt, fuzzyLink: boolean): void {
  parser.linkify.set({ fuzzyLink });
}

export function rendererOf(parser: MarkdownIt): (text: string) => string {
  return (text) => {
    const tokens = parser.parse(text, {});
    // The parser drops what is nested beyond its limit.
    if (tokens.some(({ level }) => level >= MAX_NESTING - 1))
      return `<p>${parser.utils.escapeHtml(text).replaceAll('\n', '<br>')}</p>`;
    return parser.renderer.render(tokens, parser.options, {}).trim();
  };
}
