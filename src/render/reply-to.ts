import type { Translate } from '../locales/messages.js';
import { create } from './dom.js';

/** The classes of the line that says whom a reply answers, and of a comment whose replies stand beside it. */
export const REPLY_TO = 'comment-reply-to';
export const DEEPEST = 'comment-deepest';

export function linkToComment(id: string): string {
  // Under <base>, a bare fragment would lead to another page.
  const here = document.querySelector('base[href]') ? location.href.replace(/#.*/, '') : '';
  return `${here}#comment-${id}`;
}

/** The line as the WordPress plugin prints it. Its link has no class, as one with "reply" in it would pass for a Reply link. */
export function replyToLine(author: string, href: string, translate: Translate): HTMLElement {
  const [before = '', after = ''] = translate('inReplyTo').split('{name}');
  const line = create('p', { className: REPLY_TO });
  const link = line.appendChild(create('small')).appendChild(create('a', { href }));
  link.append(before, create('bdi', { textContent: author }), after);
  return line;
}
