import type { Dialect } from '../markup/dialect.js';

/** What WordPress and its themes call things. Markup from data uses these names too. */
export const wordpress: Omit<Dialect, 'scriptedReplyLink'> = {
  area: '#comments,.comments-area,.wp-block-comments',
  candidate: '[id*=comment-]',
  itemLike: '[class*=depth-]',
  ping: '.pingback,.trackback',
  reaction: '[class*=depth-]:not(.comment,.pingback,.trackback,:has(p,.comment-content))',
  text: '.comment-content,.wp-block-comment-content,.comment-text',
  replies: '.children',
  replyLink: '.comment-reply-link,[onclick*=moveForm],[href*=replytocom]',
  genuineReplyLink: '[data-commentid]',
  cancelLink: '#cancel-comment-reply-link',
  form: '[action*=wp-comments-post]',
  formBox: '#respond,.comment-respond',
  postField: '[name=comment_post_ID]',

  itemId: /^(?:li-|div-)?comment-(.+)/,
  reservedId: /^((li-)?comment-\d+|respond)$/,
};

/** Block themes style buttons by a class. In classic themes it would override their own style. */
export function styleAsThemeButton(button: Element, place: Element): void {
  button.classList.toggle('wp-element-button', !!place.closest('.wp-site-blocks'));
}
