// A preview in a list from data. It is a chunk of its own, as it builds on that list's code.
import { sanitizeBody } from '../../markup/strict-policy.js';
import css from '../../render/content.css?inline';
import { create } from '../../render/dom.js';
import { adoptStyles } from '../../render/styles.js';

export function contentOf(html: string): HTMLElement {
  adoptStyles(css);
  const content = create('div');
  content.dataset.content = '';
  content.append(sanitizeBody(html));
  return content;
}
