// How each program turns a stored text into the HTML that its site showed.
import { escapeNonTags } from '../../../backends/rows/plain-tags.js';
import type { Format } from '../records.js';
import { withLinks } from './links.js';
import {
  fromCommentoMarkdown,
  fromIssoMarkdown,
  fromStaticmanMarkdown,
  fromValineMarkdown,
  fromWalineMarkdown,
} from './markdown.js';
import { withParagraphs } from './paragraphs.js';
import { withTypography } from './typography.js';

const RENDERED = /^<(p|pre|h[1-6]|ul|ol|blockquote|table)[\s>][^]*>$/;

export const RENDERERS: Record<Format, (text: string) => string> = {
  Commento: fromCommentoMarkdown,
  // What Disqus has imported from elsewhere may lack paragraphs.
  Disqus: (text) => (/<p[\s>]/i.test(text) ? text : withParagraphs(text)),
  Isso: fromIssoMarkdown,
  Remark42: (html) => html,
  Staticman: fromStaticmanMarkdown,
  Twikoo: (html) => html,
  // Valine stores most texts rendered, and some as they were typed.
  Valine: (text) => (RENDERED.test(text) ? text : fromValineMarkdown(text)),
  Waline: fromWalineMarkdown,
  WordPress: (text) => withParagraphs(withTypography(withLinks(escapeNonTags(text)))),
};
