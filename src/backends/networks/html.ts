import { escapeHtml as escapeText } from '../../support/escape-html.js';
import { stringAt } from '../../support/json-values.js';

export function escapeHtml(text: unknown): string {
  return escapeText(stringAt(text));
}

export function linkTo(url: unknown, html: string): string {
  return `<a href="${escapeHtml(url)}">${html}</a>`;
}

export function withLineBreaks(html: string): string {
  return `<p>${html.replace(/\r?\n/g, '<br>')}</p>`;
}
