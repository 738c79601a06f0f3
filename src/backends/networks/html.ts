import { stringAt } from '../../support/json-values.js';

export function escapeHtml(text: unknown): string {
  return stringAt(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function linkTo(url: unknown, html: string): string {
  return `<a href="${escapeHtml(url)}">${html}</a>`;
}

export function withLineBreaks(html: string): string {
  return `<p>${html.replace(/\r?\n/g, '<br>')}</p>`;
}
