import { adoptBaseStyles } from './styles.js';

/** A message for the reader, as plain text. `alert` interrupts a screen reader and `status` waits its turn. */
export function createNotice(role: 'alert' | 'status', text = ''): HTMLElement {
  adoptBaseStyles();
  const notice = document.createElement('p');
  notice.className = 'comment-notice';
  notice.setAttribute('role', role);
  notice.dataset.rendered = '';
  notice.textContent = text;
  return notice;
}
