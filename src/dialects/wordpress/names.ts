import type { Dialect } from '../../markup/dialect.js';
import { statedPagingOf } from './stated-paging.js';

/** The parts for which WordPress has no name of its own. */
export type Unnamed =
  | 'scriptedReplyLink'
  | 'notice'
  | 'logOutLink'
  | 'choiceField'
  | 'knownCaptcha'
  | 'bareName'
  | 'standardReplyLink';

/** The selectors and class names of WordPress and its themes. Markup rendered from data uses them too. */
export const wordpress: Omit<Dialect, Unnamed | 'pagesFromTop'> = {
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
  // Block themes only: in a classic theme, `buttonClass` would override the theme's button style.
  classedButtons: '.wp-site-blocks',

  names: {
    listClass: 'comment-list',
    repliesClass: 'children',
    parentClass: 'parent',
    titleClass: 'comment-reply-title',
    buttonClass: 'wp-element-button',
    checkboxRowClass: 'comment-form-cookies-consent',
    parentField: 'comment_parent',
  },
  replyAttributes: { below: 'data-belowelement', title: 'data-replyto' },

  itemId: /^(?:li-|div-)?comment-(.+)/,
  reservedId: /^((li-)?comment-\d+|respond)$/,
  revision: /\bcomment-pulse-\w+-(\d+)-/,
  apiRoute: /(\/|%2F)wp(\/|%2F)v2(\/|%2F)comments\b/i,
  sameOriginHandler: /\/wp-comments-post\.php$/,
  heldParameters: ['unapproved', 'moderation-hash'],
  statedPaging: statedPagingOf,
};
