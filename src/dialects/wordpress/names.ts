import type { Dialect } from '../../markup/dialect.js';

/** The parts for which WordPress has no name of its own. */
export type Unnamed = 'scriptedReplyLink' | 'notice' | 'logOutLink' | 'choiceField' | 'knownCaptcha';

/** What WordPress and its themes call things. Markup from data uses these names too. */
export const wordpress: Omit<Dialect, Unnamed> = {
  area: '#comments,.comments-area,.wp-block-comments',
  candidate: '[id*=comment-]',
  itemLike: '[class*=depth-]',
  certainItem: '.comment[class*=depth-]',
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
  authorName: '.fn,.wp-block-comment-author-name,.comment-author-name',
  authorBlock: '.comment-author',
  heldNotice: '[class*=awaiting-]',
  byUser: '.byuser',
  formTitle: '#reply-title,.comment-reply-title',
  loggedIn: '.logged-in-as,#wp-admin-bar-my-account .display-name',
  parentField: '[name=comment_parent]',
  textField: '#comment,[name=comment]',
  authorField: '[name=author],[name=author_name]',
  emailField: '[name=email],[name=author_email]',
  urlField: '[name=url],[name=author_url]',
  consentField: '[name=wp-comment-cookies-consent]',
  error: '.is-error',
  errorPageMessage: '.wp-die-message,#error-page:not(:has(.wp-die-message))',

  names: {
    listClass: 'comment-list',
    repliesClass: 'children',
    parentClass: 'parent',
    titleClass: 'comment-reply-title',
    parentField: 'comment_parent',
  },
  replyAttributes: { below: 'data-belowelement', title: 'data-replyto' },

  itemId: /^(?:li-|div-)?comment-(.+)/,
  reservedId: /^((li-)?comment-\d+|respond)$/,
};

/** Block themes style buttons by a class. In classic themes it would override their own style. */
export function styleAsThemeButton(button: Element, place: Element): void {
  button.classList.toggle('wp-element-button', !!place.closest('.wp-site-blocks'));
}

/** Themes style the row of a checkbox in the comment form by this class. */
export const CONSENT_ROW_CLASS = 'comment-form-cookies-consent';

export function isLoggedIn(): boolean {
  return !!document.querySelector('body.logged-in,#wpadminbar');
}

/** The element with nothing but the name, for a comment that is modelled on another. */
export const AUTHOR_NAME = '.fn,.wp-block-comment-author-name,[itemprop=name],.author';

/** The comments endpoint of the API that this page links to. */
export function restRouteOfPage(): string | undefined {
  const root = document.querySelector<HTMLLinkElement>('link[rel="https://api.w.org/"]')?.href;
  return root && `${root}wp/v2/comments`;
}
