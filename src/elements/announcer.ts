import { create } from '../render/dom.js';

const UNSEEN =
  'position:absolute;inline-size:1px;block-size:1px;margin:-1px;overflow:hidden;clip-path:inset(50%)';

/** A live region for screen readers. It needs no style sheet, as every list has one from the start. */
export function createAnnouncer(): HTMLElement {
  const announcer = create('p', { className: 'comment-announcer' });
  announcer.setAttribute('role', 'status');
  announcer.dataset.rendered = '';
  announcer.style.cssText = UNSEEN;
  return announcer;
}
